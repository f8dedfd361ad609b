"""Rozhoň and Ghaffari's deterministic network decomposition."""

import math
from functools import cache
from typing import NamedTuple

import attrs

from actors import UNDECIDED, Inbox, Node, Signal, Undecided
from algorithms.decomposition.classes import DecompositionBounds, Place
from algorithms.decomposition.network import show
from algorithms.decomposition.steiner import Branch, Forest, PartsByPort
from algorithms.maths import ceil_log2, ln, times


@attrs.frozen(order=True)
class Member:
    """A living node's cluster, and its depth in that cluster's tree."""

    label: int
    root: int
    depth: int = 0

    def is_red(self, i: int) -> bool:
        return bool(self.label >> i & 1)


class Tally(NamedTuple):
    members: int
    applicants: int


@attrs.frozen
class Carving:
    """The schedule, for components of at most s nodes with labels of b bits."""

    s: int
    b: int
    R: int
    """The steps of a phase: no cluster can grow so often by the factor 1 + 1/2b."""
    h: int
    """The greatest depth of a tree."""

    @staticmethod
    @cache
    def of(s: int, U: int) -> "Carving":
        s, b = max(1, s), max(1, ceil_log2(U))
        R = times(ln(s) / math.log1p(1 / (2 * b)))
        return Carving(s, b, R, min(b * R, s - 1))

    @property
    def quality(self) -> DecompositionBounds:
        return DecompositionBounds(self.s.bit_length(), 2 * self.h)

    @property
    def step_rounds(self) -> int:
        return 2 * self.h + 3

    def rounds(self, after_each_color: int = 0) -> int:
        return 1 + self.quality.colors * (self.b * self.R * self.step_rounds + after_each_color)


class Carver:
    """One uncoloured node's part in carving out one colour class."""

    def __init__(self, node: Node, plan: Carving, label: int, around: dict[int, Member]) -> None:
        self.node, self.plan = node, plan
        self.me: Member | None = Member(label, node.id)
        """None once the node has died for this colour. It still relays in its old trees."""
        self.living, self.uncolored = dict(around), around
        self.forest = Forest(node, plan.h, {node.id: Branch(0, None)})
        self.size = 0
        """Of the cluster whose root this node is, while that is blue."""

    async def carve(self) -> None:
        """Phase i parts the living nodes whose labels differ in bit i."""
        node, length = self.node, self.plan.step_rounds
        for i in range(self.plan.b):
            end, self.size = node.round + self.plan.R * length, 0
            await self._step(i, node.round, {}, first=True)
            while node.round < end:
                # A node with nothing to ask sleeps until some step needs it.
                heard = {} if self._blue_neighbour(i) is not None else await node.listen(end)
                if heard or node.round < end:
                    now = node.round - bool(heard)
                    await self._step(i, now - (now - end) % length, heard)
            node.note(label=self.me and self.me.label)

    def dead(self) -> dict[int, Member]:
        """The neighbours that are left for the next colour."""
        return {port: u for port, u in self.uncolored.items() if port not in self.living}

    def _blue_neighbour(self, i: int) -> int | None:
        """Whom a red node applies to. Only a false bound lets a tree reach the depth h."""
        if not (self.me and self.me.is_red(i)):
            return None
        blue = [
            port for port, u in self.living.items() if not u.is_red(i) and u.depth < self.plan.h
        ]
        return min(blue, key=self.living.__getitem__, default=None)

    async def _step(self, i: int, start: int, heard: Inbox, first: bool = False) -> None:
        """Take part from now on, with the mail that has just come."""
        node, me, asked = self.node, self.me, None
        told, end = start + 1 + 2 * self.plan.h, start + self.plan.step_rounds
        # 1. Each red node next to a blue cluster applies to one.
        if node.round == start:
            asked = self._blue_neighbour(i)
            heard = await node.exchange({} if asked is None else {asked: Signal.PROPOSE})
        applicants = [port for port, said in heard.items() if said is Signal.PROPOSE]
        if node.round <= told:
            # 2. Blue trees count. Members are counted once a phase, since none leaves during it.
            counts = me and not me.is_red(i) and (first or applicants)
            own = {me.root: Tally(int(first), len(applicants))} if me and counts else {}
            mail = {} if applicants else heard
            verdicts = await self.forest.consult(told, own, _add, self._accepts, mail)
            # 3. The applicants hear the root's verdict.
            accepted = me and verdicts.get(me.root)
            heard = await node.broadcast(Signal.ACCEPT, to=applicants if accepted else ())
        # 4. They join its tree, or die, and tell their neighbours.
        if asked is not None:
            self.me = self._joined(asked) if asked in heard else None
            heard = await node.broadcast(self.me or Signal.DROP, to=self.uncolored)
        elif node.round < end:
            heard = await node.next_round()
        for port, said in heard.items():
            if said is Signal.DROP:
                self.living.pop(port, None)
            else:
                self.living[port] = said

    def _accepts(self, tally: Tally) -> bool:
        self.size += tally.members
        grows = 2 * self.plan.b * tally.applicants > self.size
        self.size += tally.applicants * grows
        return grows

    def _joined(self, port: int) -> Member:
        host = self.living[port]
        branch = self.forest.trees.setdefault(host.root, Branch(host.depth + 1, port))
        return Member(host.label, host.root, branch.depth)


def _add(parts: PartsByPort) -> Tally:
    return Tally(*map(sum, zip(*parts.values(), strict=True)))


async def meet(node: Node, label: int) -> dict[int, Member]:
    """Each neighbour as it starts a colour: the root of its own cluster. One round."""
    return await node.broadcast(Member(label, node.id))


async def rozhon_ghaffari(node: Node) -> list[int] | Undecided:
    """Rozhoň and Ghaffari's decomposition: bit by bit, blue clusters eat or kill red neighbours.

    A reconstruction: the steps follow an exposition, and the thresholds may differ from theirs.
    All trees on an edge share one message, so this is their bound for LOCAL, not for CONGEST.

    Problem: a weak (⌊log n⌋ + 1, O(log³ n))-network decomposition; the output is [cluster, colour].
    Model: LOCAL.
    Nodes know: their IDs, n and the ID bound.
    Rounds: O(log⁷ n), nearly all of them silent.
    Messages: two counts for each of O(log n) trees.
    Source: Rozhoň and Ghaffari (2020).
    """
    plan, around = Carving.of(node.n, node.id_bound), await meet(node, node.id)
    for color in range(plan.quality.colors):
        await (carver := Carver(node, plan, node.id, around)).carve()
        if carver.me:
            show(node, Place(carver.me.root, color))
            return [carver.me.root, color + 1]
        around = carver.dead()
    return UNDECIDED
