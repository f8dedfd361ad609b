"""One picture of an animation, by matplotlib."""

import math
from collections import Counter, defaultdict
from typing import TYPE_CHECKING, Any, TypeAlias

from roundwise.text import count, printable
from roundwise.viewer import styles
from roundwise.viewer.animation import Animation
from roundwise.viewer.edges import DECIDED, NOTE
from roundwise.viewer.frames import CLUSTER, CRASH, FLAG, OUTPUT, PARTNER, SEND_WIDTH, Frame
from roundwise.viewer.styles import Style

if TYPE_CHECKING:
    from matplotlib.figure import Figure

NodeStates: TypeAlias = dict[int, dict[int, int]]
"""By key, then by node."""
_WIDTH, _HEIGHT, _AXES = 12.8, 7.2, (0.02, 0.03, 0.78, 0.83)
_THEME = {styles.INK: "#1c2430", styles.MUTED: "#b4bcc8"}
_MARKERS = {
    "circle": "o",
    "square": "s",
    "diamond": "D",
    "triangle": "^",
    "cross": "X",
    "dart": ">",
}
_LABELLED_EDGES = 150
_SOFT, _LEGEND_ROWS = "#4a5566", 14


class Plotter:
    def __init__(self, animation: Animation, title: str) -> None:
        import numpy as np

        self.animation, self.title, self.scale = animation, title, animation.scales()[OUTPUT]
        self.cluster_colors, (self.half_edges, self.edge_styles) = (
            animation.cluster_colors(),
            animation.edges.half_edges(),
        )
        self.xy = xy = np.column_stack([animation.points.real, animation.points.imag])
        self.edges = np.array(list(animation.graph.edges()), int).reshape(-1, 2)
        low, high = (xy.min(0), xy.max(0)) if len(xy) else (np.zeros(2), np.zeros(2))
        room = np.array([_WIDTH * _AXES[2], _HEIGHT * _AXES[3]]) * 72
        unit = min(150, *(room / (high - low + 1.4)))  # In points.
        self.corners = (low + high) / 2 - room / unit / 2, (low + high) / 2 + room / unit / 2
        self.unit, self.diameter = unit, float(np.clip(0.66 * unit, 2.5, 34))

    def draw(self, state: NodeStates, frame: Frame | None) -> "Figure":
        """One round, or without a frame the outcome."""
        from matplotlib.figure import Figure

        figure = Figure((_WIDTH, _HEIGHT), facecolor="white")
        axes = figure.add_axes(_AXES)
        self.axes: Any = axes
        (left, top), (right, bottom) = self.corners
        axes.set(xlim=(left, right), ylim=(bottom, top))
        axes.set_axis_off()
        self._clusters(state[CLUSTER])
        self._lines(self.edges, "#c3c9d2", min(1.5, self.diameter / 10), 1)
        self._lines(list(state[PARTNER].items()), styles.BLUE, self.diameter * 0.42, 2)
        self._heads(self.animation.graph.arcs(), _SOFT, self.diameter * 0.3, 3)
        self._weights_and_ports()
        keys = self._nodes(state) + self._half_edges(state)
        keys += self._messages(frame) if frame else self._violations()
        if keys:
            handles, labels = zip(*keys, strict=True)
            at: Any = {"loc": "upper left", "bbox_to_anchor": (0.8, 0.86)}
            figure.legend(handles, labels, frameon=False, fontsize=14, handletextpad=0.2, **at)
        figure.text(0.03, 0.93, printable(self.title)[:70], size=22, weight="bold")
        figure.text(0.03, 0.885, printable(self._caption(frame))[:110], size=14, color=_SOFT)
        return figure

    def _caption(self, frame: Frame | None) -> str:
        trace = self.animation.trace
        if frame:
            phase = [] if frame.phase in ("", "main") else [frame.phase]
            facts = [
                f"{self.animation.trace.unit} {frame.round:,}",
                *phase,
                count(frame.messages, "message"),
            ]
            return " · ".join([*facts, f"{frame.undecided:,} undecided"])
        result, drawn = trace.result or {}, self.animation.graph.n
        facts = [
            f"{trace.status} {self.animation.problem or ''}" if "rounds" in result else trace.status
        ]
        facts.append(f"{drawn:,} of " * (drawn < trace.graph.n) + count(trace.graph.n, "node"))
        costs = trace.model.costs
        totals = [key for key in costs if type(result.get(key)) is int]
        return " · ".join(facts + [count(result[key], key[:-1]) for key in totals])

    def _lines(self, pairs: Any, color: Any, width: float, layer: float) -> None:
        from matplotlib.collections import LineCollection

        if len(pairs):
            options: Any = {"linewidths": width, "capstyle": "round", "zorder": layer}
            self.axes.add_collection(LineCollection(self.xy[pairs], colors=color, **options))

    def _beside(self, v: int, u: int, along: float, aside: float = 0) -> Any:
        """The place this many points from v towards u, and that many to the right."""
        way = self.xy[u] - self.xy[v]
        way = way / (math.hypot(*way) * self.unit + 1e-9)
        return self.xy[v] + along * way + aside * way[::-1] * [-1, 1]

    def _heads(self, arcs: list[tuple[int, int]], color: str, length: float, layer: float) -> None:
        from matplotlib.collections import PolyCollection

        corners = (0, 0), (length, 0.4 * length), (length, -0.4 * length)
        rim = 0.52 * self.diameter
        heads = [[self._beside(u, v, rim + back, side) for back, side in corners] for v, u in arcs]
        self.axes.add_collection(PolyCollection(heads, facecolors=color, lw=0, zorder=layer))

    def _weights_and_ports(self) -> None:
        """Each takes the first of its places that is free, and is left out if none is."""
        edges, size = self.animation.edges, max(7, self.diameter * 0.33)
        if len(self.edges) > _LABELLED_EDGES or self.diameter < 12:
            return
        taken = [(*place * self.unit, self.diameter / 2, self.diameter / 2) for place in self.xy]

        def write(text: str, places: list[Any], **options: Any) -> None:
            wide, high = size * (0.32 * len(text) + 0.25), 0.55 * size
            for place in places:
                x, y = place * self.unit
                if all(abs(x - a) >= wide + w or abs(y - b) >= high + h for a, b, w, h in taken):
                    taken.append((x, y, wide, high))
                    self.axes.text(*place, text, ha="center", va="center_baseline", **options)
                    return

        box = {"boxstyle": "round,pad=0.15", "fc": "white", "ec": "#c3c9d2", "lw": 0.6}
        for (a, b), weight in zip(self.xy[self.edges], edges.weights() or (), strict=False):
            places = [a + share * (b - a) for share in (0.5, 0.4, 0.6, 0.3, 0.7)]
            write(weight, places, size=size, bbox=box, zorder=3.5)
        halves = [pair for v, u in self.edges.tolist() for pair in ((v, u), (u, v))]
        ports = edges.ports() if edges.ports_matter(self.animation.anonymous) else ()
        for (v, u), port in zip(halves, ports, strict=False):
            gaps = (self.diameter / 2 + k * size for k in (0.8, 1.2, 1.7, 2.3))
            places = [self._beside(v, u, gap, 0.8 * size) for gap in gaps]
            write(str(port), places, size=0.9 * size, color=_SOFT, zorder=3.5)

    def _half_edges(self, state: NodeStates) -> list[tuple[Any, str]]:
        """Each node paints its own half of an edge, or an arrow along all of it."""
        from matplotlib.collections import LineCollection

        made: dict[int, list[tuple[int, int]]] = defaultdict(list)
        noted = state[self.animation.keys[NOTE]] if NOTE in self.animation.keys else {}
        for v, u, number, text in self.half_edges:
            if text == (DECIDED if v in state[OUTPUT] else noted.get(v)):
                made[number].append((v, u))
        keys = []
        for number, pairs in sorted(made.items()):
            style, width = self.edge_styles[number], max(1, self.diameter * 0.2)
            color = _THEME.get(style.color, style.color)
            lines = [(self.xy[v], self.xy[[v, u]].mean(0)) for v, u in pairs]
            if style.shape == "dart":
                width, head = width / 2, self.diameter * 0.45
                lines = [(self.xy[v], self._beside(u, v, 1.8 * head)) for v, u in pairs]
                self._heads(pairs, color, head, 3)
            options: Any = {"colors": color, "linewidths": width * style.size, "zorder": 2}
            self.axes.add_collection(LineCollection(lines, **options))
            keys.append(_key(style, len(set(map(frozenset, pairs)))))
        return _at_most(keys, _LEGEND_ROWS - 2)

    def _clusters(self, cluster: dict[int, int]) -> None:
        from matplotlib.colors import to_rgb

        pale = [[0.72 + 0.28 * part for part in to_rgb(color)] for color in styles.PALETTE]
        tint = {v: pale[self.cluster_colors[c]] for v, c in cluster.items() if c >= 0}
        inner = [
            (u, v) for u, v in self.edges.tolist() if u in tint and cluster[u] == cluster.get(v)
        ]
        self._lines(inner, [tint[u] for u, _ in inner], self.diameter * 1.5, 0)
        if tint:
            size = (self.diameter * 1.5) ** 2
            self.axes.scatter(*self.xy[list(tint)].T, size, list(tint.values()), lw=0, zorder=0)

    def _nodes(self, state: NodeStates) -> list[tuple[Any, str]]:
        undecided = list(styles.UNDECIDED.values())
        groups: dict[Style, list[int]] = {
            k: [] for k in (*self.scale.styles, *undecided, styles.CRASHED)
        }
        for v in range(self.animation.graph.n):
            if v in state[CRASH]:
                groups[styles.CRASHED].append(v)
            elif v in state[OUTPUT]:
                groups[self.scale.styles[self.scale.of[state[OUTPUT][v]]]].append(v)
            else:
                groups[undecided[state[FLAG].get(v, 0)]].append(v)
        present = [(style, nodes) for style, nodes in groups.items() if nodes]
        alike: dict[Style, list[int]] = defaultdict(list)
        for style, nodes in present:
            alike[Style("", style.color, style.shape, style.size, style.hollow)] += nodes
        for style, nodes in alike.items():
            self.axes.plot(
                *self.xy[nodes].T, zorder=4, **_marker(style, self.diameter * style.size)
            )
            for v in nodes if self.diameter >= 15 and not self.animation.anonymous else ():
                self._name(v, style)
        return _at_most([_key(style, len(nodes)) for style, nodes in present], _LEGEND_ROWS)

    def _name(self, v: int, style: Style) -> None:
        from matplotlib.colors import to_rgb

        label = printable(self.animation.graph.labels[v])
        red, green, blue = to_rgb(_THEME.get(style.color, style.color))
        dark = 0.3 * red + 0.59 * green + 0.11 * blue < 0.52 and not style.hollow
        if len(label) <= 3:
            size, color = self.diameter * (0.42 if len(label) < 3 else 0.34), "w" if dark else "k"
            self.axes.text(
                *self.xy[v], label, size=size, c=color, ha="center", va="center_baseline", zorder=5
            )
        elif self.animation.graph.n <= 100:
            below: Any = {"xytext": (0, -self.diameter * 0.6), "textcoords": "offset points"}
            box = {"boxstyle": "round,pad=0.12", "fc": "white", "ec": "none", "alpha": 0.85}
            options = below | {"size": max(8, self.diameter * 0.35), "bbox": box, "zorder": 7}
            self.axes.annotate(label[:16], self.xy[v], ha="center", va="top", **options)

    def _messages(self, frame: Frame) -> list[tuple[Any, str]]:
        import numpy as np

        u, v, _, _, kind, lost = np.array(frame.sends, object).reshape(-1, SEND_WIDTH).T
        start, way = self.xy[u.astype(int)], self.xy[v.astype(int)] - self.xy[u.astype(int)]
        names, keys = list(self.animation.kinds), []
        for k, number in Counter(np.where(lost == 1, -1, kind).tolist()).most_common():
            color = styles.MESSAGE_COLORS[k % len(styles.MESSAGE_COLORS)]
            chosen = lost == 1 if k < 0 else (kind == k) & (lost == 0)
            style = (
                Style("lost", styles.RED, "cross") if k < 0 else Style(names[k], color, "triangle")
            )
            if k < 0:
                middle = (start + 0.45 * way)[chosen]
                self.axes.plot(*middle.T, zorder=3, **_marker(style, self.diameter * 0.5))
            else:
                tip, heading = (start + 0.68 * way)[chosen], way[chosen]
                heading /= np.hypot(*heading.T)[:, None] + 1e-9
                length = max(4, self.diameter * 0.5) / 72
                head = {"headwidth": 4, "headlength": 5, "headaxislength": 4.2, "pivot": "tip"}
                units = {"units": "inches", "scale": 1 / length, "width": length / 5}
                self.axes.quiver(
                    *tip.T, *(heading * [1, -1]).T, color=color, zorder=3, **head, **units
                )
            keys.append(_key(style, number))
        return keys[:5]

    def _violations(self) -> list[tuple[Any, str]]:
        found = self.animation.violations()
        nodes = sorted({v for violation in found for v in violation["nodes"]})
        if not nodes:
            return []
        pairs = [violation["nodes"][:2] for violation in found if len(violation["nodes"]) > 1]
        broken = [(v, u) for v, u in pairs if u in self.animation.graph.neighbours[v]]
        self._lines(
            broken, styles.RED, max(2, self.diameter * (0.4 if self.half_edges else 0.2)), 1.5
        )
        ring = Style("violation", styles.RED, hollow=True)
        options = _marker(ring, self.diameter * 1.5 + 4) | {"mfc": "none", "mew": 2.5}
        self.axes.plot(*self.xy[nodes].T, zorder=6, **options)
        return [_key(ring, len(found))]


def _marker(style: Style, size: float) -> dict[str, Any]:
    color = _THEME.get(style.color, style.color)
    if style.shape == "bar":
        return {"ls": "", "marker": "_", "ms": size, "mec": color, "mew": size * style.size / 3}
    return {
        "ls": "",
        "marker": _MARKERS[style.shape],
        "ms": size * (0.85 if style.shape in ("square", "diamond") else 1),
        "mfc": "white" if style.hollow else color,
        "mec": color if style.hollow else "white",
        "mew": size / (10 if style.hollow else 25),
    }


def _at_most(keys: list[tuple[Any, str]], rows: int) -> list[tuple[Any, str]]:
    more = _key(Style("", "white"), 0)[0], f"and {len(keys) - rows:,} more"
    return keys if len(keys) <= rows else [*keys[:rows], more]


def _key(style: Style, number: int) -> tuple[Any, str]:
    from matplotlib.lines import Line2D

    return Line2D([], [], **_marker(style, 14)), f"{printable(style.label)[:16]} ({number:,})"
