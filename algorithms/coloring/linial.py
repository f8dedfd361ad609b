"""Linial's colour reduction, and Kuhn's defective form of it."""

from collections.abc import Collection
from functools import cache
from typing import NamedTuple

import attrs

from actors import Known, Node
from algorithms.maths import ceil_log2, ceil_root, prime_above


@attrs.frozen
class Color:
    color: int


class PolynomialStep(NamedTuple):
    """Colours are read as polynomials of degree ``d`` over the field of ``q`` elements."""

    q: int
    d: int


class Schedule(NamedTuple):
    steps: tuple[PolynomialStep, ...]
    palette: int


def _best_step(m: int, A: int, allowance: int = 0) -> PolynomialStep | None:
    # q must exceed both of these. Only the least such floor needs a prime: others can be vast.
    floors: dict[int, int] = {}
    for d in range(1, ceil_log2(m) + 1):
        rivals, root = A * d // (allowance + 1), ceil_root(m, d + 1) - 1
        floors[d] = max(rivals, root)
        if rivals >= root:  # From here on the floors only rise.
            break
    if not floors or (q := prime_above(min(floors.values()))) ** 2 >= m:
        return None
    return PolynomialStep(q, min(d for d, floor in floors.items() if floor < q))


@cache
def linial_schedule(m: int, A: int) -> Schedule:
    """The steps from m colours down to O(A²), for nodes with at most A rivals."""
    steps = []
    while step := _best_step(m, A):
        steps.append(step)
        m = step.q**2
    return Schedule(tuple(steps), m)


@cache
def defective_schedule(m: int, A: int, D: int) -> Schedule:
    """The steps down to O((A/D)²) colours. Their allowances add up to at most the defect D."""

    def of_length(T: int) -> Schedule:
        steps, palette = [], m
        for halvings in range(T, 0, -1):
            if step := _best_step(palette, A, D >> halvings):
                steps.append(step)
                palette = step.q**2
        return Schedule(tuple(steps), palette)

    return min(map(of_length, range(1, ceil_log2(D + 1) + 5)), key=lambda plan: plan.palette)


def _value(color: int, x: int, q: int) -> int:
    """The polynomial whose coefficients are the colour's digits in base q, at x."""
    total, power = 0, 1
    while color and power:
        color, digit = divmod(color, q)
        total, power = total + digit * power, power * x % q
    return total % q


def _recolor(color: int, rivals: list[int], q: int) -> int:
    """The point of our polynomial's graph that the fewest rivals share; the first such."""
    best = len(rivals) + 1, 0
    for x in range(q):
        mine = _value(color, x, q)
        best = min(best, (sum(_value(rival, x, q) == mine for rival in rivals), x * q + mine))
        if not best[0]:
            break
    return best[1]


async def reduce_colors(
    node: Node, color: int, schedule: Schedule, rivals: Collection[int] | None = None
) -> int:
    """Follow a schedule, one round a step. ``rivals`` are ports: all, or Arb-Linial's parents."""
    for step in schedule.steps:
        heard = await node.broadcast(Color(color))
        others = [c.color for port, c in heard.items() if rivals is None or port in rivals]
        color = _recolor(color, [other for other in others if other != color], step.q)
    return color


def linial_rounds(known: Known) -> int:
    return len(linial_schedule(known.id_bound, known.max_degree).steps)


async def linial(node: Node) -> int:
    """Linial's colouring: each round shrinks the palette to about its logarithm.

    Problem: colouring with at most P² colours, where P is the least prime above 2Δ.
    Model: CONGEST.
    Nodes know: Δ and the ID bound.
    Rounds: O(log* n); none if the IDs are already that few.
    Messages: one colour.
    Source: Linial (1992).
    """
    return 1 + await reduce_colors(node, node.id, linial_schedule(node.id_bound, node.max_degree))


Step = PolynomialStep  # As released.
