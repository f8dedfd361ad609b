"""Generators with no chance in them."""

from itertools import chain, combinations, pairwise

from roundwise.graphs.draft import Draft, flatten
from roundwise.graphs.generators.spec import generator, require
from roundwise.graphs.limits import Limits


@generator
def path(limits: Limits, n: int) -> Draft:
    """n nodes in a line."""
    limits.check(n, n - 1)
    return Draft(range(n), flatten(pairwise(range(n))))


@generator
def cycle(limits: Limits, n: int) -> Draft:
    """n nodes in a ring."""
    require(n >= 3, "a cycle needs n of 3 or more")
    limits.check(n, n)
    return Draft(range(n), flatten(pairwise(chain(range(n), [0]))))


@generator
def star(limits: Limits, n: int) -> Draft:
    """Node 0 and its n - 1 leaves."""
    limits.check(n, n - 1)
    return Draft(range(n), flatten((0, leaf) for leaf in range(1, n)))


@generator
def complete(limits: Limits, n: int) -> Draft:
    """Every pair of n nodes is an edge."""
    limits.check(n, n * (n - 1) // 2)
    return Draft(range(n), flatten(combinations(range(n), 2)))


@generator
def grid(limits: Limits, rows: int, cols: int) -> Draft:
    """A lattice numbered row by row, with node v at (column, row)."""
    n = rows * cols
    limits.check(n, 2 * n - rows - cols)
    across = ((v - 1, v) for v in range(n) if v % cols)
    down = ((v - cols, v) for v in range(cols, n))
    positions = [(float(v % cols), float(v // cols)) for v in range(n)]
    return Draft(range(n), flatten(chain(across, down)), positions)


@generator
def karate(limits: Limits) -> Draft:
    """Zachary's karate club (1977)."""
    import networkx as nx

    graph = nx.karate_club_graph()
    limits.check(len(graph), graph.number_of_edges())
    return Draft(range(len(graph)), flatten(graph.edges()))
