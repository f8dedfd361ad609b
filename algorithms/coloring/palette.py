"""One node's part in a growing list colouring."""

from collections.abc import Collection, Iterable, Mapping

import attrs

from actors import UNDECIDED, Inbox, Node, Undecided
from algorithms.rounds import neighbour_ids, sleep_until

CONTEST_ROUNDS = 2


@attrs.frozen
class Try:
    color: int


@attrs.frozen
class Taken:
    color: int


def own_list(node: Node) -> list[int]:
    """The node's input if it has one, or else ``1..deg+1``."""
    return list(range(1, node.degree + 2)) if node.input is None else sorted(set(node.input))


class Palette:
    """Ψ(v), the colours that no neighbour has taken, and the neighbours still uncoloured."""

    __slots__ = ("color", "free", "higher", "live", "node")

    def __init__(self, node: Node, ids: Mapping[int, int]) -> None:
        self.node, self.free, self.live = node, own_list(node), set(ids)
        self.higher = [port for port, id in ids.items() if id > node.id]
        self.color: int | Undecided = UNDECIDED

    @classmethod
    async def start(cls, node: Node) -> "Palette":
        """Learn which neighbours have higher IDs. One round."""
        return cls(node, await neighbour_ids(node))

    @property
    def open(self) -> bool:
        return self.color is UNDECIDED

    async def contend(self, color: int | None, rivals: Iterable[int] | None = None) -> None:
        """Take the colour for good, unless a rival with a higher ID tries it too. Two rounds."""
        node, end = self.node, self.node.round + CONTEST_ROUNDS
        if color is not None:
            mine = Try(color)
            heard = await node.broadcast(mine, to=self.live if rivals is None else rivals)
            if mine not in map(heard.get, self.higher):
                self.decide(color)
                await node.broadcast(Taken(color), to=self.live)
                return
        await self.wait(end)

    def decide(self, color: int) -> None:
        self.color = color
        self.node.decide(color)

    async def wait(self, until: int) -> None:
        """Sit out, and strike off the colours that neighbours take meanwhile."""
        self._strike(await sleep_until(self.node, until))

    def among(self, ports: Collection[int]) -> set[int]:
        return self.live.intersection(ports)

    def _strike(self, heard: Inbox) -> None:
        if taken := {port: said.color for port, said in heard.items() if type(said) is Taken}:
            self.live.difference_update(taken)
            gone = set(taken.values())
            self.free = [color for color in self.free if color not in gone]
            self.node.note(palette=self.free)
