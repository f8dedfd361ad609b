"""The usual random graphs, as flat lists of edges: networkx's dictionaries would not fit."""

import math
from array import array
from collections.abc import Iterator
from random import Random

from roundwise.graphs.generators.spec import generator, require
from roundwise.graphs.limits import Limits
from roundwise.graphs.packing import as_positions
from roundwise.graphs.raw import RawGraph, flatten


def each_with_chance(count: int, p: float, rng: Random) -> Iterator[int]:
    """Each number below the count with probability p, in ascending order."""
    log_miss = math.log1p(-p) if p < 1 else -math.inf
    taken = -1
    while p:
        # The gap to the next is geometric, so the work follows those taken, not the count.
        taken += 1 + int(min(math.log1p(-rng.random()) / log_miss, count))
        if taken >= count:
            return
        yield taken


@generator
def gnp(limits: Limits, n: int, p: float, seed: int = 0) -> RawGraph:
    """Each pair is an edge with probability p."""
    require(p <= 1, "p is a probability, from 0 to 1")
    limits.check(n)
    pairs = n * (n - 1) // 2
    limits.check(n, round(p * pairs))
    ends = array("i")
    for pair in each_with_chance(pairs, p, Random(seed)):
        v = (1 + math.isqrt(1 + 8 * pair)) // 2
        ends.extend((v, pair - v * (v - 1) // 2))
    return RawGraph(range(n), ends)


@generator
def tree(limits: Limits, n: int, seed: int = 0) -> RawGraph:
    """A uniformly random labelled tree."""
    limits.check(n, n - 1)
    rng, order = Random(seed), list(range(n))
    rng.shuffle(order)
    # Aldous's construction (1990): join v to min(v - 1, a uniform node), then relabel at random.
    edges = ((order[v], order[min(v - 1, rng.randrange(n))]) for v in range(1, n))
    return RawGraph(range(n), flatten(edges))


@generator
def ba(limits: Limits, n: int, m: int, seed: int = 0) -> RawGraph:
    """Barabási–Albert: from a star, each new node joins m others, chosen by their degree."""
    require(1 <= m < n, "m must be from 1 to n - 1")
    limits.check(n, m * (n - m))
    rng = Random(seed)
    ends = flatten((0, leaf) for leaf in range(1, m + 1))
    for v in range(m + 1, n):
        chosen: set[int] = set()
        while len(chosen) < m:
            chosen.add(rng.choice(ends))
        for u in sorted(chosen):
            ends.extend((v, u))
    return RawGraph(range(n), ends)


@generator
def geometric(limits: Limits, n: int, r: float, seed: int = 0) -> RawGraph:
    """Random points in the unit square, joined when at most r apart."""
    limits.check(n)
    near = math.pi * r**2 - 8 * r**3 / 3 + r**4 / 2 if r < 1 else 1
    limits.check(n, round(near * n * (n - 1) / 2))
    rng, ends = Random(seed), array("i")
    xy = array("d", (rng.random() for _ in range(2 * n)))
    side = max(r, (n + 1) ** -0.5)
    width = int(1 / side) + 3  # With a margin of empty cells.
    # Each cell's nodes form a chain, from the latest back to -1.
    latest, earlier = array("i", [-1]) * width**2, array("i", [-1]) * n
    around = [x * width + y for x in (-1, 0, 1) for y in (-1, 0, 1)]
    for v in range(n):
        here = xy[2 * v], xy[2 * v + 1]
        cell = (int(here[0] / side) + 1) * width + int(here[1] / side) + 1
        for step in around:
            u = latest[cell + step]
            while u >= 0:
                if math.dist(here, (xy[2 * u], xy[2 * u + 1])) <= r:
                    ends.extend((v, u))
                u = earlier[u]
        earlier[v], latest[cell] = latest[cell], v
    return RawGraph(range(n), ends, as_positions(xy))
