"""Each node's randomness. A large run keeps only the position in a stream that is not in use."""

import _random
import random
import weakref
from collections.abc import Sequence
from typing import Any, Protocol

KEPT, SUSPEND_FROM = 73_000, 250_000
"""Streams beyond the first `KEPT` are suspended after their first uses, as many never see another.
In a run of `SUSPEND_FROM` nodes or more, all are."""
FEW_WORDS, FEW_IF_ALL = 1, 3
"""A stream that had given more 32-bit words before a step is kept after it, as seeding is slow."""

_random_float, _random_bits = _random.Random.random, _random.Random.getrandbits


class PlainStream(random.Random):
    """A `random.Random` that is seeded, and drawn from, with no Python in between."""

    gauss_next = None
    __init__ = _random.Random.seed


class CountedStream(PlainStream):
    """A `random.Random` that knows how far along its stream it is.

    Its 2.5 kB of state outweigh all the rest of a node, and its key and position bring it back.
    """

    __slots__ = ("words",)

    def __init__(self, key: int = 0, words: int = 0) -> None:
        _random.Random.seed(self, key)
        _random_bits(self, 32 * words)
        self.words: float = words
        """How many 32-bit words were drawn; infinite once the stream is no longer the key's."""

    def random(self) -> float:
        self.words += 2
        return _random_float(self)

    def getrandbits(self, k: int, /) -> int:
        bits = _random_bits(self, k)
        self.words += (k + 31) // 32
        return bits

    def seed(self, *args: Any, **kwargs: Any) -> None:
        self.words = float("inf")
        super().seed(*args, **kwargs)

    def setstate(self, state: Any) -> None:
        self.words = float("inf")
        super().setstate(state)

    def position(self) -> int | None:
        """Where the stream stands, if that is all of the state and it is quick to get back to."""
        return int(self.words) if self.words < 1000 and self.gauss_next is None else None


class _Holder(Protocol):
    rng: random.Random | int | None


class RandomStreams:
    """Those of one run. Each depends on the run's ``key`` and one node's ID alone."""

    def __init__(self, key: int, ids: Sequence[int]) -> None:
        self._key, self._ids = key, ids
        self._to_keep, self._few = (KEPT, FEW_WORDS) if len(ids) < SUSPEND_FROM else (0, FEW_IF_ALL)
        self.to_suspend = False
        """Whether the step under way has opened a stream that is not worth keeping."""

    def open(self, node: int, position: int | None) -> random.Random:
        """At the start, or after so many 32-bit words."""
        key = self._key + self._ids[node]
        self._to_keep -= 1
        if self._to_keep < 0 and (position is None or 0 < position <= self._few):
            self.to_suspend = True
            return CountedStream(key, position or 0)
        stream: random.Random = PlainStream(key)
        if position:
            stream.getrandbits(32 * position)
        return stream

    def suspend(self, holder: _Holder) -> None:
        """Keep only the position, unless the behaviour itself holds on to the stream."""
        self.to_suspend = False
        if isinstance(holder.rng, CountedStream) and (at := holder.rng.position()) is not None:
            held = weakref.ref(holder.rng)
            holder.rng = at
            holder.rng = held() or at
