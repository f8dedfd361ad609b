"""A sweep's summary as a picture."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from actors.errors import InputError, unknown
from roundwise.files import atomic_write, check_writable
from roundwise.sweeps.columns import DELAYS, MEASURES, SPREAD, Row, has_param
from roundwise.text import count, printable

_FORMATS = (".png", ".svg", ".pdf")
_MARKERS = "osD^vP*"
_WIDE = 20
"""An axis is logarithmic if its values span this factor."""


def check_plot(path: str | os.PathLike[str] | None, measure: str, delayed: bool = False) -> None:
    if measure in DELAYS and not delayed:
        raise InputError(f"Only a sweep with delays has {measure}. Add --delay.")
    if measure not in (known := (*MEASURES, *DELAYS)):
        raise unknown("measure", measure, known)
    check_picture(path)


def check_picture(path: str | os.PathLike[str] | None) -> None:
    if path is not None:
        if Path(path).suffix.lower() not in _FORMATS:
            raise InputError(f"Cannot draw {path}. End its name in {', '.join(_FORMATS)}.")
        check_writable(path)


def draw(
    summary: list[Row],
    families: list[str],
    varied: list[str],
    measure: str,
    path: str | os.PathLike[str],
) -> None:
    check_plot(None, measure, f"{measure}_median" in summary[0])
    save(lambda: make_figure(summary, families, varied, measure), path)


def save(make: Callable[[], Any], path: str | os.PathLike[str]) -> None:
    check_picture(path)
    import matplotlib

    # Users' names are text, never formulas.
    with matplotlib.rc_context({"text.parse_math": False}), atomic_write(path, "wb") as file:
        make().savefig(file, format=Path(path).suffix[1:].lower(), dpi=150, bbox_inches="tight")


def make_figure(summary: list[Row], families: list[str], varied: list[str], measure: str) -> Any:
    from matplotlib.figure import Figure

    one_family = len(set(families)) == 1
    across = varied[0] if varied else "algorithm" if one_family else "graph"
    series: dict[str, list[Row]] = {}
    for line, family in zip(summary, families, strict=True):
        words = [line["algorithm"], *([] if one_family or across == "graph" else [family])]
        words += [f"{key}={line[key]}" for key in varied[1:] if not _lacks(line, key)]
        if line[f"{measure}_median"] is not None:
            series.setdefault(printable(", ".join(words)), []).append(line)

    figure = Figure(figsize=(6.4, 4.2))
    axes = figure.subplots()
    # A series that does not take the varied value at all is drawn as a level.
    levels = {
        name for name, lines in series.items() if len(lines) == 1 and _lacks(lines[0], across)
    }
    values = [line[across] for name in series if name not in levels for line in series[name]]
    places, numeric = _lay_out_x(axes, values)
    handles, marked = [], [name for name in series if name not in levels]
    for number, (name, lines) in enumerate(series.items()):
        color = f"C{number % 10}"
        if numeric and name not in levels:
            lines = sorted(lines, key=lambda line: line[across])
        low, q1, median, q3, high = ([float(x[f"{measure}_{n}"]) for x in lines] for n in SPREAD)
        if name in levels:
            axes.axhspan(q1[0], q3[0], color=color, alpha=0.2, linewidth=0)
            handles.append(axes.axhline(median[0], color=color, linestyle="--"))
            continue
        crowded = not numeric and across != "algorithm"
        aside = (marked.index(name) + 0.5) / len(marked) - 0.5 if crowded else 0
        xs = [places[str(line[across])] + aside / 2 for line in lines]
        axes.vlines(xs, low, high, color=color, linewidth=1)
        axes.vlines(xs, q1, q3, color=color, linewidth=7, alpha=0.4)
        marker, joined = _MARKERS[number % len(_MARKERS)], "-" if numeric else ""
        handles += axes.plot(xs, median, color=color, marker=marker, markersize=5, linestyle=joined)

    _lay_out_y(axes, [line[f"{measure}_median"] for lines in series.values() for line in lines])
    legend = spread_note(summary)
    axes.set_title(f"{printable(families[0])}\n{legend}" if one_family else legend, fontsize=10)
    axes.set(xlabel=printable(across), ylabel=measure.replace("_", " "))
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(alpha=0.25)
    if not series:
        axes.text(0.5, 0.5, f"No run gave {measure}.", ha="center", transform=axes.transAxes)
    elif across != "algorithm":
        names = [f" {name}" for name in series]  # A leading underscore would hide one.
        axes.legend(handles, names, loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    return figure


def spread_note(summary: list[Row]) -> str:
    runs, failed = summary[0]["runs"], sum(line["failed"] for line in summary)
    note = f"median, quartiles and range of {count(runs, 'seed')}"
    return note + (f"; {failed:,} failed runs left out" if failed else "")


def is_wide(values: list[float]) -> bool:
    return bool(values) and 0 < _WIDE * min(values) <= max(values)


def _lacks(line: Row, column: str) -> bool:
    return line[column] is None and not has_param(line, column)


def _lay_out_x(axes: Any, values: list[Any]) -> tuple[dict[str, float], bool]:
    """Where each value stands, by its text, and whether they are numbers."""
    numeric = bool(values) and all(type(value) in (int, float) for value in values)
    texts = list(dict.fromkeys(map(str, values)))
    places = {text: float(text) if numeric else place for place, text in enumerate(texts)}
    if numeric:
        if is_wide(values):
            axes.set_xscale("log")
        _plain_ticks(axes.xaxis)
        if len(texts) <= 8:
            axes.set_xticks(list(places.values()))
    elif texts:
        slant = {"rotation": 25, "ha": "right"} if sum(map(len, texts)) > 50 else {}
        axes.set_xticks(list(places.values()), map(printable, texts), **slant)
        axes.set_xlim(-0.5, len(texts) - 0.5)
    return places, numeric


def _lay_out_y(axes: Any, medians: list[float]) -> None:
    if is_wide(medians):
        axes.set_yscale("log")
    else:
        axes.set_ylim(0, max(1, axes.dataLim.y1 * 1.05))
    _plain_ticks(axes.yaxis)


def _plain_ticks(axis: Any) -> None:
    from matplotlib.ticker import NullFormatter

    axis.set_major_formatter(lambda value, _: f"{value:,.10g}")
    axis.set_minor_formatter(NullFormatter())
