"""Talking along trees that overlap, as those of a weak decomposition do."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, TypeAlias

import attrs

from actors import Inbox, Node

PartsByPort: TypeAlias = Mapping[int | None, Any]
"""What came up one tree, by port. The node's own part is under None."""


class Branch(NamedTuple):
    """A node's place in one tree."""

    depth: int
    parent: int | None


@attrs.frozen
class Up:
    by_root: dict[int, Any]


@attrs.frozen
class Down:
    by_root: dict[int, Any]


@attrs.frozen
class Forest:
    """The trees that a node lies on, by their roots' IDs. None is deeper than h."""

    node: Node
    h: int
    trees: dict[int, Branch]

    async def consult(
        self,
        end: int,
        own: Mapping[int, Any],
        join: Callable[[PartsByPort], Any],
        solve: Callable[[Any], Any],
        heard: Inbox | None = None,
    ) -> dict[int, Any]:
        """Send our ``own`` parts up their trees, and return what those trees' roots reply.

        It takes the 2h rounds before ``end``. Trees with nothing to say are silent, so a node may
        sleep through the start, and come in with the mail that it has just ``heard``.
        """
        node, turn = self.node, end - self.h
        parts: dict[int, dict[int | None, Any]] = defaultdict(dict)
        for root, part in own.items():
            parts[root][None] = part
        replies: dict[int, Any] = {}
        heard = heard or {}
        while True:
            news: dict[int, Any] = {}
            for port, said in heard.items():
                if type(said) is Down:
                    news |= said.by_root
                else:
                    for root, part in said.by_root.items():
                        parts[root][port] = part
            # Depth j speaks j rounds before the turn, and is answered j rounds after it.
            due = {root: turn - self.trees[root].depth for root in parts}
            outbox: dict[int, Any] = {}
            for root in [root for root in parts if due[root] == node.round]:
                if (parent := self.trees[root].parent) is None:
                    news[root] = solve(join(parts[root]))
                else:
                    outbox.setdefault(parent, Up({})).by_root[root] = join(parts[root])
            for root, reply in news.items():
                replies[root] = reply
                for child in (port for port in parts[root] if port is not None):
                    outbox.setdefault(child, Down({})).by_root[root] = reply
            if node.round >= end:
                return replies
            wake = min([end, *(round for round in due.values() if round > node.round)])
            heard = await (node.exchange(outbox) if outbox else node.listen(wake))
