"""The fewest nodes that hit each of some sets: a least vertex cover or dominating set."""

import heapq
import math
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import chain
from typing import TypeAlias

Sets: TypeAlias = Sequence[Collection[int]]

WORK = 300_000
"""Members of sets that a search may visit. It is no time, so that every machine agrees."""


class TooHard(Exception):
    """The search gave up."""


def hit_with_fewer(sets: Sets, k: int) -> int | None:
    """The size of some hitting set of fewer than k nodes, or None if there is none."""
    if _floor(sets) >= k:
        return None
    taken, rest = _reduce(sets)
    if (found := taken + _greedy(rest)) >= k:
        found = taken + _BranchAndBound(WORK + 4 * sum(map(len, rest))).least(rest, k - taken)
    return found if found < k else None


class _BranchAndBound:
    def __init__(self, work: int) -> None:
        self.work = work

    def least(self, sets: Sets, cap: int) -> int:
        """The optimum, or the cap if that is less: branch and bound."""
        self.work -= sum(map(len, sets))
        if self.work < 0:
            raise TooHard
        total, rest = _reduce(sets)
        parts = [(part, _floor(part)) for part in _components(rest)]
        total += sum(floor for _, floor in parts)
        for part, floor in parts:
            if total >= cap:
                break
            best = min(cap - total + floor, _greedy(part))
            [(v, _)] = Counter(chain.from_iterable(part)).most_common(1)
            if best > floor:
                best = 1 + self.least([s for s in part if v not in s], best - 1)
            if best > floor:
                best = self.least([[u for u in s if u != v] for s in part], best)
            total += best - floor
        return min(total, cap)


def _places(sets: Sets) -> dict[int, set[int]]:
    """The sets in which each node lies."""
    places = defaultdict(set)
    for i, members in enumerate(sets):
        for v in members:
            places[v].add(i)
    return places


def _reduce(sets: Sets) -> tuple[int, Sets]:
    """Drop each set that holds another, and each node that another can stand in for.

    Returns how many nodes are then forced, and the sets that these leave. Of a forest, none.
    """
    left, places = dict(enumerate(map(set, sets))), _places(sets)
    shrunk, rarer = set(left), set(places)
    while shrunk or rarer:
        for i in shrunk:
            if i in left:
                for larger in _common([places[v] for v in left[i]]) - {i}:
                    for v in left.pop(larger):
                        places[v].remove(larger)
                        rarer.add(v)
        shrunk = set()
        for v in rarer:
            if places[v] and len(_common([left[i] for i in places[v]])) > 1:
                for i in places.pop(v):
                    left[i].remove(v)
                    shrunk.add(i)
        rarer = set()
    rest = [members for members in left.values() if len(members) > 1]
    return len(left) - len(rest), rest


def _common(sets: list[set[int]]) -> set[int]:
    return min(sets, key=len).intersection(*sets)


def _components(sets: Sets) -> Iterator[Sets]:
    places, seen = _places(sets), set()
    for first in range(len(sets)):
        if first not in seen:
            seen.add(first)
            part = [first]
            for i in part:
                for v in sets[i]:
                    fresh = places.pop(v, set()) - seen
                    seen |= fresh
                    part += fresh
            yield [sets[i] for i in part]


def _floor(sets: Sets) -> int:
    """A lower bound: shares for the sets, of which no node gets more than 1 in all."""
    count = Counter(chain.from_iterable(sets))
    used: set[int] = set()
    disjoint = 0
    for members in sorted(sets, key=lambda s: sum(count[v] for v in s)):
        if used.isdisjoint(members):
            used.update(members)
            disjoint += 1
    even = math.fsum(1 / max(count[v] for v in members) for members in sets)
    return max(disjoint, math.ceil(even - 1e-6))


def _greedy(sets: Sets) -> int:
    """An upper bound: always take the node that hits the most."""
    places = _places(sets)
    heap = sorted((-len(found), v) for v, found in places.items())
    taken = 0
    while heap:
        gain, v = heapq.heappop(heap)
        if len(places[v]) == -gain:
            taken += 1
            for i in list(places[v]):
                for u in sets[i]:
                    places[u].remove(i)
        elif places[v]:
            heapq.heappush(heap, (-len(places[v]), v))
    return taken
