"""A graph as its source lists it, and the way from there to a ``Topology``."""

import re
from array import array
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import chain, pairwise, repeat
from typing import Any

import attrs

from actors.errors import notify
from actors.topology import INCOMING, OUTGOING, Topology, sort_labels
from roundwise.graphs.collector import collector_paused
from roundwise.graphs.limits import Limits
from roundwise.graphs.packing import is_packing, packed_rows

Position = tuple[float, float]
Weight = int | float
EdgeData = tuple[int, Mapping[Any, Any]]
"""An edge's line (0 if unknown), and its other fields by title, or else by position from 1."""

NUMPY_FROM = 150_000
"""From this many edge ends on, numpy repays the time that it takes to import."""

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,299}")


@attrs.frozen
class RawGraph:
    """Distinct labels in any order, and edges that may hold loops and repeats."""

    labels: Sequence[Hashable]
    """A ``range`` or an ``array`` is in order already."""
    ends: Any
    """Indices into ``labels``, two for each edge: a list, an ``array`` or a numpy array."""
    positions: Sequence[Position] | None = None
    both_ways: bool = False
    """The format lists each edge from both ends, so that is not worth a notice."""
    weights: Sequence[Weight] | None = None
    """One for each edge. Of repeated edges the lightest counts."""
    one_way: bool | Sequence[int] = True
    """Whether an edge points from its first end to its second: for all, or for each."""
    edge_data: Iterable[EdgeData] = ()
    """One for each edge, or for the first few if no weights are asked for. Read once, if at all."""
    implied: str | int | None = None
    """The field that the format defines to be 1 where it is left out."""
    by_order: bool = False
    """The source states no directions, so they can only come from the order of the ends."""

    @property
    def directed(self) -> bool:
        """Whether some edge has a direction. A list of each edge from both ends gives none."""
        if not (self.one_way if isinstance(self.one_way, bool) else any(self.one_way)):
            return False
        return not (self.both_ways and is_symmetric(self.ends))

    def topology(self, name: str, *, quiet: bool = False, oriented: bool = False) -> Topology:
        """Make the graph simple, and say what that took."""
        labels, positions, rank = self.labels, self.positions, None
        if not isinstance(labels, range | array) and (ordered := _in_order(labels)) != labels:
            index = {label: v for v, label in enumerate(ordered)}
            labels, rank = ordered, [index[label] for label in labels]
            if positions:
                positions = [place for _, place in sorted(zip(rank, positions, strict=True))]
        as_tuples = _rows if len(self.ends) < NUMPY_FROM else _rows_with_numpy
        assemble = packed_rows if is_packing() else as_tuples
        with collector_paused():
            rows, loops = assemble(len(labels), self.ends, rank)
            weights = None if self.weights is None else self._weights(rows, rank, self.weights)
            arrows = self._arrows(rows, rank) if oriented else None
        topology = Topology(labels, rows, name, positions or None, weights, arrows)
        object.__setattr__(topology, "ascending", True)  # Spares each run a pass over all rows.
        repeats = len(self.ends) // 2 - loops - topology.edge_count
        if self.both_ways and repeats == topology.edge_count:
            repeats = 0
        if loops and not quiet:
            notify(f"{name}: dropped {plural(loops, 'self-loop')}.")
        if repeats and not quiet:
            notify(f"{name}: merged {plural(repeats, 'repeated or reversed edge')}.")
        return topology

    def _edges(self, rank: list[int] | None) -> Iterable[tuple[int, int]]:
        listed = self.ends.tolist() if hasattr(self.ends, "dtype") else self.ends
        ends = map(rank.__getitem__, listed) if rank else iter(listed)
        return zip(ends, ends, strict=True)

    def _weights(
        self, rows: Sequence[tuple[int, ...]], rank: list[int] | None, weights: Sequence[Weight]
    ) -> list[tuple[Weight, ...]]:
        lightest: list[dict[int, Weight]] = [{} for _ in rows]
        for (u, v), weight in zip(self._edges(rank), weights, strict=True):
            if weight <= lightest[u].get(v, weight):
                lightest[u][v] = lightest[v][u] = weight
        return [tuple(map(lightest[v].__getitem__, row)) for v, row in enumerate(rows)]

    def _arrows(
        self, rows: Sequence[tuple[int, ...]], rank: list[int] | None
    ) -> list[tuple[int, ...]]:
        heads: list[set[int]] = [set() for _ in rows]
        ways = repeat(self.one_way) if isinstance(self.one_way, bool) else self.one_way
        for (u, v), one_way in zip(self._edges(rank), ways, strict=False):
            heads[u].add(v)
            if not one_way:
                heads[v].add(u)
        return [
            tuple([OUTGOING * (u in heads[v]) + INCOMING * (v in heads[u]) for u in row])
            for v, row in enumerate(rows)
        ]


class _Numbering(dict[Hashable, int]):
    def __missing__(self, name: Hashable) -> int:
        self[name] = number = len(self)
        return number


class GraphBuilder:
    """Collects nodes by name, as a reader meets them."""

    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self.index = _Numbering()
        self.ends = array("i")
        self.positions: dict[Hashable, Position] = {}

    def add_node(self, name: Hashable, position: Position | None = None) -> None:
        self.limits.check(nodes=self.index[name] + 1)
        if position is not None:
            self.positions[name] = position

    def add_ends(self, names: Iterable[Hashable]) -> None:
        """Add an edge for every two names."""
        self.ends.extend(map(self.index.__getitem__, names))
        self.limits.check(len(self.index), len(self.ends) // 2)

    def add_star(self, centre: Hashable, others: Sequence[Hashable]) -> None:
        """Add a node, and an edge from it to each of the others."""
        ends = [self.index[centre]] * (2 * len(others))
        ends[1::2] = map(self.index.__getitem__, others)
        self.ends.fromlist(ends)
        self.limits.check(len(self.index), len(self.ends) // 2)

    def build(self, labels: Sequence[Hashable] | None = None, **more: Any) -> RawGraph:
        """``labels`` stand for the names, in the order in which those were met."""
        placed = len(self.positions) == len(self.index)
        positions = [self.positions[name] for name in self.index] if placed else None
        return RawGraph(typed_labels(labels or self.index), self.ends, positions, **more)


def is_symmetric(ends: Any) -> bool:
    """Whether the arcs are the same when reversed."""
    if len(ends) >= NUMPY_FROM:
        import numpy as np

        tails, heads = np.asarray(ends, np.int64).reshape(-1, 2).T
        return np.array_equal(np.sort(tails << 32 | heads), np.sort(heads << 32 | tails))
    tails, heads = ends[0::2], ends[1::2]
    # A checksum that ignores the order.
    forth, back = zip(tails, heads, strict=True), zip(heads, tails, strict=True)
    return sum(map(hash, forth)) == sum(map(hash, back))


def typed_labels(names: Iterable[Any]) -> list[Hashable]:
    """Integers if every name spells one in the usual way, else the file's own text."""
    texts = list(map(str, names))
    return [*map(int, texts)] if all(map(_INTEGER.fullmatch, texts)) else [*texts]


def flatten(edges: Iterable[tuple[int, int]]) -> "array[int]":
    return array("i", chain.from_iterable(edges))


def as_position(coordinates: Any) -> Position | None:
    """The first two coordinates, if they are finite numbers."""
    try:
        x, y = float(coordinates[0]), float(coordinates[1])
    except (TypeError, ValueError, LookupError, OverflowError):
        return None
    return (x, y) if abs(x) + abs(y) < float("inf") and not isinstance(coordinates, str) else None


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _in_order(labels: Sequence[Any]) -> list[Hashable]:
    # Plain text sorts many times faster, and leaves the real order little to do.
    return sort_labels(sorted(labels) if set(map(type, labels)) == {str} else labels)


def _rows(n: int, ends: Any, rank: list[int] | None) -> tuple[Sequence[tuple[int, ...]], int]:
    rows: list[Any] = [()] * n
    loops = 0
    indices = map((rank or list(range(n))).__getitem__, ends)
    for u, v in zip(indices, indices, strict=True):
        if u == v:
            loops += 1
            continue
        if row := rows[u]:
            row.add(v)
        else:
            rows[u] = {v}
        if row := rows[v]:
            row.add(u)
        else:
            rows[v] = {u}
    return [tuple(sorted(row)) for row in rows], loops


def _rows_with_numpy(
    n: int, ends: Any, rank: list[int] | None
) -> tuple[Sequence[tuple[int, ...]], int]:
    import numpy as np

    pairs = (np.asarray(ends) if rank is None else np.array(rank, np.int32)[ends]).reshape(-1, 2)
    proper = pairs[pairs[:, 0] != pairs[:, 1]]
    loops = len(pairs) - len(proper)
    arcs = proper.astype(np.int64)
    arcs *= n
    arcs += proper[:, ::-1]
    del pairs, proper
    keys = arcs.ravel()
    keys.sort()
    fresh = np.ones(len(keys), bool)
    fresh[1:] = keys[1:] != keys[:-1]
    keys = keys[fresh]
    del arcs
    starts = np.searchsorted(keys, np.arange(n + 1) * n)
    keys %= n
    # One int object for each node, shared by all the rows that name it.
    nodes = np.arange(n).astype(object)
    rows: list[tuple[int, ...]] = []
    for first in range(0, n, 4096):
        cuts = starts[first : first + 4097]
        block = tuple(nodes[keys[cuts[0] : cuts[-1]]].tolist())
        rows += [block[a:b] for a, b in pairwise((cuts - cuts[0]).tolist())]
    return rows, loops
