"""The minimum spanning tree of Gallager, Humblet and Spira."""

from collections import Counter
from typing import Any, TypeAlias

import attrs

from actors import Node

UniqueWeight: TypeAlias = tuple[int | float, int, int]
"""An edge's weight, and the IDs of its ends, the lesser first. No two edges have the same."""


@attrs.frozen
class Hello:
    id: int


@attrs.frozen
class Connect:
    level: int
    id: int


@attrs.frozen
class Initiate:
    level: int
    name: UniqueWeight
    find: bool


@attrs.frozen
class Test:
    level: int
    name: UniqueWeight


@attrs.frozen
class Accept:
    id: int


@attrs.frozen
class Reject:
    pass


@attrs.frozen
class Report:
    weight: UniqueWeight | None
    """None if no edge leaves the fragment from this part of it."""


@attrs.frozen
class ChangeRoot:
    pass


@attrs.frozen
class Halt:
    pass


async def ghs(node: Node) -> list[int]:
    """Fragments merge over their lightest outgoing edges, each at its own pace.

    Two of one level that choose the same edge make one of the next level, named after that edge.
    A fragment of a lower level is absorbed, and one of a higher level is made to wait.

    Problem: each node outputs the ports of its edges in a minimum spanning forest.
    Model: asynchronous.
    Nodes know: their edges' weights.
    Rounds: none. The time is O(n log n) delays.
    Messages: at most 5 n log₂ n + 2m, of one weight, two IDs and a level. An edge that weighs
    the same as one next to it costs two more, to break the tie.
    Source: Gallager, Humblet and Spira (1983), with all nodes awake at the start, and a last
    message down the tree that says it is over.
    """
    if not node.degree:
        return []
    member = FragmentMember(node)
    postponed = await member.sort_edges()
    member.connect(member.basic[0])
    while not member.halted:
        for i, mail in enumerate(postponed):
            if member.respond(*mail):
                del postponed[i]
                break
        else:
            if not member.respond(*(mail := await node.receive())):
                postponed.append(mail)
    return sorted(member.branches)


class FragmentMember:
    """One node's part in its fragment. An edge is basic, a branch, or else rejected."""

    def __init__(self, node: Node) -> None:
        self.node = node
        self.basic = list(node.ports)
        """The lightest first."""
        self.branches: list[int] = []
        self.greeted: set[int] = set()
        self.level, self.find, self.halted = 0, False, False
        self.name: UniqueWeight = (0, 0, 0)
        self.in_branch = self.best_edge = -1
        self.best_weight: UniqueWeight | None = None
        self.test_edge: int | None = None
        self.find_count = 0

    async def sort_edges(self) -> list[tuple[int, Any]]:
        """Ask for IDs where weights tie. Returns the other mail that came meanwhile."""
        weights = [channel.weight for channel in self.node.channels]
        count = Counter(weights)
        tied = {port for port in self.basic if count[weights[port]] > 1}
        for port in sorted(tied):
            self.greet(port)
        ids, early = {}, []
        while tied:
            port, message = await self.node.receive()
            if isinstance(message, Hello):
                self.greet(port)
                ids[port] = message.id
                tied.discard(port)
            else:
                early.append((port, message))
        self.basic.sort(key=lambda port: (weights[port], ids.get(port, 0)))
        return early

    def greet(self, port: int) -> None:
        if port not in self.greeted:
            self.greeted.add(port)
            self.node.send(port, Hello(self.node.id))

    def respond(self, port: int, message: Any) -> bool:
        """Returns False if the message has to wait."""
        match message:
            case Hello():
                self.greet(port)
            case Connect(level) if level < self.level:
                self.add_branch(port)
                self.node.send(port, Initiate(self.level, self.name, self.find))
                self.find_count += self.find
            case Connect(_, id) if port in self.branches:
                self.node.send(port, Initiate(self.level + 1, self.weight(port, id), find=True))
            case Initiate():
                self.initiate(port, message)
            case Test(level, name) if level <= self.level:
                self.answer(port, same_fragment=level == self.level and name == self.name)
            case Accept(id):
                self.test_edge = None
                self.consider(port, self.weight(port, id))
            case Reject():
                self.reject(port)
                self.test()
            case Report(weight) if port != self.in_branch:
                self.find_count -= 1
                self.consider(port, weight)
            case Report(weight) if not self.find:  # From the other end of the core.
                if lighter(self.best_weight, weight):
                    self.change_root()
                elif weight is None:
                    self.halt()
            case ChangeRoot():
                self.change_root()
            case Halt():
                self.halt()
            case _:
                return False
        return True

    def initiate(self, port: int, message: Initiate) -> None:
        self.level, self.name, self.find = message.level, message.name, message.find
        self.in_branch, self.best_weight = port, None
        self.node.note(level=self.level, cluster=self.name[1])
        for child in self.children():
            self.node.send(child, message)
            self.find_count += self.find
        if self.find:
            self.test()

    def test(self) -> None:
        self.test_edge = self.basic[0] if self.basic else None
        if self.test_edge is None:
            self.report()
        else:
            self.node.send(self.test_edge, Test(self.level, self.name))

    def answer(self, port: int, same_fragment: bool) -> None:
        if not same_fragment:
            self.node.send(port, Accept(self.node.id))
            return
        self.reject(port)
        if port == self.test_edge:  # Our own Test tells the other end as much.
            self.test()
        else:
            self.node.send(port, Reject())

    def consider(self, port: int, weight: UniqueWeight | None) -> None:
        if lighter(weight, self.best_weight):
            self.best_edge, self.best_weight = port, weight
        self.report()

    def report(self) -> None:
        if not self.find_count and self.test_edge is None:
            self.find = False
            self.node.send(self.in_branch, Report(self.best_weight))

    def change_root(self) -> None:
        if self.best_edge in self.branches:
            self.node.send(self.best_edge, ChangeRoot())
        else:
            self.connect(self.best_edge)

    def connect(self, port: int) -> None:
        self.add_branch(port)
        self.node.send(port, Connect(self.level, self.node.id))

    def halt(self) -> None:
        self.halted = True
        for child in self.children():
            self.node.send(child, Halt())

    def children(self) -> list[int]:
        return [port for port in self.branches if port != self.in_branch]

    def add_branch(self, port: int) -> None:
        self.basic.remove(port)
        self.branches.append(port)

    def reject(self, port: int) -> None:
        if port in self.basic:
            self.basic.remove(port)

    def weight(self, port: int, id: int) -> UniqueWeight:
        return self.node.channels[port].weight, min(id, self.node.id), max(id, self.node.id)


def lighter(weight: UniqueWeight | None, than: UniqueWeight | None) -> bool:
    return weight is not None and (than is None or weight < than)


Member = FragmentMember  # As released.
