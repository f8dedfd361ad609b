"""Sparse graphs with large degrees, which give the arboricity, tree and girth algorithms work."""

import math
from array import array
from collections.abc import Iterator
from itertools import count, islice, product
from random import Random

from roundwise.graphs.generators.classic import cycle
from roundwise.graphs.generators.spec import generator, require
from roundwise.graphs.limits import Limits
from roundwise.graphs.raw import RawGraph, flatten


@generator
def forests(
    limits: Limits, n: int, k: int, hubs: int = 0, share: float = 0.5, seed: int = 0
) -> RawGraph:
    """The union of k random trees, in which this share of the nodes hang from the first `hubs`."""
    require(hubs <= n, "hubs must be at most n")
    require(share <= 1, "share is a probability, from 0 to 1")
    limits.check(n, k * max(n - 1, 1))
    rng, ends = Random(seed), array("i")
    for _ in range(k):
        order = array("i", rng.sample(range(hubs), hubs))
        order.fromlist(rng.sample(range(hubs, n), n - hubs))
        for place in range(1, n):
            among = min(place, hubs) if hubs and rng.random() < share else place
            ends.extend((order[place], order[rng.randrange(among)]))
    return RawGraph(range(n), ends)


@generator
def hubtree(
    limits: Limits, hubs: int, degree: int, fanout: int = 0, scales: int = 1, seed: int = 0
) -> RawGraph:
    """A tree in which the nodes 0..hubs-1 have this degree, and all others 1 or 2.

    With a fanout, each hub has up to so many hubs as children; with none, a node lies between two
    hubs. With scales, the hubs form so many equal groups, each of half the degree of the last.
    """
    require(1 <= scales <= hubs, "hubs must be 1 or more, and scales from 1 to hubs")
    require(
        degree >> (scales - 1) >= 2, "the smallest degree, degree / 2^(scales-1), must be 2 or more"
    )
    require(fanout < degree, "fanout must be less than degree")
    limits.check(hubs)
    firsts = [-(-scale * hubs // scales) for scale in range(scales + 1)]
    spokes = sum((firsts[s + 1] - firsts[s]) * (degree >> s) for s in range(scales))
    n = spokes + (2 - hubs if fanout else 1)
    limits.check(n, n - 1)
    rng, ends, fresh = Random(seed), array("i"), count(hubs)
    free = [degree >> (hub * scales // hubs) for hub in range(hubs)]
    parents, children = [0], [0] * hubs
    for hub in range(1, hubs):
        place = 0 if fanout else rng.randrange(len(parents))
        parent = parents[place]
        if fanout:
            ends.extend((parent, hub))
        else:
            between = next(fresh)
            ends.extend((parent, between, between, hub))
        free[parent] -= 1
        free[hub] -= 1
        children[parent] += 1
        if not free[parent] or children[parent] == fanout:
            del parents[place]
        parents.append(hub)
    for hub in range(hubs):
        ends += flatten((hub, leaf) for leaf in islice(fresh, free[hub]))
    return RawGraph(range(n), ends)


@generator
def girth(limits: Limits, n: int, d: int, seed: int = 0) -> RawGraph:
    """A graph with cycles, none shorter than 7, and degrees of at most d, mostly d itself.

    It is a random lift of a d-regular part of Wenger's graph of girth 8. To reach exactly n nodes,
    a few are removed or a few edges subdivided.
    """
    require(d >= 2 and n >= 7, "a cycle of length 7 needs n of 7 or more, and d of 2 or more")
    limits.check(n, n * d // 2)
    if d == 2:
        return cycle(limits, n)
    require(d**3 <= n, f"girth above 6 at degree {d} needs n of more than {d**3:,}")
    primes = list(islice(_primes_from(d), 4))
    least = math.ceil(0.8 * 2 * d * primes[0] ** 2)
    require(n >= least, f"girth above 6 at degree {d} needs n of {least:,} or more here")
    choices = [(q, max(1, round(n / (2 * d * q * q)))) for q in primes]
    q, sheets = min(choices, key=lambda c: abs(math.log(2 * d * c[0] ** 2 * c[1] / n)))
    side = d * q * q
    size = 2 * side * sheets
    rng = Random(seed)
    names = rng.sample(range(max(n, size)), max(n, size))
    ends, turn = array("i"), list(range(sheets))
    for x, y, z, slope in product(range(d), range(q), range(q), range(d)):
        here = (x * q + y) * q + z
        there = side + (slope * q + (x * slope - y) % q) * q + (x * slope**2 - z) % q
        rng.shuffle(turn)
        for sheet, other in enumerate(turn):
            u, v = names[here * sheets + sheet], names[there * sheets + other]
            if u < n and v < n:
                ends.extend((u, v))
    extra = names[size:]
    for middle, edge in zip(extra, rng.sample(range(len(ends) // 2), len(extra)), strict=True):
        ends.extend((middle, ends[2 * edge]))
        ends[2 * edge] = middle
    return RawGraph(range(n), ends)


def _primes_from(first: int) -> Iterator[int]:
    return (q for q in count(first) if all(q % f for f in range(2, math.isqrt(q) + 1)))
