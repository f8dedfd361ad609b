"""Awerbuch's α-synchronizer, as one node runs it."""

import enum
from collections import Counter
from collections.abc import Callable
from typing import Any

from actors.node import Inbox


class PacketKind(enum.Enum):
    MESSAGE = enum.auto()
    ACK = enum.auto()
    SAFE = enum.auto()


class AlphaNode:
    """Each message is acknowledged. A node whose messages all are is safe, and says so to its
    neighbours. Once it and they are safe, no more mail of this round can come."""

    __slots__ = ("degree", "mail", "pulsing", "round", "safe", "transmit", "unacknowledged")

    def __init__(self, degree: int, transmit: Callable[[int, PacketKind, int, Any], None]) -> None:
        self.degree, self.transmit = degree, transmit
        self.round = 0
        """Rounds completed."""
        self.pulsing = False
        self.unacknowledged = 0
        # By round, because a neighbour may be one ahead.
        self.mail: dict[int, Inbox] = {}
        self.safe: Counter[int] = Counter()

    def begin(self, outbox: dict[int, Any]) -> None:
        self.pulsing, self.unacknowledged = True, len(outbox)
        for port, message in outbox.items():
            self.transmit(port, PacketKind.MESSAGE, self.round + 1, message)
        self._say_if_safe()

    def receive(self, port: int, kind: PacketKind, round: int, message: Any) -> None:
        if kind is PacketKind.MESSAGE:
            self.mail.setdefault(round, {})[port] = message
            self.transmit(port, PacketKind.ACK, round, None)
        elif kind is PacketKind.ACK:
            self.unacknowledged -= 1
            self._say_if_safe()
        else:
            self.safe[round] += 1

    def finish(self) -> Inbox | None:
        """Complete the round and return its inbox, if that is possible yet."""
        if self.unacknowledged or self.safe[self.round + 1] < self.degree:
            return None
        self.round, self.pulsing = self.round + 1, False
        del self.safe[self.round]
        return dict(sorted(self.mail.pop(self.round, {}).items()))

    def _say_if_safe(self) -> None:
        if not self.unacknowledged:
            for port in range(self.degree):
                self.transmit(port, PacketKind.SAFE, self.round + 1, None)
