"""A sparse spanner, by clusters that thin out as they grow."""

from typing import Annotated

import attrs

from actors import Node, Signal
from algorithms.parameters import About
from algorithms.rounds import sleep_until


@attrs.frozen
class Cluster:
    centre: int
    sampled: bool


async def baswana_sen(
    node: Node, k: Annotated[int, About("The stretch is 2k - 1.", least=1, most=100)] = 2
) -> list[int]:
    """Sample the clusters k - 1 times. A node whose cluster drops out joins the nearest one left.

    Problem: a (2k - 1)-spanner of O(k n^(1+1/k)) edges in expectation; a node outputs their ports.
    Model: CONGEST. No weight is negative.
    Nodes know: n, k, and the weights of their edges.
    Rounds: k(k + 3)/2.
    Messages: one ID and a flag.
    Source: Baswana and Sen (2007).
    """
    centre, children = node.id, list[int]()
    live = sorted(node.ports, key=lambda port: node.channels[port].weight)
    spanner: set[int] = set()
    node.note(cluster=centre)
    for radius in range(k):  # pragma: no branch (the last time, every node leaves)
        # 1. Each centre tosses a coin for its cluster. The last time, none is sampled.
        end = node.round + radius
        if centre == node.id:
            sampled = radius < k - 1 and node.rng.random() < node.n ** (-1 / k)
        else:
            sampled = bool(await node.listen(until=end))
        for port in children if sampled else ():
            node.channels[port].send(Signal.SELECT)
        await sleep_until(node, end)
        node.note(sampled=sampled)
        # 2. Learn the neighbours' clusters, and discard the edges within our own.
        beyond = await node.broadcast(Cluster(centre, sampled), to=live)
        live = [port for port in live if beyond[port].centre != centre]
        # 3. Unless sampled, keep the lightest edge to each cluster, up to the nearest sampled one.
        kept: dict[Cluster, int] = {}
        parent = None
        for port in () if sampled else live:
            kept.setdefault(beyond[port], port)
            if beyond[port].sampled:
                parent, centre, children = port, beyond[port].centre, []
                break
        # 4. Discard all other edges to those clusters, and tell the other ends.
        told = {port: Signal.DROP for port in live if beyond[port] in kept}
        told |= {port: Signal.CHILD if port == parent else Signal.KEEP for port in kept.values()}
        heard = await node.exchange(told)
        spanner.update(kept.values(), (port for port in heard if heard[port] is not Signal.DROP))
        children += [port for port in heard if heard[port] is Signal.CHILD]
        live = [port for port in live if port not in told and port not in heard]
        clustered = sampled or parent is not None
        node.note(cluster=centre if clustered else None, edges=sorted(spanner))
        if not clustered:
            break
    return sorted(spanner)
