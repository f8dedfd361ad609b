"""What is drawn on edges: ports, weights, directions, and what nodes decide about them."""

from typing import Any

from actors.topology import Topology
from algorithms.checkers import Drawing, Output
from roundwise.text.abridging import spell
from roundwise.traces.values import label_of
from roundwise.viewer.styles import ON_EDGES, Style, edge_scale

NOTE, DECIDED = "edges", -1
"""The note that is drawn as an output until its node decides; and the mark of a decided label."""


class EdgeLabels:
    """Nodes are indices into the ``drawn`` graph, but ports are those of the ``whole`` one."""

    def __init__(self, whole: Topology, drawn: Topology, kept: list[int], output: Output) -> None:
        self._whole, self._drawn, self._kept, self._output = whole, drawn, kept, output
        self._place = {v: i for i, v in enumerate(kept)}
        self._said: dict[tuple[int, int, int], Any] = {}

    def ports_matter(self, anonymous: bool) -> bool:
        """Whether they were chosen or are all that nodes have; or outputs name them, given room."""
        named = self._output.drawing in (Drawing.PORT, *ON_EDGES) and not self._whole.weights
        return anonymous or named or not self._whole.ascending

    def ports(self) -> list[int]:
        """For each edge in turn, its port at either end."""
        rows = [self._whole.neighbours[v] for v in self._kept]
        port = [{self._place.get(u): p for p, u in enumerate(row)} for row in rows]
        return [port[a][b] for v, u in self._drawn.edges() for a, b in ((v, u), (u, v))]

    def weights(self) -> list[str] | None:
        """For each edge in turn, its weight as text."""
        graph = self._drawn
        if graph.weights is None:
            return None
        weights = map(graph.by_ends(graph.weights).__getitem__, graph.edges())
        return [str(w) if type(w) is int else f"{w:.6g}" for w in weights]

    def named(self, v: int, output: Any) -> dict[int, Any]:
        """What an output says of the edges that are drawn, by the node at the other end."""
        row = self._whole.neighbours[self._kept[v]]
        said = self._output.on_edges(output, len(row)).items()
        return {self._place[row[port]]: what for port, what in said if row[port] in self._place}

    def label(self, v: int, output: Any, text: int = DECIDED) -> None:
        said = self.named(v, output).items()
        # An abridged note ends in a mark, which is no colour.
        self._said |= {(v, u, text): x for u, x in said if text == DECIDED or type(x) is not dict}

    def half_edges(self) -> tuple[list[tuple[int, int, int, int]], list[Style]]:
        """The labelled ones, and their styles. Each is a node, a neighbour, the style of its half
        of their edge, and the text of the note while which it holds, or `DECIDED`."""
        values = {spell(what): what for what in self._said.values()}
        number = {text: i for i, text in enumerate(values)}
        scale = edge_scale(self._output.drawing, dict(enumerate(values.values())))
        half_edges = [(v, u, scale.of[number[spell(x)]], t) for (v, u, t), x in self._said.items()]
        return half_edges, scale.styles

    def with_ports(self, v: int, output: Any) -> Any:
        """A result's output as the node gave it: with ports in place of its neighbours' labels."""
        row = self._whole.neighbours[self._kept[v]]
        ports = {self._whole.labels[u]: port for port, u in enumerate(row)}
        return self._output.ports(output, lambda data: ports.get(label_of(data), data))
