"""An MIS that mends itself."""

from typing import Annotated

import attrs

from actors import Node
from algorithms.parameters import About


@attrs.frozen(order=True)
class Member:
    rank: int
    id: int


async def self_stabilizing_mis(
    node: Node, rounds: Annotated[int, About("How long to run.", least=0, most=10**9)] = 60
) -> bool:
    """Self-stabilizing MIS: in every round, be a member unless a higher neighbour is one.

    No node remembers anything but its own membership, so no fault leaves a lasting mark. Once
    faults stop, the highest node is right after one round, and each other node one round after
    its higher neighbours are.

    Problem: maximal independent set, from any state; the input, if any, is the first state.
    Model: CONGEST.
    Nodes know: n, and how long to run.
    Rounds: O(log n) after the last fault, with high probability, since the ranks are random.
    Messages: one rank and ID.
    Source: the greedy MIS as a self-stabilizing rule; Fischer and Noever (2018) bound its depth.
    """
    me = Member(node.rng.getrandbits(node.n.bit_length()), node.id)
    member = bool(node.input)
    for _ in range(rounds):
        heard = await node.broadcast(me, to=None if member else ())
        if member != (member := all(me > other for other in heard.values())):
            node.note(member=member)
    return member
