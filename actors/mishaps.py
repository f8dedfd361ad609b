"""Apply a run's faults to its actors."""

from collections.abc import Coroutine
from contextlib import suppress
from typing import Any

from actors.actor import FOR_EVER, NEXT_ROUND, Actor
from actors.books import Books
from actors.events import Crash, Drop
from actors.faults import Faults
from actors.node import UNDECIDED


class Mishaps:
    def __init__(self, faults: Faults, books: Books, actors: list[Actor]) -> None:
        self.faults, self.books = faults, books
        self.dropped = 0
        self.crashed: list[int] = []
        self._coming = sorted(((r, v) for v, r in faults.crashes.items()), reverse=True)
        for v, round in faults.crashes.items():
            actors[v]._coroutine = _Doomed(actors[v], round - 1)

    def lose(self, actor: Actor) -> None:
        """Take the lost messages out of an outbox. They stay counted as sent."""
        row, round = self.books.job.topology.neighbours[actor._index], actor._round + 1
        kept = {}
        for port, message in sorted(actor._take_outbox().items()):
            if (reason := self.faults.loss(round, actor._index, row[port])) is None:
                kept[port] = message
                continue
            self.dropped += 1
            if self.books.events is not None:
                self.books.events.append(Drop(round, actor._index, row[port], reason))
        actor._each = kept or None

    def reach(self, round: int) -> None:
        """The run has come as far as this round, so the crashes up to the next have happened."""
        while self._coming and self._coming[-1][0] <= round + 1:
            when, v = self._coming.pop()
            self.crashed.append(v)
            if self.books.events is not None:
                self.books.events.append(Crash(when, v))


class _Doomed:
    """Stands in for a behaviour's coroutine, and ends it once ``last`` rounds are complete."""

    def __init__(self, actor: Actor, last: int) -> None:
        self.actor, self.last = actor, last
        self.inner: Coroutine[Any, Any, Any] = actor._coroutine

    def send(self, inbox: Any) -> Any:
        actor = self.actor
        if actor._round >= self.last:
            with suppress(Exception):
                self.inner.close()
            raise StopIteration(UNDECIDED)
        paused = self.inner.send(inbox)
        # A relay that only listens does not keep the run going until its crash.
        if (actor._waits == FOR_EVER and not actor.decided) or actor._waits > self.last:
            actor._waits = NEXT_ROUND if self.last == actor._round + 1 else self.last
        return paused

    def __getattr__(self, name: str) -> Any:
        return getattr(self.inner, name)
