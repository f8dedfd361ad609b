"""Leader election."""

import attrs

from actors import Node


@attrs.frozen
class Largest:
    id: int


async def leader(node: Node) -> int:
    """Elect the largest ID of each component, by flooding.

    Problem: all nodes of a component output the same node's ID.
    Model: CONGEST.
    Nodes know: n.
    Rounds: n - 1, since no node can tell sooner that the flood is over.
    Messages: one ID.
    Source: folklore (FloodMax, sending only news).
    """
    end = node.round + node.n - 1
    best, news = node.id, True
    while node.round < end:
        heard = await (node.broadcast(Largest(best)) if news else node.listen(until=end))
        largest = max((message.id for message in heard.values()), default=best)
        if news := largest > best:
            best = largest
            node.note(best=best)
    return best
