"""Which colour and shape stands for which value. The page and the plots both draw by this."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

import attrs

from actors.topology import label_order
from algorithms.checkers import Definition, Drawing, Output
from roundwise.text.abridging import TYPE, spell

# Okabe and Ito's colours, then two of Paul Tol's. Past these, shapes tell values apart.
BLUE, ORANGE, GREEN, PINK, SKY, RED, YELLOW = (
    "#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442",
)  # fmt: skip
PALETTE = (BLUE, ORANGE, GREEN, PINK, SKY, YELLOW, RED, "#785ef0", "#999933")
MESSAGE_COLORS = (ORANGE, GREEN, PINK, "#785ef0", RED, "#999933", "#8c6d5a")
SHAPES = ("circle", "square", "diamond", "triangle")
MUTED, INK = "muted", "ink"
"""Colours that depend on the theme."""
_RAMP = ("#fde725", "#a0da39", "#4ac16d", "#1fa187", "#277f8e", "#365c8d", "#5b4a9e")


@attrs.frozen
class Style:
    label: str
    color: str
    shape: str = "circle"
    size: float = 1.0
    hollow: bool = False


UNDECIDED = {
    "undecided": Style("undecided", INK, size=0.85, hollow=True),
    "bad": Style("bad", RED, "triangle", hollow=True),
    "survivor": Style("survivor", INK, "diamond", 0.85, hollow=True),
    "ruler": Style("ruler", "#c2318f", "square", 1.25, hollow=True),
}
"""Nodes without an output are hollow. Of the flags that one has noted, the last here shows."""
CRASHED = Style("crashed", RED, "cross")
UNSET = Style("not set", "edge", size=0.85, hollow=True)
OTHER = Style("other", MUTED, "square", 0.8)
ON_EDGES = (Drawing.EDGES, Drawing.ARROWS, Drawing.EDGE_COLORS)


@attrs.frozen
class Scale:
    """Maps the values of an output, a note or a variable to styles, by each value's text."""

    name: str
    styles: list[Style]
    of: dict[int, int]


def output_scale(problem: str | Output | None, values: Mapping[int, Any]) -> Scale:
    """For a problem by its name, or by the form of its outputs."""
    drawing = (problem if isinstance(problem, Output) else Definition.of(problem).output).drawing
    if drawing in ON_EDGES:
        return Scale("output", [Style("decided", MUTED, size=0.9)], dict.fromkeys(values, 0))
    if drawing in (Drawing.PARTNER, Drawing.PORT):
        styles = [Style("matched", BLUE), Style("unmatched", MUTED, size=0.8)]
        return Scale("output", styles, {text: int(v is None) for text, v in values.items()})
    if drawing is Drawing.MEMBER and all(value in (0, 1) for value in values.values()):
        styles = [Style("in the set", BLUE, size=1.15), Style("not in the set", MUTED, size=0.8)]
        return Scale("output", styles, {text: int(not v) for text, v in values.items()})
    if drawing is Drawing.CLUSTER:
        values = {t: v[-1] if isinstance(v, list) and v else v for t, v in values.items()}
    if drawing in (Drawing.CLUSTER, Drawing.COLOR):
        return _categories("output", values, "colour ")
    return value_scale("output", values, ordered=drawing is Drawing.RANK)


def value_scale(name: str, values: Mapping[int, Any], ordered: bool = False) -> Scale:
    found = list(values.values())
    if all(type(value) is bool for value in found):
        styles = [Style("True", BLUE, size=1.15), Style("False", MUTED, size=0.8)]
        return Scale(name, styles, {text: int(not v) for text, v in values.items()})
    numeric = all(map(is_number, found))
    nominal = "color" in name or "cluster" in name
    if numeric and not nominal and (ordered or len(found) > len(PALETTE)):
        return _ramp(name, values)
    return _categories(name, values, "")


def is_number(value: Any) -> bool:
    """Whether it has a place on a scale. None is shown beside one."""
    return type(value) in (int, float, type(None))


def edge_scale(drawing: Drawing, values: Mapping[int, Any]) -> Scale:
    """The styles of what nodes say of their edges. Past the palette, widths tell colours apart."""
    if drawing is not Drawing.EDGE_COLORS:
        arrows = drawing is Drawing.ARROWS
        style = Style("oriented", BLUE, "dart") if arrows else Style("chosen", BLUE, "bar")
        return Scale("edges", [style], dict.fromkeys(values, 0))
    scale = _categories("edges", values, "colour ")
    widths = dict(zip(SHAPES, (1.0, 0.5, 1.5, 0.25), strict=True))
    bars = [Style(style.label, style.color, "bar", widths[style.shape]) for style in scale.styles]
    return attrs.evolve(scale, styles=bars)


def cluster_colors(borders: Mapping[int, set[int]]) -> dict[int, int]:
    """A place in the palette for each cluster, unlike those of the clusters that it touches."""
    chosen: dict[int, int] = {}
    for turn, (cluster, others) in enumerate(borders.items()):
        near = Counter(chosen.get(other) for other in others)
        order = [(turn + i) % len(PALETTE) for i in range(len(PALETTE))]
        chosen[cluster] = min(order, key=near.__getitem__)
    return chosen


def kind_of(payload: Any) -> str:
    """What the legend calls a message: its class, its word, or its type."""
    if isinstance(payload, dict):
        return str(payload.get(TYPE, "dict"))[:30]
    if isinstance(payload, list):
        return kind_of(payload[0]) if payload and isinstance(payload[0], str | dict) else "list"
    if isinstance(payload, str):
        return payload if len(payload) <= 20 and payload.isidentifier() else "text"
    return str(payload) if isinstance(payload, bool) else "number"


def _categories(name: str, values: Mapping[int, Any], prefix: str) -> Scale:
    spelt = {text: spell(value) for text, value in values.items()}
    names = sorted(set(spelt.values()), key=label_order)
    styles = [
        Style(
            prefix + label[:40],
            MUTED if label == "None" else PALETTE[i % len(PALETTE)],
            SHAPES[i // len(PALETTE) % len(SHAPES)],
        )
        for i, label in enumerate(names)
    ]
    place = {label: i for i, label in enumerate(names)}
    return Scale(name, styles, {text: place[label] for text, label in spelt.items()})


def _ramp(name: str, values: Mapping[int, Any]) -> Scale:
    """Numbers in bands of equally many values, from light to dark."""
    numbers = sorted({value for value in values.values() if value is not None})
    steps = min(len(numbers), len(_RAMP))
    styles, band = [], {None: steps}
    for i in range(steps):
        part = numbers[i * len(numbers) // steps : (i + 1) * len(numbers) // steps]
        label = str(part[0]) if len(part) == 1 else f"{part[0]} to {part[-1]}"
        styles.append(Style(label[:40], _RAMP[i * (len(_RAMP) - 1) // max(1, steps - 1)]))
        band |= dict.fromkeys(part, i)
    styles.append(Style("None", MUTED, size=0.8))
    return Scale(name, styles, {text: band[value] for text, value in values.items()})
