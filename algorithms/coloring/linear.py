"""Three ways to Δ+1 colours in time (nearly) linear in Δ."""

from collections.abc import Iterable
from functools import cache, partial
from itertools import count
from typing import Annotated, Literal

from actors import Bounds, Inbox, Known, Node
from algorithms.coloring.linial import (
    Color,
    defective_schedule,
    linial_schedule,
    reduce_colors,
)
from algorithms.maths import ceil_div, prime_above
from algorithms.parameters import About
from algorithms.rounds import sleep_until, take_turns
from algorithms.virtual import Subgraph

Method = Annotated[
    Literal["additive", "bek", "kuhn-wattenhofer"], About("How to get from O(Δ²) colours to Δ+1.")
]


def least_free(first: int, before: Inbox, since: Inbox) -> Color:
    """The least colour from ``first`` that no neighbour holds now."""
    held = {said.color for said in (before | since).values()}
    return Color(next(color for color in count(first) if color not in held))


async def additive(node: Node, color: int, m: int, Δ: int) -> int:
    """Barenboim, Elkin and Goldenberg's additive-group colouring, from a proper m-colouring."""
    if Δ == 0:
        return 0
    q = prime_above(2 * Δ)
    a, b = divmod(await reduce_colors(node, color, linial_schedule(m, Δ)), q)
    # A node moves by its own stride a while it collides, so each neighbour blocks it twice at most.
    end = node.round + q
    held: Inbox = {}
    while node.round < end:
        held |= await node.broadcast(Color(b))
        if a == 0 or Color(b) not in held.values():
            break
        b = (a + b) % q
    held |= await sleep_until(node, end)
    if b <= Δ:
        await sleep_until(node, end + q - Δ - 1)
        return b
    choice, _ = await take_turns(node, q - 1 - b, q - Δ - 1, partial(least_free, 0, held))
    return min(choice.color, Δ)  # Larger only if Δ was false.


def additive_rounds(m: int, Δ: int) -> int:
    return len(linial_schedule(m, Δ).steps) + 2 * prime_above(2 * Δ) - Δ - 1 if Δ else 0


def _halvings(m: int, w: int) -> Iterable[int]:
    while m > w:
        yield (m := w * ceil_div(m, 2 * w))


async def kuhn_wattenhofer(node: Node, color: int, m: int, Δ: int) -> int:
    """From m colours to Δ+1: cut the palette into groups of 2(Δ+1), and halve each."""
    w = Δ + 1
    for _ in _halvings(m, w):
        group, offset = divmod(color, 2 * w)
        held = await node.broadcast(Color(color))
        if offset < w:
            await sleep_until(node, node.round + w)
        else:
            choice, _heard = await take_turns(
                node, offset - w, w, partial(least_free, group * 2 * w, held)
            )
            offset = min(choice.color - group * 2 * w, Δ)
        color = group * w + offset
    return color


def kuhn_wattenhofer_rounds(m: int, Δ: int) -> int:
    return len(list(_halvings(m, Δ + 1))) * (Δ + 2)


async def bek(node: Node, φ: int, m: int, Δ: int) -> int:
    """Barenboim, Elkin and Kuhn: split into classes of half the degree, colour those, and merge."""
    if Δ == 0:
        return 0
    schedule, w = defective_schedule(m, Δ, Δ // 2), Δ // 2 + 1
    my_class = await reduce_colors(node, φ, schedule)
    inside = await bek(await Subgraph.of_equals(node, Color(my_class)), φ, m, Δ // 2)
    return await kuhn_wattenhofer(node, my_class * w + inside, schedule.palette * w, Δ)


def bek_rounds(m: int, Δ: int) -> int:
    if Δ == 0:
        return 0
    schedule, w = defective_schedule(m, Δ, Δ // 2), Δ // 2 + 1
    merge = kuhn_wattenhofer_rounds(schedule.palette * w, Δ)
    return len(schedule.steps) + 1 + bek_rounds(m, Δ // 2) + merge


async def linear_coloring(node: Node, method: Method = "additive") -> int:
    """Deterministic (Δ+1)-colouring: Linial's colouring, then a reduction of its palette.

    Problem: (Δ+1)-colouring.
    Model: CONGEST.
    Nodes know: Δ and the ID bound.
    Rounds: O(Δ + log* n); O(Δ log Δ + log* n) for ``kuhn-wattenhofer``.
    Messages: one colour.
    Source: Barenboim, Elkin and Goldenberg (2018); Barenboim, Elkin and Kuhn (2014); Kuhn and
        Wattenhofer (2006).
    """
    Δ = node.max_degree
    if method == "additive" or Δ == 0:
        return 1 + await additive(node, node.id, node.id_bound, Δ)
    schedule = linial_schedule(node.id_bound, Δ)
    φ = await reduce_colors(node, node.id, schedule)
    return 1 + await (bek if method == "bek" else kuhn_wattenhofer)(node, φ, schedule.palette, Δ)


def linear_coloring_rounds(known: Known, method: str = "additive") -> int:
    return _rounds(Bounds.of(known), method)


@cache
def _rounds(known: Bounds, method: str) -> int:
    Δ = known.max_degree
    if method == "additive" or Δ == 0:
        return additive_rounds(known.id_bound, Δ)
    steps, m = linial_schedule(known.id_bound, Δ)
    return len(steps) + (bek_rounds if method == "bek" else kuhn_wattenhofer_rounds)(m, Δ)
