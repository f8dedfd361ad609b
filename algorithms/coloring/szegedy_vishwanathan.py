"""A colour reduction that takes two logarithms in one round, where Linial's takes one."""

import hashlib
import math
from functools import cache
from typing import NamedTuple

from actors import Known, Node
from algorithms.coloring.linial import Color, Schedule, linial_schedule, reduce_colors
from algorithms.maths import ceil_log2

MOST_PATTERNS = 10**6
"""The search for a family gives up beyond this many pairs of positions and pattern."""
_WORD_BITS = 256


class FamilyPlan(NamedTuple):
    families: tuple[tuple[int, ...], ...]
    rest: Schedule

    @property
    def rounds(self) -> int:
        return len(self.families) + len(self.rest.steps)


def family(b: int, k: int, fewer_than: int) -> tuple[int, ...] | None:
    """The shortest prefix of fixed b-bit words that shows all patterns on every k positions."""
    if b > _WORD_BITS or 2**k >= fewer_than or math.comb(b, k) * 2**k > MOST_PATTERNS:
        return None
    digests = (hashlib.sha256(str(j).encode()).digest() for j in range(fewer_than - 1))
    words = [int.from_bytes(digest) % 2**b for digest in digests]
    # Sets of words are bit masks over their indices.
    ones = [sum((word >> i & 1) << j for j, word in enumerate(words)) for i in range(b)]

    def needed(agreeing: int, first: int, left: int) -> int:
        """The prefix that shows every way to fix ``left`` more positions from ``first`` on."""
        if not (left and agreeing):
            return (agreeing & -agreeing).bit_length() or fewer_than
        return max(
            needed(agreeing & column, i + 1, left - 1)
            for i in range(first, b - left + 1)
            for column in (ones[i], ~ones[i])
        )

    size = needed(2 ** len(words) - 1, 0, k)
    return tuple(words[:size]) if size < fewer_than else None


@cache
def plan(m: int, Δ: int) -> FamilyPlan:
    """Use families for as long as they leave fewer colours than Linial's next step."""
    families: list[tuple[int, ...]] = []
    while True:
        rest, b = linial_schedule(m, Δ), max(1, ceil_log2(m))
        if not (F := family(b, min(b, Δ), rest.steps[0].q ** 2 if rest.steps else m)):
            return FamilyPlan(tuple(families), rest)
        families.append(F)
        m = len(F)


def plan_for(known: Known) -> FamilyPlan:
    return plan(known.id_bound, known.max_degree)


async def szegedy_vishwanathan(node: Node) -> int:
    """Linial's colouring, sped up for small Δ: name a word that agrees with you where it counts.

    A variant. The original's set families are shown to exist, and this one searches for them.
    That saves a round only for Δ ≤ 3 or so, and it lacks the original's ½ log* n + O(1).

    Problem: colouring with at most P² colours, where P is the least prime above 2Δ.
    Model: CONGEST.
    Nodes know: Δ and the ID bound.
    Rounds: O(log* n).
    Messages: one colour.
    Source: Szegedy and Vishwanathan (1993).
    """
    (families, rest), color = plan_for(node), node.id
    with node.phase("families"):
        for F in families:
            # 1. For each neighbour, note the lowest bit in which we differ.
            noted = 0
            for other in (await node.broadcast(Color(color))).values():
                noted |= (differ := color ^ other.color) & -differ
            # 2. Both ends of an edge noted the same bit, so their words differ.
            color = next(j for j, word in enumerate(F) if not (word ^ color) & noted)
            node.note(color=color)
    with node.phase("linial"):
        return 1 + await reduce_colors(node, color, rest)


Plan = FamilyPlan  # As released.
