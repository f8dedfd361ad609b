"""The one place where a job's adversaries act on its run."""

from collections.abc import Coroutine, Sequence
from contextlib import suppress
from typing import Any

from actors.actor import MAIL, NEXT_ROUND, Actor
from actors.events import Crash, Drop
from actors.node import UNDECIDED
from actors.state import RunState


class FaultInjector:
    def __init__(self, state: RunState, actors: list[Actor]) -> None:
        self._state, self._adversaries = state, state.job.adversaries
        self.dropped = 0
        self.crashed: list[int] = []
        self.crashes = {v: r for each in self._adversaries for v, r in each.crashes().items()}
        """The first round that each of these nodes misses."""
        self._coming = sorted(((r, v) for v, r in self.crashes.items()), reverse=True)
        for v, round in self.crashes.items():
            actors[v].coroutine = _Crashing(actors[v], round - 1)

    def loses(self, round: int, sender: int, receiver: int, nth: int) -> str | None:
        """Why this message is lost, by the first adversary that takes it."""
        for adversary in self._adversaries:
            if reason := adversary.loses(round, sender, receiver, nth):
                return reason
        return None

    def lose(self, actors: Sequence[Actor]) -> list[Actor]:
        """Take the lost messages out of these outboxes, and return the actors that keep some.

        What is lost stays counted as sent.
        """
        events, neighbours = self._state.events, self._state.job.topology.neighbours
        for actor in actors:
            v, row, round, kept = actor.index, neighbours[actor.index], actor.round + 1, {}
            for port, message in sorted(actor.outbox.take(len(row)).items()):
                if (reason := self.loses(round, v, row[port], nth=round)) is None:
                    kept[port] = message
                    continue
                self.dropped += 1
                if events is not None:
                    events.append(Drop(round, v, row[port], reason))
            actor.outbox.by_port = kept
        return [actor for actor in actors if actor.outbox]

    def crash(self, through: int) -> None:
        """Put on record the crashes up to this round, which the run has reached."""
        while self._coming and self._coming[-1][0] <= through:
            round, v = self._coming.pop()
            self.crashed.append(v)
            if self._state.events is not None:
                self._state.events.append(Crash(round, v))

    def crash_now(self, actor: Actor) -> None:
        """Where there are no rounds. What it does on its way out stays off the record."""
        state = self._state
        self.crashed.append(actor.index)
        events, state.events = state.events, None
        actor.stop()
        state.failures.pop(actor.index, None)
        state.events = events
        if events is not None:
            events.append(Crash(0, actor.index))


class _Crashing:
    """Stands in for a behaviour's coroutine, and ends it once ``last`` rounds are complete."""

    def __init__(self, actor: Actor, last: int) -> None:
        self.actor, self.last = actor, last
        self.inner: Coroutine[Any, Any, Any] = actor.coroutine

    def send(self, inbox: Any) -> Any:
        actor, last = self.actor, self.last
        if actor.round >= last:
            with suppress(Exception):
                self.inner.close()
            raise StopIteration(UNDECIDED)
        paused = self.inner.send(inbox)
        # A relay that only listens does not keep the run going until its crash.
        outlasts = actor.decided_at is None if actor.until is None else actor.until > last
        if actor.wait is MAIL and outlasts:
            actor.wait, actor.until = (MAIL, last) if last > actor.round + 1 else (NEXT_ROUND, None)
        return paused

    def __getattr__(self, name: str) -> Any:
        return getattr(self.inner, name)
