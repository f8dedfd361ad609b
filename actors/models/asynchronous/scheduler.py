"""One delivery after another. Plain code with no I/O, which engines and the explorer drive."""

import random
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

import attrs

from actors.actor import HALTED, Actor
from actors.adversaries.delays import Delays
from actors.errors import notify
from actors.job import Job, Outcome, stream_key
from actors.models.asynchronous.deliveries import DeliveryLog
from actors.models.asynchronous.node import AsynchronousNode
from actors.models.asynchronous.queues import (
    InFlight,
    LimitReached,
    MessageQueue,
    SteeredQueue,
    TimedQueue,
)
from actors.stepper import Scheduler

PAUSE_EVERY = 4096
"""After so many deliveries, the engine has a turn: to show progress, or to be cancelled."""


def _queue_for(job: Job) -> MessageQueue:
    if isinstance(job.order, Delays):
        rng = random.Random(stream_key(job.seed, "delay"))
        return TimedQueue(job.topology, job.max_messages, job.order, rng)
    queue = SteeredQueue(job.topology, job.max_messages)
    queue.choices = [queue.link(*ends) for ends in job.order]
    return queue


class DeliveryScheduler(Scheduler):
    """Starts all nodes, and then hands each message to its receiver, until none is in flight.

    Faults count in chains: a message is in "round" r if it ends a chain of r messages.
    """

    def __init__(self, job: Job, queue: MessageQueue | None = None) -> None:
        super().__init__(job)
        self.queue = queue or _queue_for(job)
        self._own_queue = queue is None
        self.deliveries = 0
        """Lost messages, and those to halted nodes, have their numbers too."""
        self._last_step_time = 0.0
        self._log = DeliveryLog(self.state, job.recorder) if job.recorder else None
        self._lost: list[tuple[int, str]] = []
        self._carried: Counter[int] = Counter()
        put = self._put_or_lose if self.faults else self.queue.put
        for actor, link in zip(self.actors, self.queue.first, strict=False):
            node = actor.node
            assert isinstance(node, AsynchronousNode)
            node._link, node._queue, node._put = link, self.queue, put

    def batches(self) -> Iterator[list[Actor]]:
        """One node acts at a time, which leaves an engine nothing to step: all are empty."""
        arrivals = self.queue.arrivals()
        try:
            for actor in self.actors:
                actor.step()
            self._settle(self.actors)
            while not self.state.failures:
                before = self.deliveries
                self._deliver(islice(arrivals, PAUSE_EVERY))
                if self.deliveries == before:
                    return
                if self.job.progress:
                    self.job.progress(self.deliveries, self.state.decided)
                yield []
        except LimitReached:
            self.cut_short = True
            self._settle([])

    def _deliver(self, messages: Iterable[InFlight]) -> None:
        queue, actors, failures, log = self.queue, self.actors, self.state.failures, self._log
        receivers, ports, eventful = queue.receivers, queue.ports, bool(log or self.faults)
        for _, serial, link, message, chain in messages:
            self.deliveries += 1
            if log:
                log.arrived(serial, self.deliveries, queue.now)
            actor = actors[receivers[link]]
            if actor.wait is HALTED:
                continue
            if chain > actor.round:
                actor.round = chain
            actor.inbox, self._last_step_time = (ports[link], message), queue.now
            actor.step()
            if eventful:
                self._settle([actor])
            if failures:
                break

    def _put_or_lose(self, link: int, message: Any, chain: int) -> None:
        queue = self.queue
        self._carried[link] += 1
        ends = queue.senders[link], queue.receivers[link]
        if self.faults and (why := self.faults.loses(chain, *ends, self._carried[link])):
            self._lost.append((queue.sent, why))
        else:
            queue.put(link, message, chain)

    def _settle(self, stepped: list[Actor]) -> None:
        """Put these actors' steps on record, with the faults that struck in them."""
        faults, log = self.faults, self._log
        if faults:
            for actor in stepped:
                if actor.index in faults.crashes and faults.crashes[actor.index] <= actor.round + 1:
                    faults.crash_now(actor)
        if log:
            log.stepped(self.deliveries, self.queue.now)
        if faults and not self.state.failures:
            for serial, why in self._lost:
                faults.dropped += 1
                self.deliveries += 1
                if log:
                    log.lost(serial, self.deliveries, self.queue.now, why)
            self._lost.clear()

    def finish(self) -> Outcome:
        longest = max((actor.round for actor in self.actors), default=0)
        if (faults := self.faults) and not self.state.failures:
            # No message told these nodes that their time had come.
            for v in sorted(faults.crashes.keys() - set(faults.crashed)):
                stuck = self.actors[v].wait is not HALTED and self.actors[v].decided_at is None
                if faults.crashes[v] <= longest + 1 or (stuck and not self.cut_short):
                    faults.crash_now(self.actors[v])
            self._settle([])
        if self._log:
            self._log.ended(self.deliveries)
        skipped = self.queue.skipped if isinstance(self.queue, SteeredQueue) else []
        if skipped and self._own_queue:
            notify(
                f"The schedule does not fit this run: entry {skipped[0] + 1:,} names a link "
                f"that carried no message. Such entries were skipped, {len(skipped):,} in all."
            )
        self.raise_failure()
        self.raise_deadlock(self.deliveries)
        return attrs.evolve(self.outcome(longest), virtual_time=self._last_step_time)

    def time_of(self, actor: Actor) -> int:
        return self.deliveries

    def turn(self) -> None:
        """Prints come in the order of delivery by themselves."""
