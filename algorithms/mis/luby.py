"""Luby's algorithm."""

import attrs

from actors import Node, Signal


@attrs.frozen
class Priority:
    r: int


def random_priority(node: Node) -> int:
    """A positive integer that stands for a real in (0, 1). Neighbours that tie both wait."""
    return node.rng.getrandbits(max(24, 3 * node.n.bit_length())) + 1


async def luby(node: Node) -> bool:
    """Luby's MIS with random priorities: local maxima join, and their neighbours leave.

    Problem: maximal independent set.
    Model: CONGEST.
    Nodes know: n.
    Rounds: O(log n) with high probability, three to a step.
    Messages: one priority of O(log n) bits.
    Source: Luby (1986).
    """
    live = set(node.ports)
    while live:
        r = random_priority(node)
        heard = await node.broadcast(Priority(r), to=live)
        if all(r > other.r for other in heard.values()):
            node.decide(True)
            await node.broadcast(Signal.JOIN, to=live)
            return True
        if joined := await node.next_round():
            node.decide(False)
            await node.broadcast(Signal.LEAVE, to=live.difference(joined))
            return False
        live.difference_update(await node.next_round())
    return True
