"""A simple undirected graph in the one order that every run uses."""

import hashlib
import numbers
import operator
import re
import struct
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain, islice
from typing import Any

import attrs

from actors.channel import INCOMING as INCOMING
from actors.channel import OUTGOING as OUTGOING
from actors.runtime.packed import lengths

_NUMERAL = re.compile(r"[-+]?[0-9]{1,300}(\.[0-9]+)?")


def label_order(label: Hashable) -> tuple[Any, ...]:
    """Sort numbers and numerals by value, then text, tuples and the rest."""
    if isinstance(label, numbers.Real):
        return (0, label, "")
    if isinstance(label, str):
        if numeral := _NUMERAL.fullmatch(label):
            return (0, float(label) if numeral[1] else int(label), label)
        return (1, label)
    if isinstance(label, tuple):
        return (2, [label_order(part) for part in label])
    if isinstance(label, frozenset):
        return (3, sorted(map(label_order, label)))
    return (4, type(label).__name__, repr(label))


def sort_labels(labels: Iterable[Hashable]) -> list[Hashable]:
    found: list[Any] = list(labels)
    return sorted(found, key=None if set(map(type, found)) <= {int} else label_order)


def behind(row: Sequence[int], values: Sequence[Any]) -> tuple[Any, ...]:
    """The neighbours' values, by port. In one call, these far-flung reads overlap."""
    if len(row) > 1:
        return operator.itemgetter(*row)(values)  # type: ignore[no-any-return]
    return (values[row[0]],) if row else ()


@attrs.frozen(eq=False, repr=False)
class Topology:
    """Nodes are the indices ``0..n-1``, in label order. No behaviour ever sees this object.

    ``neighbours`` is symmetric, and ``neighbours[v][p]`` lies behind port ``p`` of ``v``.
    """

    labels: Sequence[Hashable]
    neighbours: Sequence[tuple[int, ...]]
    name: str = ""
    """The file or generator spec that it came from."""
    positions: Sequence[tuple[float, float]] | None = None
    """Where to draw each node, if the source says."""
    weights: Sequence[tuple[int | float, ...]] | None = None
    """If asked for: the weight of the edge behind each port, the same at both ends."""
    arrows: Sequence[tuple[int, ...]] | None = None
    """If asked for: `OUTGOING`, `INCOMING` or their sum, for the edge behind each port."""
    offers: Mapping[str, str] = attrs.field(factory=dict)
    """Whether its file has ``weights`` or ``directions`` to ask for, and where."""
    doubts: tuple[str, ...] = ()
    """Why this may not be the graph that its file means."""

    @classmethod
    def from_edges(
        cls,
        nodes: Iterable[Hashable],
        edges: Iterable[tuple[Hashable, Hashable]],
        name: str = "",
        positions: Mapping[Hashable, tuple[float, float]] | None = None,
    ) -> "Topology":
        """Build from distinct labels and edges between them; loops and repeats are dropped."""
        labels = sort_labels(nodes)
        index = {label: v for v, label in enumerate(labels)}
        ends: list[list[int]] = [[] for _ in labels]
        for a, b in edges:
            u, v = index[a], index[b]
            if u != v:
                ends[u].append(v)
                ends[v].append(u)
        places = [positions[label] for label in labels] if positions else None
        return cls(labels, [tuple(sorted(set(row))) for row in ends], name, places)

    def __repr__(self) -> str:
        return f"<Topology {self.name!r}: {self.n} nodes, {self.edge_count} edges>"

    @property
    def n(self) -> int:
        return len(self.labels)

    @cached_property
    def edge_count(self) -> int:
        return sum(lengths(self.neighbours)) // 2

    @cached_property
    def max_degree(self) -> int:
        return max(lengths(self.neighbours), default=0)

    @cached_property
    def index(self) -> dict[Hashable, int]:
        """The index of each label."""
        return {label: v for v, label in enumerate(self.labels)}

    @cached_property
    def ascending(self) -> bool:
        """Whether all ports follow the order of the labels, as they do unless they were chosen."""
        return all(map(operator.eq, map(sorted, self.neighbours), map(list, self.neighbours)))

    @cached_property
    def back_ports(self) -> list[tuple[int, ...]]:
        """``back_ports[v][p]`` is the port on which ``neighbours[v][p]`` hears ``v``."""
        if not self.ascending:
            ports = [{u: port for port, u in enumerate(row)} for row in self.neighbours]
            return [tuple([ports[u][v] for u in row]) for v, row in enumerate(self.neighbours)]
        taken = [0] * self.n
        back = []
        for row in self.neighbours:
            back.append(behind(row, taken))
            for u in row:
                taken[u] += 1
        return back

    @cached_property
    def fingerprint(self) -> str:
        """A hash of all but the labels: graphs that share it give the same runs."""
        digest = hashlib.sha256(struct.pack("q", self.n))
        for kind, rest in (
            ("q", lengths(self.neighbours)),
            ("i", chain.from_iterable(self.neighbours)),
        ):
            while piece := tuple(islice(rest, 1 << 16)):
                digest.update(struct.pack(f"{len(piece)}{kind}", *piece))
        for name, rows in ("weights", self.weights), ("arrows", self.arrows):
            if rows is not None:
                digest.update(f"{name} {list(chain.from_iterable(rows))}".encode())
        return digest.hexdigest()[:16]

    @cached_property
    def degeneracy(self) -> int:
        """The largest minimum degree of a subgraph; the arboricity is no larger."""
        degree = list(map(len, self.neighbours))
        left = list(range(self.n))
        k = -1
        while left:
            k = min(degree[v] for v in left)
            peeled = [v for v in left if degree[v] == k]
            for v in peeled:
                for u in self.neighbours[v]:
                    if degree[u] > k:
                        degree[u] -= 1
                        if degree[u] == k:
                            peeled.append(u)
            left = [v for v in left if degree[v] > k]
        return max(k, 0)

    def edges(self) -> Iterator[tuple[int, int]]:
        """Each edge once, as ascending indices, in an order that the ports do not affect."""
        rows = self.neighbours if self.ascending else map(sorted, self.neighbours)
        return ((v, u) for v, row in enumerate(rows) for u in row if v < u)

    def arcs(self) -> list[tuple[int, int]]:
        """Each direction in `arrows`, as tail and head."""
        by_ends = self.by_ends(self.arrows) if self.arrows else {}
        return sorted(ends for ends, arrow in by_ends.items() if arrow & OUTGOING)

    def by_port(self, value: Callable[[int, int], Any]) -> list[tuple[Any, ...]]:
        """``value(v, u)`` for each node and neighbour, in the shape of `weights` and `arrows`."""
        return [tuple([value(v, u) for u in row]) for v, row in enumerate(self.neighbours)]

    def by_ends(self, rows: Sequence[Sequence[Any]]) -> dict[tuple[int, int], Any]:
        """The reverse: what such rows hold for each ``(v, u)``."""
        return {
            (v, u): value
            for v, row in enumerate(self.neighbours)
            for u, value in zip(row, rows[v], strict=True)
        }

    def with_rows(self, rows: Sequence[tuple[int, ...]]) -> "Topology":
        """The same nodes with their ports in another order, or with fewer edges."""
        graph = attrs.evolve(self, neighbours=rows)

        def moved(values: Sequence[Sequence[Any]] | None) -> Any:
            by_ends = self.by_ends(values) if values else {}
            return values and graph.by_port(lambda v, u: by_ends[v, u])

        return attrs.evolve(graph, weights=moved(self.weights), arrows=moved(self.arrows))

    def renumbered(
        self,
        place: Mapping[int, int],
        labels: Sequence[Hashable],
        keep: Callable[[int, int], bool] = lambda v, u: True,
    ) -> "Topology":
        """Move node ``v`` to ``place[v]``. Nodes without a place go; those that share one merge.

        ``keep`` picks from `edges`. They keep their weights and directions, and ports their order.
        """
        source: dict[tuple[int, int], tuple[int, int]] = {}
        for v in sorted(place):
            for u in self.neighbours[v]:
                if v < u and u in place and place[v] != place[u] and keep(v, u):
                    source.setdefault((place[v], place[u]), (v, u))
                    source.setdefault((place[u], place[v]), (u, v))
        ends: list[list[tuple[int, int, int]]] = [[] for _ in labels]
        for v in sorted(place):
            for port, u in enumerate(self.neighbours[v]):
                if u in place and source.get((place[v], place[u])) == (v, u):
                    ends[place[v]].append((place[u], v, port))

        def moved(values: Sequence[Sequence[Any]] | None) -> Any:
            return values and [tuple([values[v][port] for _, v, port in row]) for row in ends]

        rows = [tuple([u for u, _, _ in row]) for row in ends]
        return Topology(labels, rows, weights=moved(self.weights), arrows=moved(self.arrows))

    def with_sorted_ports(self) -> "Topology":
        if self.ascending:
            return self
        return self.with_rows([tuple(sorted(row)) for row in self.neighbours])

    def components(self, among: Iterable[int]) -> Iterator[list[int]]:
        """The connected components of the subgraph that these indices induce."""
        left = set(among)
        for first in sorted(left):
            if first in left:
                left.remove(first)
                component = [first]
                for v in component:
                    reached = left.intersection(self.neighbours[v])
                    left -= reached
                    component += sorted(reached)
                yield component

    def distances(self, sources: Iterable[int], limit: float = float("inf")) -> dict[int, int]:
        """How far from the nearest source each node within the limit is."""
        distance = dict.fromkeys(sources, 0)
        queue = list(distance)
        for v in queue:
            if distance[v] < limit:
                for u in self.neighbours[v]:
                    if u not in distance:
                        distance[u] = distance[v] + 1
                        queue.append(u)
        return distance

    def summary(self) -> dict[str, Any]:
        return {
            "nodes": self.n,
            "edges": self.edge_count,
            "max_degree": self.max_degree,
            "fingerprint": self.fingerprint,
        }
