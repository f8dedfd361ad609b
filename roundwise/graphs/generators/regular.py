"""Random regular graphs, up to millions of nodes."""

from typing import Any

from roundwise.graphs.generators.spec import generator, require
from roundwise.graphs.limits import Limits
from roundwise.graphs.packing import blocks
from roundwise.graphs.raw import RawGraph, flatten


@generator
def regular(limits: Limits, n: int, d: int, seed: int = 0) -> RawGraph:
    """A random graph in which every degree is d."""
    require(d < n, "d must be less than n")
    require(n * d % 2 == 0, "n times d must be even, as each edge has two ends")
    limits.check(n, n * d // 2)
    # Both methods stall on a dense graph, so that is made as the complement of a sparse one.
    sparse = min(d, n - 1 - d)
    if n >= 20_000 or n * d > 400_000:
        ends = _paired_and_switched(n, sparse, seed)
        return RawGraph(range(n), ends if sparse == d else _complement(n, ends))
    import networkx as nx

    graph = nx.random_regular_graph(sparse, n, seed)
    return RawGraph(range(n), flatten((graph if sparse == d else nx.complement(graph)).edges()))


def _paired_and_switched(n: int, d: int, seed: int) -> Any:
    """Pair the n·d edge ends at random, then switch each loop or repeat with a random edge."""
    import numpy as np

    # Unlike the newer generators, this one promises the same stream in every numpy.
    rng = np.random.RandomState(np.random.MT19937(seed))
    ends = np.repeat(np.arange(n, dtype=np.int32), d)
    rng.shuffle(ends)
    u, v = ends[0::2], ends[1::2]

    keys = np.empty(len(u), np.int64)

    def key(a: Any, b: Any) -> Any:
        return np.minimum(a, b).astype(np.int64) * n + np.maximum(a, b)

    def repeats() -> Any:
        """Sort the keys in place, and find each edge that equals an earlier one."""
        for block, a, b in zip(blocks(keys), blocks(u), blocks(v), strict=True):
            block[:] = key(a, b)
        keys.sort()
        twice = keys[1:][keys[1:] == keys[:-1]]
        touched = np.zeros(n, bool)
        touched[twice // n] = True
        near = np.flatnonzero(touched[u] | touched[v])
        return np.delete(near, np.unique(key(u[near], v[near]), return_index=True)[1])

    while True:
        bad = np.union1d(repeats(), np.flatnonzero(u == v))
        if not len(bad):
            return ends
        # Edges a-b and c-e become a-c and b-e, if both of these are new.
        end = rng.randint(len(ends), size=len(bad), dtype=np.int64)
        a, b, c, e = u[bad], v[bad], ends[end], ends[end ^ 1]
        fine = (a != c) & (b != e)
        for new in key(a, c), key(b, e):
            fine &= keys[np.searchsorted(keys, new) % len(keys)] != new
        used, uses = np.unique(np.concatenate([bad[fine], end[fine] // 2]), return_counts=True)
        fine &= np.isin(bad, used[uses == 1]) & np.isin(end // 2, used[uses == 1])
        v[bad[fine]], ends[end[fine]] = c[fine], b[fine]


def _complement(n: int, ends: Any) -> Any:
    import numpy as np

    absent = np.ones((n, n), bool)
    absent[ends[0::2], ends[1::2]] = absent[ends[1::2], ends[0::2]] = False
    return np.argwhere(np.triu(absent, 1)).ravel()
