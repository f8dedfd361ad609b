"""Generators with no chance in them."""

from array import array
from itertools import chain, combinations, pairwise

from roundwise.graphs.generators.spec import directed, generator, require
from roundwise.graphs.limits import Limits
from roundwise.graphs.packing import as_positions
from roundwise.graphs.raw import RawGraph, flatten

_HUGE_EXPONENT = 100
"""An exponent that is past every limit already, so that no larger power is computed."""


@directed
@generator
def path(limits: Limits, n: int) -> RawGraph:
    """n nodes in a line."""
    limits.check(n, n - 1)
    return RawGraph(range(n), flatten(pairwise(range(n))))


@directed
@generator
def cycle(limits: Limits, n: int) -> RawGraph:
    """n nodes in a ring."""
    require(n >= 3, "a cycle needs n of 3 or more")
    limits.check(n, n)
    return RawGraph(range(n), flatten(pairwise(chain(range(n), [0]))))


@generator
def star(limits: Limits, n: int) -> RawGraph:
    """Node 0 and its n - 1 leaves."""
    limits.check(n, n - 1)
    return RawGraph(range(n), flatten((0, leaf) for leaf in range(1, n)))


@generator
def complete(limits: Limits, n: int) -> RawGraph:
    """Every pair of n nodes is an edge."""
    limits.check(n, n * (n - 1) // 2)
    return RawGraph(range(n), flatten(combinations(range(n), 2)))


@directed
@generator
def grid(limits: Limits, rows: int, cols: int) -> RawGraph:
    """A lattice numbered row by row, with node v at (column, row)."""
    n = rows * cols
    limits.check(n, 2 * n - rows - cols)
    across = ((v - 1, v) for v in range(n) if v % cols)
    down = ((v - cols, v) for v in range(cols, n))
    positions = as_positions(
        array("d", chain.from_iterable((v % cols, v // cols) for v in range(n)))
    )
    return RawGraph(range(n), flatten(chain(across, down)), positions)


@directed
@generator
def torus(limits: Limits, rows: int, cols: int) -> RawGraph:
    """A grid whose rows and columns close into rings."""
    require(min(rows, cols) >= 3, "a torus needs 3 or more rows and columns")
    n = rows * cols
    limits.check(n, 2 * n)
    across = ((v, v - v % cols + (v + 1) % cols) for v in range(n))
    down = ((v, (v + cols) % n) for v in range(n))
    return RawGraph(range(n), flatten(chain(across, down)))


@generator
def hypercube(limits: Limits, d: int) -> RawGraph:
    """The numbers of d bits, joined where they differ in one."""
    n = 2 ** min(d, _HUGE_EXPONENT)
    limits.check(n, d * n // 2)
    return RawGraph(
        range(n), flatten((v, v ^ 1 << i) for v in range(n) for i in range(d) if v >> i & 1)
    )


@generator
def balanced(limits: Limits, fanout: int, depth: int) -> RawGraph:
    """A tree numbered level by level, with all leaves at one depth below node 0."""
    require(fanout >= 1, "fanout must be 1 or more")
    n = (fanout ** min(depth + 1, _HUGE_EXPONENT) - 1) // (fanout - 1) if fanout > 1 else depth + 1
    limits.check(n, n - 1)
    return RawGraph(range(n), flatten((v, (v - 1) // fanout) for v in range(1, n)))


@generator
def karate(limits: Limits) -> RawGraph:
    """Zachary's karate club (1977)."""
    import networkx as nx

    graph = nx.karate_club_graph()
    limits.check(len(graph), graph.number_of_edges())
    return RawGraph(range(len(graph)), flatten(graph.edges()))
