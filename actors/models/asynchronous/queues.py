"""The messages in flight, and which of them arrives next. Links keep their order."""

import random
from abc import ABC, abstractmethod
from bisect import insort
from collections import OrderedDict, deque
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from heapq import heappop, heappush
from itertools import accumulate
from operator import itemgetter
from typing import Any, TypeAlias

from actors.adversaries.delays import Delays
from actors.topology import Topology

InFlight: TypeAlias = tuple[float, int, int, Any, int]
"""A time, a serial number, a link, the message, and the length of the chain that it ends."""
_TIME = itemgetter(0)


class LimitReached(BaseException):
    """The limit on messages is reached. It also ends a loop that sends and never waits."""


class MessageQueue(ABC):
    """Links are the directions of edges, numbered by sender and then by port."""

    def __init__(self, topology: Topology, limit: int) -> None:
        self.rows = rows = topology.neighbours
        self.first = [0, *accumulate(map(len, rows))]
        self.senders = [v for v, row in enumerate(rows) for _ in row]
        self.receivers = [u for row in rows for u in row]
        self.ports = [port for row in topology.back_ports for port in row]
        """The receiver's port."""
        self.limit, self.sent, self.now = limit, 0, 0.0

    def link(self, sender: int, receiver: int) -> int:
        return self.first[sender] + self.rows[sender].index(receiver)

    @abstractmethod
    def put(self, link: int, message: Any, chain: int) -> None:
        """The message that `sent` has just counted, which is its serial number."""

    @abstractmethod
    def arrivals(self) -> Iterator[InFlight]:
        """Until none is in flight. It moves `now` on."""


class TimedQueue(MessageQueue):
    """Each message draws a latency, and waits behind any slower one on its link.

    Time is cut into slots, each sorted when it comes: one heap of all messages is far slower.
    Messages that are due together arrive in the order of sending.
    """

    def __init__(self, topology: Topology, limit: int, delays: Delays, rng: random.Random) -> None:
        super().__init__(topology, limit)
        sampler = cache(lambda delay: delay.sampler(rng))
        self._draws: list[Callable[[], float]] = (
            [sampler(delay) for delay in map(delays.of, self.senders, self.receivers)]
            if delays.own
            else [sampler(delays.usual)] * len(self.senders)
        )
        self._latest = [0.0] * len(self.senders)
        means = ((delay.low + delay.high) / 2 for delay in (delays.usual, *delays.own.values()))
        self._slots_per_unit = min(16 / min(filter(None, means), default=1), 1e6)
        self._slots: dict[int, list[InFlight]] = {}
        self._coming: list[int] = []
        self._slot, self._current = -1, list[InFlight]()

    def put(self, link: int, message: Any, chain: int) -> None:
        due = self.now + self._draws[link]()
        if due < self._latest[link]:
            due = self._latest[link]
        else:
            self._latest[link] = due
        slot, packet = int(due * self._slots_per_unit), (due, self.sent, link, message, chain)
        if packets := self._slots.get(slot):
            packets.append(packet)
        elif slot == self._slot:
            insort(self._current, packet, key=_TIME)
        else:
            self._slots[slot] = [packet]
            heappush(self._coming, slot)

    def arrivals(self) -> Iterator[InFlight]:
        while self._coming:
            self._slot = heappop(self._coming)
            self._current = sorted(self._slots.pop(self._slot), key=_TIME)
            for packet in self._current:  # It may grow, but only beyond this packet.
                self.now = packet[0]
                yield packet


class SteeredQueue(MessageQueue):
    """Delivers on the links that ``choices`` names, and then the oldest message first.

    Each delivery takes one unit of time, and a packet's time is that of its sending.
    """

    def __init__(self, topology: Topology, limit: int) -> None:
        super().__init__(topology, limit)
        self.choices: Iterable[int] = ()
        self.waiting: dict[int, deque[InFlight]] = {}
        """By link, for those that carry any."""
        self.taken: list[int] = []
        """The choices that were followed."""
        self.skipped: list[int] = []
        """The positions of those whose link carried nothing."""
        self._by_age: OrderedDict[int, int] = OrderedDict()

    def put(self, link: int, message: Any, chain: int) -> None:
        self.waiting.setdefault(link, deque()).append((self.now, self.sent, link, message, chain))
        self._by_age[self.sent] = link

    def arrivals(self) -> Iterator[InFlight]:
        for position, link in enumerate(self.choices):
            if link in self.waiting:
                self.taken.append(link)
                yield self._take(link)
            else:
                self.skipped.append(position)
        while self._by_age:
            yield self._take(next(iter(self._by_age.values())))

    def _take(self, link: int) -> InFlight:
        packet = self.waiting[link].popleft()
        if not self.waiting[link]:
            del self.waiting[link]
        del self._by_age[packet[1]]
        self.now += 1
        return packet
