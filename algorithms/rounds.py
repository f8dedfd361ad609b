"""Small ways of passing rounds that many behaviours share."""

from collections.abc import Callable
from typing import TypeVar

import attrs

from actors import Inbox, Node

T = TypeVar("T")


@attrs.frozen
class Hello:
    id: int


async def neighbour_ids(node: Node) -> dict[int, int]:
    """The ID behind each port. One round."""
    return {port: hello.id for port, hello in (await node.broadcast(Hello(node.id))).items()}


async def sleep_until(node: Node, round: int) -> Inbox:
    """Stay silent until this round, and return the last message heard on each port."""
    heard: Inbox = {}
    while node.round < round:
        heard |= await node.listen(round)
    return heard


async def take_turns(
    node: Node, turn: int, turns: int, choose: Callable[[Inbox], T]
) -> tuple[T, Inbox]:
    """Spend ``turns`` rounds. In ours, choose from what was announced, and announce the choice.

    Returns the choice and all announcements. A choice of None is not announced.
    """
    start = node.round
    heard = await sleep_until(node, start + turn)
    choice = choose(heard)
    if choice is not None:
        heard |= await node.broadcast(choice)
    return choice, heard | await sleep_until(node, start + turns)
