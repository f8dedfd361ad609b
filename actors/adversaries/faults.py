"""Lost messages, failed links and crashes. They depend on the seed, and on no engine."""

import hashlib
from collections.abc import Mapping, Sequence
from typing import TypeAlias

import attrs

Window: TypeAlias = tuple[int, float]
"""The first and the last round, both included."""
ALWAYS: Window = (1, float("inf"))


class Adversary:
    """One kind of fault. `FaultInjector` alone asks it. Nodes are indices into the topology."""

    def loses(self, round: int, sender: int, receiver: int, nth: int) -> str | None:
        """Why this message is lost, if it is. It is the ``nth`` that its link could carry."""
        return None

    def crashes(self) -> Mapping[int, int]:
        """The first round that each of its victims misses."""
        return {}


@attrs.frozen
class Cuts(Adversary):
    """Each of these links fails in these rounds."""

    windows: Mapping[tuple[int, int], Sequence[Window]]

    def loses(self, round: int, sender: int, receiver: int, nth: int) -> str | None:
        windows = self.windows.get((sender, receiver), ())
        return "cut" if any(first <= round <= last for first, last in windows) else None


@attrs.frozen
class Loss(Adversary):
    """Each message in the window is lost with one probability."""

    seed: int
    probability: float
    window: Window = ALWAYS

    def loses(self, round: int, sender: int, receiver: int, nth: int) -> str | None:
        if not self.window[0] <= round <= self.window[1]:
            return None
        # A hash, where a stream of draws would depend on the order of sending.
        key = f"drop {self.seed} {nth} {sender} {receiver}".encode()
        draw = int.from_bytes(hashlib.blake2b(key, digest_size=8).digest())
        return "drop" if draw < self.probability * 2**64 else None


@attrs.frozen
class Crashes(Adversary):
    """Each of these nodes stops before its round."""

    rounds: Mapping[int, int]

    def crashes(self) -> Mapping[int, int]:
        return self.rounds
