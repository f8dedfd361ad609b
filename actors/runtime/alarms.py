"""The deadlines of listening nodes, so that a silent stretch of rounds costs nothing."""

import heapq
from collections.abc import Collection


class Alarms:
    def __init__(self) -> None:
        self._nodes: dict[int, set[int]] = {}
        self._rounds: list[int] = []
        """A heap of the keys."""

    def move(self, node: int, old: int | None, new: int | None) -> None:
        if old in self._nodes:
            self._nodes[old].discard(node)
        if new is not None:
            if new not in self._nodes:
                self._nodes[new] = set()
                heapq.heappush(self._rounds, new)
            self._nodes[new].add(node)

    def earliest(self) -> int | None:
        rounds = self._rounds
        while rounds and not self._nodes[rounds[0]]:
            del self._nodes[heapq.heappop(rounds)]
        return rounds[0] if rounds else None

    def pop(self, round: int) -> Collection[int]:
        """The nodes that wait for this round. It and all before it are over."""
        due = self._nodes.get(round, ())
        while self._rounds and self._rounds[0] <= round:
            del self._nodes[heapq.heappop(self._rounds)]
        return due
