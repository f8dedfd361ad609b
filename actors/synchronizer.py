"""One round: collect, deliver, wake. Plain code with no I/O, which the engines drive.

`actors.engines.reference` says what a round is. This does the same at a cost of its messages and
its awake nodes alone.
"""

import random
from collections.abc import Iterable, Iterator, Sequence

from actors.actor import HALTED, NEXT_ROUND, Actor
from actors.job import Job, Outcome
from actors.node import Inbox
from actors.runtime.alarms import Alarms
from actors.runtime.broadcasts import Broadcasts
from actors.stepper import Scheduler

GROUP = 128
"""So many nodes are woken and stepped at a time, while they are in the processor's cache."""


class Synchronizer(Scheduler):
    """Moves mail one hop per round, and wakes only the nodes with mail or a due deadline."""

    def __init__(self, job: Job, shard: Iterable[int] | None = None) -> None:
        super().__init__(job, shard)
        self.round = 0
        """The last in which some node took a step."""
        self.busy_rounds = 0
        """How many were not silent."""
        self.boxes: list[Inbox | None] = [None] * job.topology.n
        self.mailed: list[int] = []
        """The nodes whose box holds mail."""
        self._due: list[int] = []
        """The nodes that wait for the very next round."""
        self._alarms = Alarms()
        self._broadcasts: Broadcasts | None = None
        self._shuffler = None if job.shuffle is None else random.Random(job.shuffle)

    def batches(self) -> Iterator[list[Actor]]:
        round: int | None = 0
        while round is not None:
            awake: list[Actor] = []
            at_limit = (
                self.state.ledger.totals() if self.busy_rounds == self.job.max_rounds else None
            )
            yield from self.in_turn(self.wake(round, awake))
            if self.faults:
                self.faults.crash(self.round + 1)
                if not self.state.failures and not (at_limit and self.running()):
                    self.faults.lose(awake)
            round = self.deliver(awake)
            self.raise_failure()
            if round is not None and at_limit and self.running():
                self.cut_off(at_limit, self.round)
                return
            self.flush()
            self.busy_rounds += round is not None
        self.raise_deadlock(self.round)

    def finish(self) -> Outcome:
        return self.outcome(self.round)

    def deliver(self, awake: list[Actor]) -> int | None:
        """Note what these actors wait for, and empty their outboxes.

        Returns the next round that is not silent, if there is one.
        """
        topology, due = self.job.topology, self._due
        senders, broadcast, by_port = [], 0, False
        for actor in awake:
            outbox = actor.outbox
            if outbox.broadcast is not None:
                senders.append(actor)
                broadcast += len(outbox.to) if outbox.to else actor.node._degree
            elif outbox.by_port:
                senders.append(actor)
                by_port = True
            if actor.wait is NEXT_ROUND:
                due.append(actor.index)
            elif actor.until != actor.alarm:
                self._alarms.move(actor.index, actor.alarm, actor.until)
                actor.alarm = actor.until
        # A shard's mail for other shards has to be in the boxes.
        pull = self.by_index is self.actors and not by_port and Broadcasts.pay(topology, broadcast)
        self._broadcasts = Broadcasts(topology, senders, broadcast) if senders and pull else None
        if senders and not pull:
            self._fill_boxes(senders)
        return self.round + 1 if senders or due else self._alarms.earliest()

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

    def wake(self, round: int, awake: list[Actor]) -> Iterator[list[Actor]]:
        """Those who step after this round, with their inboxes. They join ``awake`` in order."""
        actors, broadcasts = self.actors, self._broadcasts
        if round and self.job.progress:
            self.job.progress(round, self.state.decided)
        if not round or broadcasts:
            self._alarms.pop(round)
            groups = (actors[at : at + GROUP] for at in range(0, len(actors), GROUP))
            woken = (broadcasts.wake(group, round) if broadcasts else group for group in groups)
        else:
            called = self._called(round)
            starts = range(0, len(called), GROUP)
            woken = (self._open_boxes(called[at : at + GROUP], round) for at in starts)
        self.mailed, self._due = [], []
        for group in filter(None, woken):
            self.round = round
            awake += group
            yield group

    def _called(self, round: int) -> Sequence[int]:
        boxes, sleepers = self.boxes, self._alarms.pop(round)
        # Senders go in node order, and so the ports behind them do, unless those were chosen.
        for v in self.mailed if self.mailed and not self.job.topology.ascending else ():
            boxes[v] = dict(sorted((boxes[v] or {}).items()))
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

    def in_turn(self, groups: Iterator[list[Actor]]) -> Iterable[list[Actor]]:
        """A round's batches. Their order is free, since a node writes only to its own outbox."""
        if not self._shuffler:
            return groups
        awake = [actor for group in groups for actor in group]
        return [self._shuffler.sample(awake, len(awake))]
