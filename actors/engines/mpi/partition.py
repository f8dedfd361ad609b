"""Which nodes a rank steps, and what it unpacks of the graph for them."""

from itertools import accumulate

import attrs

from actors.runtime.packed import lengths
from actors.topology import Topology

_NODE_WEIGHT = 10
"""Stepping a node costs about as much as delivering this many messages."""


def borders(topology: Topology, shards: int) -> list[int]:
    """Shard r is ``range(borders[r], borders[r + 1])``. All have about the same work."""
    total = _NODE_WEIGHT * topology.n + 2 * topology.edge_count
    work = (_NODE_WEIGHT + degree for degree in lengths(topology.neighbours))
    found: list[int] = []
    for v, before in enumerate(accumulate(work, initial=0)):
        while len(found) <= shards and before * shards >= total * len(found):
            found.append(v)
    return found


@attrs.frozen(eq=False, repr=False, kw_only=True)
class ShardTopology(Topology):
    """A graph as one shard reads it: the rows of all other shards' nodes are empty."""

    neighbours: list[tuple[int, ...]]
    ascending: bool
    back_ports: list[tuple[int, ...]]

    @classmethod
    def of(cls, graph: Topology, own: range) -> "ShardTopology":
        rows: list[tuple[int, ...]] = [()] * graph.n
        near: dict[int, int] = {}  # One int object for each node, however many rows name it.
        for v in own:
            row = graph.neighbours[v]
            rows[v] = tuple(map(near.setdefault, row, row))
        heard_on: dict[int, list[int]] = {v: [] for v in own}
        for u in sorted(near):
            for port, v in enumerate(rows[u] or graph.neighbours[u]):
                if v in heard_on:
                    heard_on[v].append(port)
        back: list[tuple[int, ...]] = [()] * graph.n
        for v, ports in heard_on.items():
            if not graph.ascending:
                port_of = dict(zip(sorted(rows[v]), ports, strict=True))
                ports = [port_of[u] for u in rows[v]]
            back[v] = tuple(ports)
        return cls(
            graph.labels,
            neighbours=rows,
            weights=graph.weights,
            arrows=graph.arrows,
            ascending=graph.ascending,
            back_ports=back,
        )
