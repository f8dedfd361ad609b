"""Random regular graphs, up to millions of nodes."""

from typing import Any

from roundwise.graphs.draft import Draft, flatten
from roundwise.graphs.generators.spec import generator, require
from roundwise.graphs.limits import Limits


@generator
def regular(limits: Limits, n: int, d: int, seed: int = 0) -> Draft:
    """A random graph in which every degree is d."""
    require(d < n, "d must be less than n")
    require(n * d % 2 == 0, "n times d must be even, as each edge has two ends")
    limits.check(n, n * d // 2)
    # Both methods stall on a dense graph, so that is made as the complement of a sparse one.
    sparse = min(d, n - 1 - d)
    if n >= 20_000 or n * d > 400_000:
        ends = _paired_and_switched(n, sparse, seed)
        return Draft(range(n), ends if sparse == d else _complement(n, ends))
    import networkx as nx

    graph = nx.random_regular_graph(sparse, n, seed)
    return Draft(range(n), flatten((graph if sparse == d else nx.complement(graph)).edges()))


def _paired_and_switched(n: int, d: int, seed: int) -> Any:
    """Pair the n·d edge ends at random, then switch each loop or repeat with a random edge."""
    import numpy as np

    # Unlike the newer generators, this one promises the same stream in every numpy.
    rng = np.random.RandomState(np.random.MT19937(seed))
    ends = np.repeat(np.arange(n, dtype=np.int32), d)
    rng.shuffle(ends)
    u, v = ends[0::2], ends[1::2]

    def key(a: Any, b: Any) -> Any:
        return np.minimum(a, b).astype(np.int64) * n + np.maximum(a, b)

    while True:
        keys = key(u, v)
        order = np.argsort(keys, kind="stable")
        keys = keys[order]
        bad = np.union1d(order[1:][keys[1:] == keys[:-1]], np.flatnonzero(u == v))
        if not len(bad):
            return ends
        # Edges a-b and c-e become a-c and b-e, if both of these are new.
        end = rng.randint(len(ends), size=len(bad), dtype=np.int64)
        a, b, c, e = u[bad], v[bad], ends[end], ends[end ^ 1]
        fine = (a != c) & (b != e)
        for new in key(a, c), key(b, e):
            fine &= keys[np.searchsorted(keys, new) % len(keys)] != new
        uses = np.bincount(np.concatenate([bad[fine], end[fine] // 2]), minlength=len(u))
        fine &= (uses[bad] == 1) & (uses[end // 2] == 1)
        v[bad[fine]], ends[end[fine]] = c[fine], b[fine]


def _complement(n: int, ends: Any) -> Any:
    import numpy as np

    absent = np.ones((n, n), bool)
    absent[ends[0::2], ends[1::2]] = absent[ends[1::2], ends[0::2]] = False
    return np.argwhere(np.triu(absent, 1)).ravel()
