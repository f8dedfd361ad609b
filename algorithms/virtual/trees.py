"""Shallow trees around chosen roots, and talking along them in lock-step."""

from collections.abc import Callable, Mapping
from itertools import chain
from typing import Any, TypeAlias

import attrs

from actors import Inbox, Node, Signal
from algorithms.rounds import sleep_until

Entry: TypeAlias = tuple[int, Any]
"""A node's ID, and something about it."""
Solver: TypeAlias = Callable[[dict[int, Any]], Mapping[int, Any]]


@attrs.frozen
class Grow:
    root: int


@attrs.frozen
class Collect:
    entries: tuple[Entry, ...]


@attrs.frozen
class Answers:
    entries: tuple[Entry, ...]


@attrs.frozen
class Tree:
    """One node's place among trees of depth at most ``radius``. Outside all, ``root`` is None."""

    radius: int
    root: int | None = None
    depth: int = 0
    parent: int | None = None
    children: tuple[int, ...] = ()

    async def upwards(self, node: Node, say: Callable[[Inbox], Any]) -> tuple[Inbox, Any]:
        """Hear the children, then tell the parent ``say(heard)``, unless it is None.

        Returns both. ``radius`` rounds.
        """
        end = node.round + self.radius
        heard = await sleep_until(node, end - self.depth)
        said = say(heard)
        if self.parent is not None and said is not None:
            await node.exchange({self.parent: said})
        await sleep_until(node, end)
        return heard, said

    async def announce(self, node: Node, value: Any) -> Any:
        """All nodes of a tree learn its root's value, which may be None. ``radius`` rounds."""
        end = node.round + self.radius
        if self.depth:
            value = (await node.listen(end)).get(self.parent or 0)
        if self.children and value is not None:
            await node.broadcast(value, to=self.children)
        await sleep_until(node, end)
        return value

    async def consult(self, node: Node, question: Any, solve: Solver) -> Any:
        """The root collects ``{ID: question}``, solves, and sends each node its answer.

        A node with a question of None only relays, and gets None. ``2 * radius`` rounds.
        """
        end = node.round + 2 * self.radius
        below, mine = await self.upwards(node, lambda heard: collect(node, question, heard))
        answers: Mapping[int, Any] = {}
        if mine and self.parent is None:
            answers = solve(dict(mine.entries))
        elif mine and (heard := await node.listen(end)):
            answers = dict(heard[self.parent or 0].entries)
        if answers and below:
            await node.exchange(hand_down(answers, below))
        await sleep_until(node, end)
        return answers.get(node.id)


def collect(node: Node, question: Any, below: Mapping[int, Any]) -> Collect | None:
    """Our question and those of our subtrees, or None if there is none."""
    own = [] if question is None else [(node.id, question)]
    entries = (*own, *chain.from_iterable(part.entries for part in below.values()))
    return Collect(entries) if entries else None


def hand_down(answers: Mapping[int, Any], below: Mapping[int, Any]) -> dict[int, Answers]:
    """For each child, the answers to the questions that came from it."""
    return {
        port: Answers(tuple((id, answers.get(id)) for id, _ in part.entries))
        for port, part in below.items()
    }


async def grow_trees(node: Node, is_root: bool, radius: int) -> Tree:
    """Each node within the radius joins its nearest root, the least ID on a tie.

    The way to that root stays inside its tree. ``radius + 1`` rounds.
    """
    start, end = node.round, node.round + radius + 1
    root, parent, heard = node.id, None, {}
    if not is_root:
        heard = await node.listen(end - 1)
        if not heard:
            await sleep_until(node, end)
            return Tree(radius)
        root, parent = min((offer.root, port) for port, offer in heard.items())
        node.channels[parent].send(Signal.CHILD)
    depth = node.round - start
    onward = set(node.ports) - heard.keys() if depth < radius else ()
    replies = await node.broadcast(Grow(root), to=onward) | await sleep_until(node, end)
    children = sorted(port for port, reply in replies.items() if reply is Signal.CHILD)
    return Tree(radius, root, depth, parent, tuple(children))
