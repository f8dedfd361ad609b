"""The recursion behind Theorem 2.2.

Nodes route by their real IDs throughout. The short IDs that the recursion divides are ``label``s.
"""

from functools import cache
from typing import NamedTuple

from actors import Node
from algorithms.coloring.linear import additive, additive_rounds
from algorithms.decomposition.classes import (
    DecompositionBounds,
    Place,
    classes_rounds,
    mis_by_classes,
)
from algorithms.maths import ceil_div
from algorithms.virtual import ClusterGraph, PowerGraph, Subgraph, grow_trees


class DecompositionBudget(NamedTuple):
    quality: DecompositionBounds
    rounds: int


@cache
def budget(N: int, U: int, p: int) -> DecompositionBudget:
    """For components of at most N nodes with labels below U."""
    # From the shortest labels up, or IDs of a thousand bits would recurse too deeply.
    shorter = [U]
    while shorter[-1] > p:
        shorter.append(ceil_div(shorter[-1], p))
    return [_budget(N, labels, p) for labels in reversed(shorter)][-1]


@cache
def _budget(N: int, U: int, p: int) -> DecompositionBudget:
    N = min(N, U)
    if N <= 1:
        return DecompositionBudget(DecompositionBounds(1, 0), 0)
    if p >= U:
        return DecompositionBudget(DecompositionBounds(U, 0), 0)
    if p >= N:
        return DecompositionBudget(DecompositionBounds(N, 0), additive_rounds(U, N - 1))
    (c2, d2), T2 = _budget(N // (p + 1), U, p)
    rulers, grow, rest = 2 + 2 * _rulers_rounds(N, U, p), 3, 1 + additive_rounds(U, p - 1)
    return DecompositionBudget(
        DecompositionBounds(p + c2, 5 * d2 + 4), rulers + grow + rest + 3 + 5 * T2 + 2
    )


def _rulers_rounds(N: int, U: int, p: int) -> int:
    (c1, d1), T1 = _budget(N, ceil_div(U, p), p)
    return 1 + T1 + classes_rounds(DecompositionBounds(p * c1, d1))


async def decompose(node: Node, label: int, N: int, U: int, p: int) -> Place:
    """Decompose(G, N, U), in exactly the rounds of `budget`."""
    N = min(N, U)
    if N <= 1:
        return Place(node.id, 0)
    if p >= U:
        return Place(node.id, label)
    if p >= N:
        return Place(node.id, await additive(node, label, U, N - 1))

    with node.phase("rulers"):
        heavy = await PowerGraph.build(node, 2, member=node.degree >= p)
        ruler = await heavy.simulate(_choose_rulers, _rulers_rounds(N, U, p), label, N, U, p)
    with node.phase("grow"):
        # Rulers are 3 apart, so a tree holds all of its ruler's p or more neighbours.
        tree = await grow_trees(node, bool(ruler), radius=2)
    with node.phase("color-rest"):
        # All heavy nodes are in trees, so p colours suffice for the others.
        rest = await Subgraph.induced(node, tree.root is None)
        color = await rest.simulate(
            additive if tree.root is None else None, additive_rounds(U, p - 1), label, U, p - 1
        )
    with node.phase("contract"):
        Q, fewer = await ClusterGraph.build(node, tree), N // (p + 1)
        place = await Q.simulate(decompose, budget(fewer, U, p).rounds, label, fewer, U, p)
        place = await tree.announce(node, place)
    return Place(node.id, color) if place is None else Place(place.cluster, p + place.color)


async def _choose_rulers(heavy: Node, label: int, N: int, U: int, p: int) -> bool:
    """An MIS of the heavy nodes at distance up to 2, from one decomposition per group of labels."""
    shorter, group = divmod(label, p)
    with heavy.phase("split"):
        H = await Subgraph.of_equals(heavy, group)
        cluster, color = await decompose(H, shorter, N, ceil_div(U, p), p)
    c1, d1 = budget(N, ceil_div(U, p), p).quality
    return await mis_by_classes(
        heavy, Place(cluster, group * c1 + color), DecompositionBounds(p * c1, d1)
    )


Budget = DecompositionBudget  # As released.
