"""Make a failing case small.

Removing a node renumbers the others, and so changes their IDs and their random bits. A failure
that needs luck, such as a tie, is therefore sought again under other seeds.
"""

import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import TypeAlias

from actors.topology import Topology
from algorithms.checkers import Answer
from roundwise.grading.cases import Case, corner_graphs, membership, numbered
from roundwise.grading.rules import Fault, Rules

Found: TypeAlias = tuple[Case, Fault]
Search: TypeAlias = Callable[[Sequence[Case]], Found | None]
"""The first of these cases that fails in the same way."""

SMALL = 6
"""Up to this many nodes, no long search for a lucky seed is made."""

_SECONDS = 30
_FEW_SEEDS, _MANY_SEEDS = 12, 10_000


def shrink(found: Found, rules: Rules, search: Search, reseed: bool = True) -> Found:
    deadline = time.monotonic() + _SECONDS
    while True:
        candidates, batch_size = _candidates(*found, rules, reseed), 4
        smaller = None
        while not smaller and time.monotonic() < deadline:
            if not (batch := list(islice(candidates, batch_size))):
                break
            smaller, batch_size = search(batch), min(2 * batch_size, 256)
        if not smaller:
            return found
        found = smaller


def _candidates(case: Case, fault: Fault, rules: Rules, reseed: bool) -> Iterator[Case]:
    def fitting(graphs: Iterable[Topology]) -> Iterator[Topology]:
        smaller = (g for g in graphs if g.n and (g.n, g.edge_count) < case.size)
        return filter(membership(rules.family), smaller)

    def reseeded(graphs: Sequence[Topology], seeds: int) -> Iterator[Case]:
        for seed in range(seeds):
            yield from (Case(graph, seed, ids) for graph in graphs for ids in rules.schemes)

    yield from (Case(g, case.seed, case.ids) for g in fitting(_smaller(case.graph, fault.nodes)))
    if reseed:
        tiny = list(fitting(corner_graphs()))
        yield from reseeded(tiny, _FEW_SEEDS)
        if case.graph.n > SMALL:
            # The least graph with an edge is the cheapest place for a rare tie.
            yield from reseeded([graph for graph in tiny if graph.edge_count][:1], _MANY_SEEDS)
        nearby = fitting(_smaller(case.graph, fault.nodes))
        yield from reseeded(list(islice(nearby, 60)), _FEW_SEEDS)


def _smaller(graph: Topology, blamed: Sequence[int]) -> Iterator[Topology]:
    """The boldest cuts first: around the blamed nodes, then runs of nodes, then single edges."""
    n, edges = graph.n, list(graph.edges())
    for radius in range(3 if blamed else 0):
        yield _induced(graph, Answer(graph, [], []).distances(blamed, radius))
    for span in _halvings(n):
        for start in range(0, n, span):
            yield _induced(graph, [*range(start), *range(start + span, n)])
    for a, b in edges:  # Contracting an edge keeps a tree a tree, and a cycle a cycle.
        merged = [a if v == b else v - (v > b) for v in range(n)]
        yield numbered(n - 1, ((merged[u], merged[v]) for u, v in edges))
    for span in _halvings(len(edges)):
        for start in range(0, len(edges), span):
            yield numbered(n, edges[:start] + edges[start + span :])


def _halvings(count: int) -> list[int]:
    return [count >> k for k in range(1, count.bit_length())] or [1]


def _induced(graph: Topology, nodes: Iterable[int]) -> Topology:
    new = {v: i for i, v in enumerate(sorted(nodes))}
    return numbered(len(new), ((new[a], new[b]) for a, b in graph.edges() if a in new and b in new))
