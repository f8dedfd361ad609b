"""The few long, dense and high-degree cases, which catch a constant where a bound belongs."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

import attrs

from actors.topology import Topology
from roundwise.grading.suites.cases import LARGEST, Case, membership, relabelled, with_edge_settings
from roundwise.graphs import load_topology
from roundwise.runs.settings import Settings

_LONG = ["path:n=300", "cycle:n=420"]
_ONCE = ["complete:n=40", "star:n=140"]
_OFTEN = ["complete:n=100", "gnp:n=1000,p=0.03"]
"""What goes wrong here, an ignored port or a step too few, shows only under some seeds."""
_RUNS_PER_SEED = 4


def large_cases(family: str, seeds: range, schemes: Sequence[str], given: Settings) -> list[Case]:
    """Those that the teacher's bounds and bandwidth leave room for, the cheaper ones first."""

    def fitting(specs: list[str]) -> Iterator[Topology]:
        return (g for g in map(_built, specs) if membership(family)(g) and _has_room(g, given))

    seed, cases = seeds[0], list[Case]()
    for graph in list(fitting(_LONG))[:1]:
        cases += [Case(with_edge_settings(graph, given, seed), seed, ids) for ids in schemes]
        if "random" in schemes:
            # IDs that differ only in their high bits, within the range of the random ones.
            room = ((given.bounds or {}).get("id_bound") or graph.n**3) // graph.n
            shuffled = relabelled(with_edge_settings(graph, given, seed), 2, seed)
            cases.append(Case(shuffled, seed, "sorted", stride=1 << room.bit_length() - 1))
    for graph in fitting(_ONCE):
        cases += [Case(with_edge_settings(graph, given, seed), seed, ids) for ids in schemes]
    for graph in fitting(_OFTEN):
        graph, runs = with_edge_settings(graph, given, seed), range(_RUNS_PER_SEED * len(seeds))
        cases += [Case(graph, seed + k, schemes[k % len(schemes)]) for k in runs]
    return [attrs.evolve(case, large=True) for case in cases]


def _has_room(graph: Topology, given: Settings) -> bool:
    bounds = given.bounds or {}
    needs = {"n": graph.n, "id_bound": graph.n, "max_degree": graph.max_degree}
    if any((bound := bounds.get(name)) is not None and bound < needs[name] for name in needs):
        return False
    return given.bandwidth is None or graph.n <= LARGEST.n  # More nodes take longer words.


@lru_cache
def _built(spec: str) -> Topology:
    return load_topology(spec)
