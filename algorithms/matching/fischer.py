"""Maximal matching by rounding a fractional one."""

from fractions import Fraction
from functools import partial

from actors import Bounds, Known, Node, Signal
from algorithms.coloring.linial import linial_schedule, reduce_colors
from algorithms.matching.doubling import match_in_two_roles, repetition_rounds
from algorithms.matching.pairing import Pairing, Partner
from algorithms.matching.splitter import arrow_length, split, splitter_rounds
from algorithms.maths import ceil_log2, steps_to_vanish
from algorithms.rounds import sleep_until
from algorithms.virtual import Subgraph


def _repetitions(known: Known) -> int:
    return steps_to_vanish(known.n // 2, Fraction(23, 24))


def _rounding_rounds(k: int) -> int:
    return k + k * splitter_rounds(arrow_length(k))


async def fractional_matching(role: Node, k: int) -> dict[int, int]:
    """Edge values, in units of 2^-k, such that each edge has an end with a load above 1/2."""
    value, end = dict.fromkeys(role.ports, 1), role.round + k
    growing = set(role.ports)
    while growing and role.round < end and 2 * sum(value.values()) <= 2**k:
        growing &= (await role.broadcast(Signal.LOW, to=growing)).keys()
        for port in growing:
            value[port] *= 2
    await sleep_until(role, end)
    return value


async def round_values(role: Node, left: bool, value: dict[int, int], k: int) -> dict[int, int]:
    """From the smallest value up: half of its edges double, and the others drop to 0."""
    for smallest in (2**i for i in range(k)):
        level = [port for port in value if value[port] == smallest]
        kept = await split(role, [level], left, arrow_length(k))
        value = value | {port: 2 * smallest * (port in kept) for port in level}
    return value


async def _candidate(k: int, role: Node, left: bool) -> int | None:
    value = await round_values(role, left, await fractional_matching(role, k), k)
    return next((port for port in value if value[port] == 2**k), None)


async def match_fischer(M: Pairing, known: Known) -> None:
    """Returns early once the node has its output, and otherwise after `match_fischer_rounds`."""
    node, k = M.node, ceil_log2(known.max_degree)
    # Colouring once takes log* n out of the loop.
    schedule = linial_schedule(known.id_bound, known.max_degree)
    with node.phase("linial"):
        color = await reduce_colors(Subgraph(node, M.live), node.id, schedule)
    for _ in range(_repetitions(known)):
        if M.open:
            await match_in_two_roles(
                M, partial(_candidate, k), _rounding_rounds(k), color, schedule.palette
            )


def match_fischer_rounds(known: Known) -> int:
    steps, palette = linial_schedule(known.id_bound, known.max_degree)
    each = repetition_rounds(_rounding_rounds(ceil_log2(known.max_degree)), palette)
    return len(steps) + _repetitions(known) * each


async def fischer(node: Node) -> Partner:
    """A variant of Fischer's deterministic maximal matching by rounding.

    It rounds all the way to an integral matching, with the splitter of ``hkp``, where hers stops
    at a constant value and finishes on a graph of constant degree.

    Problem: maximal matching.
    Model: CONGEST.
    Nodes know: n, Δ and the ID bound.
    Rounds: O(log² Δ · log n).
    Messages: O(1) words.
    Source: Fischer (2017).
    """
    M = await Pairing.start(node)
    end = node.round + match_fischer_rounds(node)
    await match_fischer(M, Bounds.of(node))
    await sleep_until(node, end)
    return M.output
