"""Whether a graph is as sparse as claimed."""

from collections.abc import Sequence


def denser_than(n: int, edges: Sequence[tuple[int, int]], k: int) -> list[int]:
    """Nodes that span more than k edges per node, or an empty list if there are none.

    There are none exactly if each edge can be given to one of its ends, k to a node: a flow.
    """
    if not edges:
        return []
    import numpy as np
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import breadth_first_order, maximum_flow

    m, ends = len(edges), np.array(edges)
    edge, source, sink = n + np.arange(m), n + m, n + m + 1
    tails = np.concatenate([np.full(m, source), edge, edge, np.arange(n)]).astype(np.int32)
    heads = np.concatenate([edge, ends[:, 0], ends[:, 1], np.full(n, sink)]).astype(np.int32)
    room = np.concatenate([np.ones(m), np.full(2 * m, 2), np.full(n, min(k, m))]).astype(np.int32)
    network = csr_array((room, (tails, heads)), shape=(sink + 1, sink + 1))
    flow = maximum_flow(network, source, sink)
    if flow.flow_value == m:
        return []
    reached = breadth_first_order((network - flow.flow) > 0, source, return_predecessors=False)
    return sorted(int(v) for v in reached if v < n)
