"""Luby's priorities, revealed one bit at a time."""

from collections import defaultdict, deque
from collections.abc import Callable
from itertools import count

import attrs

from actors import Node


@attrs.define
class _LiveEdge:
    """One end's view of a live edge. Its cursor is ``(len(won), j)``."""

    won: list[bool] = attrs.Factory(list)
    """For each phase that is settled on this edge, whether our priority was the larger."""
    j: int = 0
    control: deque[bool] = attrs.Factory(deque)
    silent: bool = False
    """The neighbour has halted, and so has sent all that we need."""


class _LiveEdges:
    """A node's live edges. Each compares priorities as fast as it can, ahead of its two ends."""

    def __init__(self, node: Node) -> None:
        self.node, self.live = node, {port: _LiveEdge() for port in node.ports}
        self.X: dict[int, list[bool]] = defaultdict(list)
        """The priority in each phase, as far as some edge has needed it."""

    async def send(self, control: bool | None = None) -> None:
        """One round: a data bit on each edge, and the control bit if there is one."""
        bits = {port: self._bit(edge) for port, edge in self.live.items() if not edge.silent}
        heard = await self.node.exchange({port: (bit, control) for port, bit in bits.items()})
        for port, mine in bits.items():
            edge = self.live[port]
            if port not in heard:
                edge.silent = True
                continue
            theirs, flag = heard[port]
            if mine == theirs:
                edge.j += 1
            else:
                edge.won.append(mine)
                edge.j = 0
            if flag is not None:
                edge.control.append(flag)

    async def won_all(self, t: int) -> bool:
        await self._until(lambda edge: len(edge.won) > t)
        return all(edge.won[t] for edge in self.live.values() if len(edge.won) > t)

    async def said_yes(self) -> list[int]:
        """Take the next control bit of every edge, and return the ports on which it is true."""
        await self._until(lambda edge: bool(edge.control))
        return [port for port, edge in self.live.items() if edge.control and edge.control.popleft()]

    async def _until(self, ready: Callable[[_LiveEdge], bool]) -> None:
        while not all(edge.silent or ready(edge) for edge in self.live.values()):
            await self.send()

    def _bit(self, edge: _LiveEdge) -> bool:
        X = self.X[len(edge.won)]
        if edge.j == len(X):
            X.append(self.node.rng.random() < 1 / 2)
        return X[edge.j]


async def metivier(node: Node) -> bool:
    """MIS in messages of two bits: Luby's local maxima, with priorities compared bit by bit.

    A reconstruction. The original's messages have one bit, where these pair a data bit with a
    control bit.

    Problem: maximal independent set.
    Model: CONGEST.
    Nodes know: nothing, not even an ID.
    Rounds: O(log n) with high probability, and so O(log n) bits on each edge.
    Messages: two flags.
    Source: Métivier, Robson, Saheb-Djahromi and Zemmari (2011).
    """
    edges = _LiveEdges(node)
    for t in count():  # pragma: no branch
        # 1. Say whether we are a local maximum.
        if joins := await edges.won_all(t):
            break
        await edges.send(False)
        # 2. Say whether a neighbour is.
        if await edges.said_yes():
            break
        await edges.send(False)
        # 3. Drop the neighbours that are out.
        for port in await edges.said_yes():
            del edges.live[port]
    node.decide(joins)
    node.note(X=["".join("01"[bit] for bit in edges.X[phase]) for phase in range(t + 1)])
    await edges.send(True)
    return joins
