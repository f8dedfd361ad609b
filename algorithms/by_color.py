"""From a proper colouring to an MIS or a list colouring, one colour class a round."""

from collections.abc import Sequence

from actors import Inbox, Node, Signal
from algorithms.coloring.linial import Color
from algorithms.rounds import take_turns


async def sweep_mis(node: Node, color: int, colors: int) -> bool:
    """In your colour's round, join unless a neighbour has."""
    said, _ = await take_turns(node, color, colors, lambda heard: None if heard else Signal.JOIN)
    return said is Signal.JOIN


async def sweep_lists(node: Node, color: int, colors: int, own: Sequence[int]) -> int:
    """In your colour's round, take the first colour on your list that no neighbour has taken."""

    def first_free(heard: Inbox) -> Color:
        taken = {said.color for said in heard.values()}
        # None is free only if a bound was false; the check after Phase II catches the clash.
        return Color(next((choice for choice in own if choice not in taken), own[0]))

    said, _ = await take_turns(node, color, colors, first_free)
    return said.color
