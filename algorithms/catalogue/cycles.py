"""Find the cycle that makes a graph unfit for an algorithm."""

from collections.abc import Iterable
from itertools import takewhile

from actors.errors import InputError
from actors.topology import Topology

_SHOWN = 20


def short_cycle(
    graph: Topology, longest: int | None = None, among: Iterable[int] | None = None
) -> list[int]:
    """Some cycle of at most ``longest`` nodes, or an empty list."""
    rest = {v: set(graph.neighbours[v]) for v in (range(graph.n) if among is None else among)}
    _peel(rest, [v for v in rest if len(rest[v]) <= 1])
    # Hubs go first: once removed, they no longer blow up the searches from their neighbours.
    for source in sorted(rest, key=lambda v: -len(rest[v])):
        if source in rest:
            if cycle := _cycle_near(rest, source, longest or graph.n):
                return cycle
            _peel(rest, [source])
    return []


def _peel(rest: dict[int, set[int]], doomed: list[int]) -> None:
    """Remove these nodes, and then all that lie on no cycle for want of neighbours."""
    for v in doomed:
        for u in rest.pop(v, ()):
            rest[u].discard(v)
            if len(rest[u]) == 1:
                doomed.append(u)


def _cycle_near(rest: dict[int, set[int]], source: int, longest: int) -> list[int]:
    parent, depth, queue = {source: source}, {source: 0}, [source]
    for v in takewhile(lambda v: 2 * depth[v] + 1 <= longest, queue):
        for u in sorted(rest[v]):
            if u not in parent:
                parent[u], depth[u] = v, depth[v] + 1
                queue.append(u)
            elif u != parent[v] and depth[v] + depth[u] + 1 <= longest:
                left, right = [v], [u]
                while left[-1] != right[-1]:
                    deeper = left if depth[left[-1]] >= depth[right[-1]] else right
                    deeper.append(parent[deeper[-1]])
                return left[::-1] + right[:-1]
    return []


def refuse_cycle(graph: Topology, cycle: list[int], need: str, instead: str) -> None:
    if cycle:
        labels = [str(graph.labels[v]) for v in cycle]
        shown = labels if len(labels) <= _SHOWN else [*labels[:_SHOWN], "..."]
        raise InputError(
            f"{need}, but this graph has a cycle of length {len(cycle)}: "
            f"{' - '.join([*shown, labels[0]])}. Use {instead}, which takes any graph."
        )
