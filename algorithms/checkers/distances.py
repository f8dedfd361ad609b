"""Checkers for distances."""

import heapq
import math
import numbers
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, TypeAlias

from actors.errors import InputError
from algorithms.checkers.answer import TOLERANCE, Answer, Violation, is_integer
from algorithms.checkers.outputs import FORMS, RANK
from algorithms.checkers.problem import problem

WeightedEdge: TypeAlias = tuple[float, int, int]
Lengths: TypeAlias = Sequence[Sequence[tuple[int, float]]]


def lengths(answer: Answer, edges: Sequence[WeightedEdge]) -> Lengths:
    """For each node, where these edges lead and how long they are."""
    rows: list[list[tuple[int, float]]] = [[] for _ in range(answer.graph.n)]
    for weight, v, u in edges:
        if weight < 0:
            a, b = answer.graph.labels[v], answer.graph.labels[u]
            raise InputError(
                f"The edge {a} - {b} has the weight {weight}, and going to and fro on it makes "
                "any path shorter. Distances need weights from 0 up."
            )
        rows[v].append((u, weight))
        rows[u].append((v, weight))
    return rows


def nearest_first(rows: Lengths, source: int) -> Iterator[tuple[int, float]]:
    """Dijkstra's algorithm, for as long as the caller goes on."""
    heap: list[tuple[float, int]] = [(0, source)]
    best: dict[int, float] = {source: 0}
    while heap:
        distance, v = heapq.heappop(heap)
        if distance == best[v]:
            yield v, distance
            for u, weight in rows[v]:
                if u not in best or distance + weight < best[u]:
                    best[u] = distance + weight
                    heapq.heappush(heap, (best[u], u))


def _root(answer: Answer, root: int | None) -> list[int]:
    source = answer.named_by(min(answer.ids, default=None) if root is None else root)
    if source is None and answer.ids:
        raise InputError(f"No node has the ID {root}, so it cannot be the root. Name one that is.")
    return [] if source is None else [source]


def _wrong_distance(answer: Answer, v: int, distance: float | None) -> Violation:
    return answer.violation(
        "distance", [v], "{0} gave {o!r}, not {d}", o=answer.outputs[v], d=distance
    )


# A node cannot know that it is the root if the least ID is drawn at random.
@problem("bfs", RANK, needs_sorted_ids=True)
def bfs(answer: Answer, root: int | None = None) -> Iterator[Violation]:
    """Each node gives its distance from the root (by default the least ID), or None."""
    distance = answer.graph.distances(_root(answer, root))
    for v, output in answer.decided():
        if not (output is None or is_integer(output)) or output != distance.get(v):
            yield _wrong_distance(answer, v, distance.get(v))


@problem("shortest-paths", RANK, needs_sorted_ids=True)
def shortest_paths(answer: Answer, root: int | None = None) -> Iterator[Violation]:
    """Each node gives its weighted distance from the root (by default the least ID), or None."""
    edges = answer.weighted_edges()
    rows, exact = lengths(answer, edges), all(is_integer(weight) for weight, _, _ in edges)
    distance = {v: d for source in _root(answer, root) for v, d in nearest_first(rows, source)}
    for v, output in answer.decided():
        if not (_same(output, distance[v], exact) if v in distance else output is None):
            yield _wrong_distance(answer, v, distance.get(v))


def _same(output: Any, distance: float, exact: bool) -> bool:
    if isinstance(output, bool) or not isinstance(output, numbers.Real):
        return False
    if exact or math.isinf(distance):
        return bool(output == distance)
    return distance * (1 - TOLERANCE) <= output <= distance * (1 + TOLERANCE)  # type: ignore[operator]


@problem("apsp", FORMS["by-id"])
def apsp(answer: Answer) -> Iterator[Violation]:
    """Each node gives ``{ID: hops}`` for all of its component, itself included."""
    for v, output in answer.decided():
        if not isinstance(output, Mapping):
            yield answer.violation("output", [v], "{0} gave {o!r}, not {{ID: hops}}", o=output)
            continue
        distance = answer.graph.distances([v])
        for id in output:
            if answer.named_by(id) not in distance:
                yield answer.violation(
                    "output", [v], "{0} lists {o!r}, no ID in its component", o=id
                )
        for u, hops in distance.items():
            if not is_integer(given := output.get(answer.ids[u])) or given != hops:
                yield answer.violation(
                    "distance", [v, u], "{0} gave {o!r} for {1}, not {d}", o=given, d=hops
                )
