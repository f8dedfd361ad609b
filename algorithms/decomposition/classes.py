"""Solve a greedy problem on a network decomposition, colour class by colour class."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import attrs

from actors import Inbox, Node
from algorithms.rounds import neighbour_ids, sleep_until
from algorithms.virtual import Subgraph, Tree, grow_trees
from algorithms.virtual.clusters import InCluster
from algorithms.virtual.trees import Solver


class Place(NamedTuple):
    """A node's cluster, named by the ID of one of its nodes, and the cluster's colour."""

    cluster: int
    color: int


class DecompositionBounds(NamedTuple):
    """Bounds on a decomposition's colours, and on its clusters' diameters."""

    colors: int
    diameter: int


@attrs.frozen
class Chosen:
    value: int


def greedy_mis(neighbours: Mapping[int, Sequence[int]]) -> dict[int, bool]:
    """In ID order, join unless a neighbour has."""
    joined: dict[int, bool] = {}
    for id in sorted(neighbours):
        joined[id] = not any(map(joined.get, neighbours[id]))
    return joined


def greedy_coloring(nodes: Mapping[int, tuple[Sequence[int], Sequence[int]]]) -> dict[int, int]:
    """In ID order, take the first colour on your list that no neighbour has."""
    color: dict[int, int] = {}
    for id in sorted(nodes):
        neighbours, own = nodes[id]
        taken = set(map(color.get, neighbours))
        color[id] = next(choice for choice in own if choice not in taken)
    return color


def classes_rounds(quality: DecompositionBounds) -> int:
    colors, d = quality
    return (d and 3 + d) + colors * (2 * d + 1)


async def _class_by_class(
    node: Node,
    place: Place | None,
    quality: DecompositionBounds,
    ask: Callable[[tuple[int, ...], Inbox], Any],
    solve: Solver,
) -> Any:
    """In its colour's turn, a cluster's centre answers what its nodes ``ask``.

    ``ask`` gets the IDs of the neighbours in the cluster, and what earlier classes chose. An
    answer that is not false is announced. A node without a place gets None.
    """
    d, end = quality.diameter, node.round + classes_rounds(quality)
    if place is None:
        await sleep_until(node, end)
        return None
    inside, ids, tree = Subgraph(node, ()), {}, Tree(0, node.id)
    if d:
        inside = await Subgraph.of_equals(node, InCluster(place.cluster))
        ids = await neighbour_ids(inside)
        tree = await grow_trees(inside, place.cluster == node.id, d)
    earlier = await sleep_until(node, node.round + place.color * (2 * d + 1))
    answer = await tree.consult(inside, ask(tuple(ids.values()), earlier), solve)
    if answer:
        await node.broadcast(Chosen(answer))
    await sleep_until(node, end)
    return answer


async def mis_by_classes(
    node: Node, place: Place | None, quality: DecompositionBounds, competes: bool = True
) -> bool:
    """An MIS of the competing nodes. The others only relay within their clusters."""

    def ask(neighbours: tuple[int, ...], earlier: Inbox) -> tuple[int, ...] | None:
        return neighbours if competes and not earlier else None

    return bool(await _class_by_class(node, place, quality, ask, greedy_mis))


async def coloring_by_classes(
    node: Node, place: Place | None, quality: DecompositionBounds, own: Sequence[int]
) -> int | None:
    """A colour from ``own``, a list of more than ``node.degree`` positive integers."""

    def ask(neighbours: tuple[int, ...], earlier: Inbox) -> tuple[tuple[int, ...], ...]:
        taken = {chosen.value for chosen in earlier.values()}
        free = [color for color in own if color not in taken]
        return neighbours, tuple(free[: len(neighbours) + 1])

    color: int | None = await _class_by_class(node, place, quality, ask, greedy_coloring)
    return color


Quality = DecompositionBounds  # As released.
