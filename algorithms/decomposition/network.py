"""Network decomposition with the renaming of Remark 3.5, and the algorithms that stand on it."""

import math
from collections.abc import Callable
from functools import cache
from typing import Annotated, Final, Literal, TypeAlias

import attrs

from actors import UNDECIDED, Bounds, Known, Node, Undecided
from algorithms.coloring.linial import Schedule, linial_schedule, reduce_colors
from algorithms.coloring.palette import own_list
from algorithms.decomposition.classes import (
    DecompositionBounds,
    Place,
    classes_rounds,
    coloring_by_classes,
    mis_by_classes,
)
from algorithms.decomposition.panconesi_srinivasan import budget, decompose
from algorithms.maths import ceil_log2
from algorithms.parameters import About
from algorithms.rounds import sleep_until
from algorithms.virtual import PowerGraph

P = Annotated[
    int | None,
    About(
        "The degree from which a node is heavy; by default 2^⌈√log s⌉, unless shortcuts choose it.",
        least=2,
        most=10**6,
    ),
]
RenameIds = Annotated[bool, About("Shorten the IDs first, where that shortens the budget.")]

CHEAPEST: Final = "cheapest"
PChoice: TypeAlias = int | Literal["cheapest"] | None


def usual_p(s: int) -> int:
    return max(2, 1 << math.ceil(math.sqrt(math.log2(max(1, s)))))


def choose_p(p: PChoice, s: int, rounds: Callable[[int], int]) -> int | None:
    """`CHEAPEST` is the one with the least ``rounds``: the usual p, a doubling of it, or s."""
    if p != CHEAPEST:
        return p
    usual = usual_p(s)
    doublings = [usual << k for k in range(ceil_log2(s)) if usual << k < s]
    return min([usual, *doublings, max(2, s)], key=rounds)


@attrs.frozen
class DecompositionPlan:
    """What all nodes work out before they start."""

    p: int
    renaming: Schedule
    radius: int
    """New IDs are distinct within this distance, which is as far as any node will look."""
    quality: DecompositionBounds
    rounds: int


@cache
def _plan(s: int, U: int, p: int | None, rename: bool) -> DecompositionPlan:
    p = p or usual_p(s)
    plain = DecompositionPlan(p, Schedule((), U), 0, *budget(s, U, p))
    renaming = linial_schedule(U, max(0, s - 1))
    quality, T = budget(s, renaming.palette, p)
    radius = min(2 * T + 1, s - 1)
    renamed = DecompositionPlan(
        p, renaming, radius, quality, radius * (1 + len(renaming.steps)) + T
    )
    return renamed if rename and s > 1 and renamed.rounds < plain.rounds else plain


def decomposition_plan(
    known: Known, p: int | None = None, rename: bool = True
) -> DecompositionPlan:
    return _plan(known.n, known.id_bound, p, rename)


async def find_place(node: Node, p: int | None = None, rename: bool = True) -> Place | None:
    """This node's cluster and colour, or None if it can see that the bound n is false."""
    plan = decomposition_plan(node, p, rename)
    if node.degree >= node.n:
        await sleep_until(node, node.round + plan.rounds)
        return None
    label = await short_label(node, plan.radius, plan.renaming)
    return await decompose(node, label, node.n, plan.renaming.palette, plan.p)


async def short_label(node: Node, radius: int, renaming: Schedule) -> int:
    """A label that is distinct within the radius; the ID, if the schedule is empty."""
    label = node.id
    if steps := len(renaming.steps):
        with node.phase("rename"):
            power = await PowerGraph.build(node, radius, bounds=Bounds.of(node))
            label = await power.simulate(reduce_colors, steps, label, renaming)
    return label


def show(node: Node, place: Place | None) -> None:
    if place:
        node.note(cluster=place.cluster, color_class=place.color + 1)


async def decomposition(node: Node, p: P = None, rename: RenameIds = True) -> list[int] | Undecided:
    """A variant of Panconesi and Srinivasan's deterministic network decomposition.

    It is reconstructed from their idea, two recursive calls that divide the IDs and the nodes
    by p. It meets their bounds, but its steps and constants may differ from theirs.

    Problem: a (2^O(√log n), 2^O(√log n))-network decomposition; the output is [cluster, colour].
    Model: LOCAL.
    Nodes know: n and the ID bound.
    Rounds: 2^O(√log n).
    Messages: up to a cluster's topology; while renaming, a component's IDs.
    Source: Panconesi and Srinivasan (1996); the paper's Theorem 2.2 and Remark 3.5.
    """
    place = await find_place(node, p, rename)
    show(node, place)
    return UNDECIDED if place is None else [place.cluster, place.color + 1]


async def decomposition_mis(node: Node, p: P = None, rename: RenameIds = True) -> bool:
    """Deterministic MIS on the variant ``decomposition``, colour class by colour class.

    Problem: maximal independent set.
    Model: LOCAL.
    Nodes know: n and the ID bound.
    Rounds: 2^O(√log n).
    Messages: up to a cluster's topology.
    Source: Panconesi and Srinivasan (1996).
    """
    with node.phase("decomposition"):
        show(node, place := await find_place(node, p, rename))
    with node.phase("color-classes"):
        return await mis_by_classes(node, place, decomposition_plan(node, p, rename).quality)


async def decomposition_coloring(
    node: Node, p: P = None, rename: RenameIds = True
) -> int | Undecided:
    """Deterministic list colouring on the variant ``decomposition``, class by class.

    Problem: (deg+1)-colouring, or list colouring if the inputs are lists.
    Model: LOCAL.
    Nodes know: n, the ID bound, and their lists.
    Rounds: 2^O(√log n).
    Messages: up to a cluster's topology and lists.
    Source: Panconesi and Srinivasan (1996).
    """
    with node.phase("decomposition"):
        show(node, place := await find_place(node, p, rename))
    with node.phase("color-classes"):
        quality = decomposition_plan(node, p, rename).quality
        return await coloring_by_classes(node, place, quality, own_list(node)) or UNDECIDED


def solving_rounds(known: Known, p: int | None = None, rename: bool = True) -> int:
    plan = decomposition_plan(known, p, rename)
    return plan.rounds + classes_rounds(plan.quality)


Blueprint, blueprint = DecompositionPlan, decomposition_plan  # As released.
