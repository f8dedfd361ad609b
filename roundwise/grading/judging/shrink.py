"""Make a failing case small.

Removing a node renumbers the others, and so changes their IDs and their random bits. A failure
that needs luck, such as a tie, is therefore sought again under other seeds. The edges that remain
keep their weights, directions and order of ports, and the nodes their sides.
"""

import os
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice, product
from typing import TypeAlias

import attrs

from actors.topology import Topology
from roundwise.grading.judging.verdicts import CaseFailure
from roundwise.grading.suites.cases import (
    Case,
    corner_graphs,
    membership,
    renumbered,
    with_edge_settings,
)
from roundwise.grading.suites.rules import Rules

FirstFailure: TypeAlias = Callable[[Sequence[Case]], CaseFailure | None]
"""The first of these cases that fails in the same way."""

SMALL = 6
"""Up to this many nodes, no long search for a lucky seed is made."""

_SECONDS = 20
_FEW_SEEDS, _MANY_SEEDS = 8, 10_000
_RESEEDED_GRAPHS = 40
_EDGES_IN_A_BATCH = 30_000


def shrink(
    failure: CaseFailure, rules: Rules, search: FirstFailure, reseed: bool = True
) -> CaseFailure:
    if rules.fixed:
        return failure
    shrinker = _Shrinker(failure, rules, search)
    if reseed:
        shrinker.adopt(shrinker.reseeded(shrinker.corners(), _FEW_SEEDS))
    tried = reseed and shrinker.try_many_seeds()
    shrinker.descend()
    if reseed:
        if not tried:
            shrinker.try_many_seeds()
        shrinker.descend(_FEW_SEEDS)
    return shrinker.failure


class _Shrinker:
    def __init__(self, failure: CaseFailure, rules: Rules, search: FirstFailure) -> None:
        self.failure, self.rules, self.search = failure, rules, search
        self.deadline = _clock() + _SECONDS

    def descend(self, seeds: int = 0) -> None:
        """Take the first smaller graph that fails, until there is none."""
        while True:
            case = self.failure.case
            blamed = [case.graph.index[label] for label in self.failure.nodes]
            graphs = self.fitting(_smaller(case.graph, blamed))
            candidates = (attrs.evolve(case, graph=graph) for graph in graphs)
            others = islice(self.fitting(_smaller(case.graph, blamed)), _RESEEDED_GRAPHS)
            if not self.adopt(chain(candidates, self.reseeded(others, seeds))):
                return

    def try_many_seeds(self) -> bool:
        """If the failure takes luck, the least graph with an edge is the cheapest place for it."""
        case = self.failure.case
        others = (attrs.evolve(case, seed=case.seed + step) for step in (1, 2, 3))
        if case.graph.n <= SMALL or all(self.search([other]) for other in others):
            return False
        least = islice((g for g in self.corners() if g.edge_count), 1)
        self.adopt(self.reseeded(least, _MANY_SEEDS))
        return True

    def adopt(self, candidates: Iterator[Case]) -> bool:
        """Search in growing batches, since a process costs as much as many small runs."""
        size = 8
        while _clock() < self.deadline and (batch := list(islice(candidates, size))):
            if failure := self.search(batch):
                self.failure = failure
                return True
            size = min(4 * size, 512, 1 + _EDGES_IN_A_BATCH // (1 + batch[-1].graph.edge_count))
        return False

    def corners(self) -> Iterator[Topology]:
        given, seed = self.rules.common, self.failure.case.seed
        return (with_edge_settings(graph, given, seed) for graph in self.fitting(corner_graphs()))

    def fitting(self, graphs: Iterable[Topology]) -> Iterator[Topology]:
        case, sides = self.failure.case, self.rules.sides
        smaller = (g for g in graphs if g.n and (g.n, g.edge_count) < case.size)
        # Without its sides, a graph may fail a right answer too.
        alike = filter(sides, smaller) if sides(case.graph) else smaller
        return filter(membership(*self.rules.families), alike)

    def reseeded(self, graphs: Iterable[Topology], seeds: int) -> Iterator[Case]:
        case = self.failure.case
        schemes = self.rules.schemes if case.stride == 1 else [case.ids]
        for graph in graphs:
            for seed, ids in product(range(seeds), schemes):
                yield attrs.evolve(case, graph=graph, seed=seed, ids=ids)


def _clock() -> float:
    """Mostly processor time, so that a busy machine shrinks as far; but sleeping counts too."""
    return sum(os.times()[:4]) + time.monotonic() / 10


def _smaller(graph: Topology, blamed: Sequence[int]) -> Iterator[Topology]:
    """The boldest cuts first: around the blamed nodes, then runs of nodes, then single edges."""
    n, edges = graph.n, list(graph.edges())
    for radius in range(3 if blamed else 0):
        yield _induced(graph, graph.distances(blamed, radius))
    for span in _halvings(n):
        for start in range(0, n, span):
            yield _induced(graph, [*range(start), *range(start + span, n)])
    for a, b in edges:  # Contracting an edge keeps a tree a tree, and a cycle a cycle.
        yield renumbered(graph, {v: a if v == b else v - (v > b) for v in range(n)})
    for span in _halvings(len(edges)):
        for start in range(0, len(edges), span):
            yield _without(graph, set(edges[start : start + span]))


def _halvings(count: int) -> list[int]:
    return [count >> k for k in range(1, count.bit_length())] or [1]


def _induced(graph: Topology, nodes: Iterable[int]) -> Topology:
    return renumbered(graph, {v: i for i, v in enumerate(sorted(nodes))})


def _without(graph: Topology, edges: set[tuple[int, int]]) -> Topology:
    return renumbered(graph, {v: v for v in range(graph.n)}, lambda a, b: (a, b) not in edges)
