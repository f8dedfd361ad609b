"""One round: collect, deliver, wake. Plain code with no I/O, which the engines drive.

`actors.engines.reference` says what a round is. This does the same at a cost of its messages and
its awake nodes alone.
"""

import random
from collections.abc import Callable, Iterable, Iterator, Sequence

from actors.actor import HALTED, NEXT_ROUND, Actor
from actors.job import Job, Outcome
from actors.node import Inbox
from actors.runtime.alarms import Alarms
from actors.runtime.broadcasts import Broadcasts
from actors.stepper import Scheduler

GROUP = 128
"""So many nodes are woken, stepped and collected at a time, while they are in the cache."""


class Synchronizer(Scheduler):
    """Moves mail one hop per round, and wakes only the nodes with mail or a due deadline."""

    def __init__(self, job: Job, shard: Iterable[int] | None = None) -> None:
        super().__init__(job, shard)
        self.round = 0
        """The last after which some node took a step."""
        self.busy_rounds = 0
        """How many were not silent."""
        self.senders: list[Actor] = []
        """Those whose outbox holds mail, in node order."""
        self.boxes: list[Inbox | None] = [None] * job.topology.n
        self.mailed: list[int] = []
        """The nodes whose box holds mail."""
        self._due: list[int] = []
        """The nodes that wait for the very next round."""
        self._alarms = Alarms()
        self._broadcasts: Broadcasts | None = None
        self._broadcast_messages, self._only_broadcasts = 0, True
        self.reorder: Callable[[list[Actor]], list[Actor]] | None = None
        """Gives a round's steps another order, to show that none matters."""
        if job.shuffle is not None:
            rng = random.Random(job.shuffle)
            self.reorder = lambda awake: rng.sample(awake, len(awake))

    def batches(self) -> Iterator[list[Actor]]:
        round: int | None = 0
        while round is not None:
            at_limit = self.busy_rounds == self.job.max_rounds and self.state.ledger.totals()
            groups: Iterable[list[Actor]] = self.wake(round)
            if self.reorder:
                groups = [[actor for group in groups for actor in group]]
            for group in groups:
                yield self.reorder(group) if self.reorder else group
                self.collect(group)
            if self.faults:
                self.faults.crash(through=self.round + 1)
                if not self.state.failures and not (at_limit and self.running()):
                    self.senders, self._only_broadcasts = self.faults.lose(self.senders), False
            round = self.deliver()
            self.raise_failure()
            if round is not None and at_limit and self.running():
                self.cut_off(at_limit, self.round)
                return
            self.flush()
            self.busy_rounds += round is not None
        self.raise_deadlock(self.round)

    def finish(self) -> Outcome:
        return self.outcome(self.round)

    def collect(self, stepped: list[Actor]) -> None:
        """Note which of these actors have sent, and what each waits for."""
        senders, due, messages = self.senders, self._due, 0
        for actor in stepped:
            outbox = actor.outbox
            if outbox.broadcast is not None:
                senders.append(actor)
                messages += len(outbox.to) if outbox.to else actor.node._degree
            elif outbox.by_port:
                senders.append(actor)
                self._only_broadcasts = False
            if actor.wait is NEXT_ROUND:
                due.append(actor.index)
            elif actor.until != actor.alarm:
                self._alarms.move(actor.index, actor.alarm, actor.until)
                actor.alarm = actor.until
        self._broadcast_messages += messages

    def deliver(self) -> int | None:
        """Empty the outboxes. Returns the next round that is not silent, if there is one."""
        topology, senders, messages = self.job.topology, self.senders, self._broadcast_messages
        whole = self.by_index is self.actors  # A shard's mail for others has to be in the boxes.
        self._broadcasts = None
        if senders and whole and self._only_broadcasts and Broadcasts.pay(topology, messages):
            self._broadcasts = Broadcasts(topology, senders, messages)
        elif senders:
            self._fill_boxes(senders)
        self.senders, self._broadcast_messages, self._only_broadcasts = [], 0, True
        return self.round + 1 if senders or self._due else self._alarms.earliest()

    def _fill_boxes(self, senders: list[Actor]) -> None:
        topology, boxes, mailed = self.job.topology, self.boxes, self.mailed
        neighbours, back_ports = topology.neighbours, topology.back_ports
        for actor in senders:
            row, back, outbox = neighbours[actor.index], back_ports[actor.index], actor.outbox
            message, by_port = outbox.broadcast, outbox.by_port
            for port in by_port or outbox.to or range(len(row)):
                if by_port:
                    message = by_port[port]
                u = row[port]
                if (box := boxes[u]) is None:
                    boxes[u] = {back[port]: message}
                    mailed.append(u)
                else:
                    box[back[port]] = message
            outbox.broadcast = outbox.by_port = None

    def wake(self, round: int) -> Iterator[list[Actor]]:
        """Those who take a step after this round, in node order and each with its inbox."""
        actors, broadcasts, sleepers = self.actors, self._broadcasts, self._alarms.pop(round)
        if round and self.job.progress:
            self.job.progress(round, self.state.decided)
        called = self._called(sleepers) if round and not broadcasts else None
        self.mailed, self._due = [], []
        for at in range(0, len(actors if called is None else called), GROUP):
            if called is not None:
                group = self._open_boxes(called[at : at + GROUP], round)
            elif broadcasts:
                group = broadcasts.wake(actors[at : at + GROUP], round)
            else:
                group = actors[at : at + GROUP]  # All take a first step.
            if group:
                self.round = round
                yield group

    def _called(self, sleepers: Iterable[int]) -> Sequence[int]:
        # Senders go in node order, and so do the ports behind them, unless those were chosen.
        if self.mailed and not self.job.topology.ascending:
            for v in self.mailed:
                self.boxes[v] = dict(sorted((self.boxes[v] or {}).items()))
        if len(self._due) == len(self.actors):
            return self._due
        return sorted({*self._due, *self.mailed, *sleepers})

    def _open_boxes(self, called: Iterable[int], round: int) -> list[Actor]:
        boxes, by_index, woken = self.boxes, self.by_index, []
        for v in called:
            actor = by_index[v]
            if actor.wait is not HALTED:
                actor.inbox, actor.round = boxes[v] or {}, round
                woken.append(actor)
            boxes[v] = None
        return woken
