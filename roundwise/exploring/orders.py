"""All orders of delivery, less those that no node could tell from another.

Deliveries to different nodes commute. So the search runs one order, looks for two messages that
one node took in a row and might have taken the other way round, and comes back to try that.
This is dynamic partial-order reduction with sleep sets. A coroutine cannot be copied, so each
order is run from the start.
"""

from collections.abc import Callable, Iterator

import attrs

from actors.errors import InputError
from actors.models.asynchronous.queues import SteeredQueue

LONGEST = 2_000
"""The search gives up on a run with more deliveries."""


class Redundant(Exception):
    """However this run goes on, another has covered it."""


class TooLong(Exception):
    pass


@attrs.define
class _Fork:
    """A moment before a delivery."""

    link: int
    """The one that this run takes."""
    asleep: set[int]
    """Those whose turn at this moment another run covers."""
    wanted: set[int] = attrs.Factory(set)


class Orders:
    """Call `steer` for each run, and `advance` after it."""

    def __init__(self) -> None:
        self._path: list[_Fork] = []

    def advance(self) -> bool:
        """Turn to the next order. Returns False if none is left."""
        while self._path:
            fork = self._path[-1]
            fork.asleep.add(fork.link)
            if untried := fork.wanted - fork.asleep:
                fork.link = min(untried)
                return True
            self._path.pop()
        return False

    def steer(self, queue: SteeredQueue, halted: Callable[[int], bool]) -> Iterator[int]:
        """The links of one run. Mail to nodes that have halted changes nothing, and is left."""
        path, waiting, receivers = self._path, queue.waiting, queue.receivers
        pasts = [0]  # For the start, and then each delivery: those that led to it, as bits.
        latest: dict[int, int] = {}  # Each node's last delivery, counted from 1.
        asleep: set[int] = set()

        def past_of(link: int) -> int:
            return pasts[int(waiting[link][0][0])]

        def race(link: int) -> None:
            """Could this link's next message have come before the last that its receiver took?"""
            last = latest.get(receivers[link])
            if last and (fork := path[last - 1]).link != link:
                since = past_of(link) >> last
                if not since & 1:  # Begin with the earliest of the deliveries that it needs.
                    first = last + (since & -since).bit_length() - 1
                    fork.wanted.add(path[first - 1].link if since else link)

        for number in range(1, LONGEST + 2):
            if number > len(path):
                open = [link for link in waiting if not halted(receivers[link])]
                awake = [link for link in open if link not in asleep]
                if not awake:
                    for link in waiting.keys() - open:
                        race(link)
                    if open:
                        raise Redundant
                    return
                path.append(_Fork(min(awake, key=lambda link: waiting[link][0][1]), asleep))
            fork = path[number - 1]
            if fork.link not in waiting:
                raise InputError(
                    "The same deliveries gave two different runs, so the orders cannot be "
                    "searched. Draw only from node.rng, and keep no state outside the behaviour."
                )
            race(fork.link)
            v = receivers[fork.link]
            pasts.append(past_of(fork.link) | pasts[latest.get(v, 0)] | 1 << number)
            latest[v] = number
            asleep = {link for link in fork.asleep if receivers[link] != v}
            yield fork.link
        raise TooLong
