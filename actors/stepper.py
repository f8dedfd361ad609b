"""The actors of one run: starting them, stepping them, and how a run ends."""

from abc import ABC, abstractmethod
from bisect import bisect_left
from collections.abc import Coroutine, Iterable, Iterator
from typing import Any

from actors.actor import HALTED, NEXT_ROUND, Actor
from actors.adversaries.injector import FaultInjector
from actors.bits.ledger import Totals
from actors.bits.meter import ATOMS
from actors.errors import InputError, ModelError
from actors.events import Send, event_order
from actors.job import Job, Outcome
from actors.node import UNDECIDED
from actors.runtime.copies import private
from actors.state import RunState


class Stepper:
    """All actors, or those of one shard. It knows nothing of how messages travel."""

    def __init__(self, job: Job, shard: Iterable[int] | None = None) -> None:
        self.job = job
        self.state = state = RunState(job)
        mutable = [key for key, value in job.params.items() if type(value) not in ATOMS]

        def own_params() -> dict[str, Any]:
            copies = {key: private(job.params[key], f"The parameter {key}") for key in mutable}
            return {**job.params, **copies}

        nodes = range(job.topology.n) if shard is None else shard
        self.actors = [Actor(state, v, own_params() if mutable else job.params) for v in nodes]
        self.by_index: Any = self.actors if shard is None else {a.index: a for a in self.actors}
        if self.actors and not isinstance(self.actors[0].coroutine, Coroutine):
            raise InputError("The behaviour cannot be awaited. Write it as `async def f(node)`.")
        if job.watch and job.recorder:
            from actors.diagnostics.steps import record_steps

            record_steps(self.actors, job.watch)
        self.faults = FaultInjector(state, self.actors) if job.adversaries else None
        self.cut_short = False

    def turn(self) -> tuple[int, int] | None:
        """The round and the node of the step under way, by which its prints are put in order."""
        actor = self.state.stepping
        return None if actor is None else (actor.round, actor.index)

    def running(self) -> bool:
        return any(actor.wait is not HALTED for actor in self.actors)

    def next_needed(self, round: int) -> int | None:
        """The first round after this one for which an actor has mail to send, or waits."""
        if any(actor.outbox or actor.wait is NEXT_ROUND for actor in self.actors):
            return round + 1
        return min((actor.until for actor in self.actors if actor.until), default=None)

    def failure(self, elsewhere: int = 0) -> ModelError | None:
        """One error for all nodes that failed, here and ``elsewhere``, whichever ran first."""
        failed = [self.by_index[v] for v in self.state.failures]
        if not failed:
            return None
        from actors.diagnostics import failures

        actor = min(failed, key=lambda each: (each.round, self.job.ids[each.index]))
        others = sum(each.round == actor.round for each in failed) - 1 + elsewhere
        return failures.failure(actor, self.time_of(actor), others)

    def time_of(self, actor: Actor) -> int:
        """For an error: the round that this actor was working on."""
        return actor.round + 1

    def deadlock(self, time: int, elsewhere: int = 0) -> ModelError | None:
        """The error for a run that has gone quiet. Nodes with an output may listen for ever."""
        stuck = [a for a in self.actors if a.wait is not HALTED and a.decided_at is None]
        if not stuck:
            return None
        from actors.diagnostics import failures

        actor = min(stuck, key=lambda each: self.job.ids[each.index])
        return failures.deadlock(actor, time, len(stuck) - 1 + elsewhere)

    def raise_failure(self) -> None:
        if error := self.failure():
            self.flush()
            raise error

    def raise_deadlock(self, time: int) -> None:
        if not self.cut_short and (error := self.deadlock(time)):
            raise error

    def cut_off(self, before: Totals, last: int) -> None:
        """End at ``max_rounds``. No round follows the ``last``, so that mail is not counted."""
        state, self.cut_short = self.state, True
        state.ledger.roll_back(before, last)
        if state.events:
            state.events = [e for e in state.events if type(e) is not Send or e.round <= last]
        self.flush()

    def flush(self, before: tuple[int, int, int] | None = None) -> None:
        """Hand the events so far to the recorder, or those ``before`` a point of `event_order`."""
        events, recorder = self.state.events, self.job.recorder
        if events and recorder:
            events.sort(key=event_order)
            count = len(events) if before is None else bisect_left(events, before, key=event_order)
            self.state.events = events[count:]
            recorder(events[:count])

    def close(self) -> None:
        """End the behaviours that still wait, and keep what they do on the way out off record."""
        state = self.state
        state.events, state.stepping, failed = None, None, dict(state.failures)
        for actor in self.actors:
            if actor.wait is not HALTED:
                actor.stop()
            del actor.node  # The two hold each other, and would wait for the cyclic collector.
        state.failures, self.actors, self.by_index = failed, [], []

    def outcome(self, last_round: int) -> Outcome:
        """End the run. The lists follow ``self.actors``."""
        outputs = [actor.node._output for actor in self.actors]
        decided_at = [actor.decided_at for actor in self.actors]
        reports = {key: dict(sorted(by.items())) for key, by in sorted(self.state.reports.items())}
        self.close()
        crashed = sorted(self.faults.crashed) if self.faults else []
        for v in crashed:
            outputs[v], decided_at[v] = UNDECIDED, None
        return Outcome(
            outputs,
            decided_at,
            last_round,
            self.state.ledger.root.costs(),
            self.state.ledger.largest,
            reports,
            self.cut_short,
            self.faults.dropped if self.faults else 0,
            crashed,
        )


class Scheduler(Stepper, ABC):
    """Says when each node wakes, and with which mail. A model brings one; an engine drives it."""

    @abstractmethod
    def batches(self) -> Iterator[list[Actor]]:
        """Actors to step, in any order, before the next batch is asked for. One may be empty."""

    @abstractmethod
    def finish(self) -> Outcome:
        """After the last batch. It or `batches` raises the run's error, if there is one."""

    def run(self) -> Outcome:
        """The plainest engine of all."""
        for batch in self.batches():
            for actor in batch:
                actor.step()
        return self.finish()
