"""Checkers for chosen edges that span the graph: trees and spanners."""

from collections.abc import Iterator, Sequence

import attrs

from actors.errors import notify
from algorithms.checkers.answer import TOLERANCE, Answer, Violation
from algorithms.checkers.distances import WeightedEdge, lengths, nearest_first
from algorithms.checkers.edges import listed_neighbours
from algorithms.checkers.outputs import EDGES
from algorithms.checkers.problem import problem
from algorithms.checkers.quality import Quality


@attrs.frozen
class _Choice:
    """The edges by what their ends said, lightest first."""

    chosen: list[WeightedEdge] = attrs.Factory(list)
    open: list[WeightedEdge] = attrs.Factory(list)
    """Neither end has decided."""
    refused: list[WeightedEdge] = attrs.Factory(list)
    faults: list[Violation] = attrs.Factory(list)
    """While there are any, it is not clear what was chosen."""


def _choice(answer: Answer) -> _Choice:
    listed, malformed = listed_neighbours(answer)
    choice = _Choice(faults=malformed)
    for edge in sorted(answer.weighted_edges()):
        _, v, u = edge
        said = [b in listed[a] for a, b in ((v, u), (u, v)) if a in listed]
        if any(said) and not all(said):
            ends = [v, u] if said[0] else [u, v]
            choice.faults.append(
                answer.violation("agreement", ends, "{0} chose its edge to {1}, which did not")
            )
        (choice.chosen if any(said) else choice.refused if said else choice.open).append(edge)
    return choice


_WEIGHT = Quality("weight", lambda answer, **_: sum(w for w, _, _ in _choice(answer).chosen))
_EDGES = Quality("edges", lambda answer, **_: len(_choice(answer).chosen))


class _Pieces:
    """Union-find."""

    def __init__(self, n: int) -> None:
        self.parent = list(range(n))

    def find(self, v: int) -> int:
        parent = self.parent
        while parent[v] != v:
            parent[v] = parent[parent[v]]
            v = parent[v]
        return v

    def join(self, edge: WeightedEdge) -> bool:
        """Returns whether the ends were apart."""
        a, b = self.find(edge[1]), self.find(edge[2])
        self.parent[a] = b
        return a != b


def _spanning(
    answer: Answer, stretch: float | None, *, acyclic: bool, lightest: bool = False
) -> Iterator[Violation]:
    choice = _choice(answer)
    if choice.faults:
        yield from choice.faults
        return
    pieces = _Pieces(answer.graph.n)
    # The lightest way in which the undecided could still complete what is chosen.
    forest = {edge for edge in choice.chosen + choice.open if pieces.join(edge)}
    broken = [
        answer.violation("cycle", edge[1:], "the edge {0} - {1} closes a cycle of chosen edges")
        for edge in choice.chosen
        if acyclic and edge not in forest
    ] + [
        answer.violation("spanning", edge[1:], "no chosen edges lead from {0} to its neighbour {1}")
        for edge in choice.refused
        if pieces.join(edge)
    ]
    yield from broken
    if lightest and not broken:
        yield from _too_heavy(answer, forest, choice.open + choice.refused)
    if stretch is not None and not broken:
        yield from _stretched(answer, choice, stretch)


def _too_heavy(
    answer: Answer, forest: set[WeightedEdge], others: Sequence[WeightedEdge]
) -> Iterator[Violation]:
    # Weights are compared and never added, so floats and ties need no tolerance.
    pieces = _Pieces(answer.graph.n)
    for edge in sorted({*forest, *others}, key=lambda edge: (edge[0], edge not in forest, edge)):
        if edge in forest:
            pieces.join(edge)
        elif pieces.find(edge[1]) != pieces.find(edge[2]):
            yield answer.violation(
                "minimality",
                edge[1:],
                "the edge {0} - {1} of weight {w} is left out, and the tree's path between "
                "them has a heavier one",
                w=edge[0],
            )


def _stretched(answer: Answer, choice: _Choice, stretch: float) -> Iterator[Violation]:
    # If no edge is stretched too far, no path is.
    rows = lengths(answer, choice.chosen + choice.open)
    for v, refused in enumerate(lengths(answer, choice.refused)):
        allowed = {u: weight * stretch * (1 + TOLERANCE) for u, weight in refused if v < u}
        if not allowed:
            continue
        farthest = max(allowed.values())
        for u, distance in nearest_first(rows, v):
            if distance <= allowed.get(u, -1):
                del allowed[u]
            if distance > farthest or not allowed:
                break
        for u in allowed:
            yield answer.violation(
                "stretch",
                [v, u],
                "the way from {0} to {1} over chosen edges is more than {s:g} times their edge",
                s=stretch,
            )


@problem("spanning-tree", EDGES, quality=_WEIGHT, includes="mst")
def spanning_tree(answer: Answer, stretch: float | None = None) -> Iterator[Violation]:
    """Both ends list the port of each chosen edge, and these form a tree in each component."""
    return _spanning(answer, stretch, acyclic=True)


@problem("mst", EDGES, quality=_WEIGHT)
def mst(answer: Answer, stretch: float | None = None) -> Iterator[Violation]:
    """A spanning tree of the least weight in each component. Of several, any will do."""
    if answer.graph.weights is None and answer.graph.edge_count:
        notify("This run has no weights, so any spanning tree passes as an mst. Add --weights.")
    return _spanning(answer, stretch, acyclic=True, lightest=True)


@problem("spanner", EDGES, quality=_EDGES)
def spanner(answer: Answer, stretch: float | None = None) -> Iterator[Violation]:
    """Over the chosen edges, no distance is more than ``stretch`` times what it was."""
    if stretch is None:
        notify("No stretch was checked, only that the edges span. Name one: spanner:stretch=3.")
    return _spanning(answer, stretch, acyclic=False)
