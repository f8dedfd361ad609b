"""The ``delayed`` engine: links with latency on a virtual clock, and no global barrier.

Nodes pulse by `actors.engines.alpha`. They meet only to skip a silent stretch, to end the run,
and to count the last rounds before ``max_rounds`` exactly.
"""

import math
import sys
from collections import Counter
from contextlib import closing
from functools import cached_property, partial
from typing import Any, TypeAlias

import attrs
import trio
from trio.testing import MockClock

from actors.actor import Actor
from actors.bits.ledger import Totals
from actors.diagnostics.prints import Prints
from actors.engines.alpha import AlphaNode, PacketKind
from actors.engines.in_trio import in_new_trio
from actors.errors import InputError
from actors.events import Drop, PulseTime, event_order
from actors.job import Job, Outcome
from actors.stepper import Stepper

SILENT_PULSES = 4
"""How many silent rounds are pulsed before the rest of a silent stretch is skipped."""

_Packet: TypeAlias = tuple[float, PacketKind, int, Any]


def run(job: Job) -> Outcome:
    return in_new_trio(_run, job, MockClock(autojump_threshold=0))


async def _run(job: Job) -> Outcome:
    with closing(DelayedNetwork(job)) as network:
        with network.prints:
            async with trio.open_nursery() as nursery:
                network.start(nursery)
                await network.over.wait()
                nursery.cancel_scope.cancel()
        return network.finish()


class DelayedNetwork(Stepper):
    def __init__(self, job: Job) -> None:
        super().__init__(job)
        rows = job.topology.neighbours
        self.latencies = job.latencies or [[1.0] * len(row) for row in rows]
        self.nodes = [AlphaNode(len(row), partial(self.transmit, v)) for v, row in enumerate(rows)]
        self.links: list[list[trio.MemorySendChannel[_Packet]]] = [[] for _ in rows]
        self.prints = Prints(self)
        self.over = trio.Event()
        self.now = self.skipped_time = self.last_step_time = 0.0
        self.acknowledgements = self.last_step = self.busy_rounds = 0
        self.busy: set[int] = set()
        self.arrivals: Counter[int] = Counter()
        """How many nodes have completed each round that not all have."""
        self.horizon = self.ceiling = 0
        """No node begins a round beyond the horizon, which never passes the ceiling."""
        self.ready = list(range(len(rows)))
        self.parked: list[int] = []
        self.before_last: Totals | None = self.state.ledger.totals() if not job.max_rounds else None

    def start(self, nursery: trio.Nursery) -> None:
        topology = self.job.topology
        for v, row in enumerate(topology.neighbours):
            for u, port in zip(row, topology.back_ports[v], strict=True):
                link, far_end = trio.open_memory_channel[_Packet](math.inf)
                self.links[v].append(link)
                nursery.start_soon(self.carry, far_end, u, port)
        for actor in self.actors:
            actor.step()
        self.all_completed(0)
        self.advance()

    def transmit(self, v: int, port: int, kind: PacketKind, round: int, message: Any) -> None:
        self.acknowledgements += kind is PacketKind.ACK
        self.links[v][port].send_nowait((self.now + self.latencies[v][port], kind, round, message))

    async def carry(
        self, link: trio.MemoryReceiveChannel[_Packet], receiver: int, port: int
    ) -> None:
        async for due, kind, round, message in link:
            if due > self.now:
                await trio.sleep_until(due)
                self.now = max(self.now, due)
            self.nodes[receiver].receive(port, kind, round, message)
            self.ready.append(receiver)
            self.advance()

    def advance(self) -> None:
        """Let the nodes that something has happened to go as far as they can."""
        while self.ready and not self.over.is_set():
            v = self.ready.pop()
            node, actor = self.nodes[v], self.actors[v]
            if node.pulsing:
                if (inbox := node.finish()) is not None:
                    self.ready.append(v)
                    self.complete(actor, node.round, inbox)
            elif node.round < self.horizon:
                if self.faults:
                    self.faults.lose([actor])
                node.begin(actor.outbox.take(node.degree))
                self.ready.append(v)
            else:
                self.parked.append(v)

    def complete(self, actor: Actor, round: int, inbox: dict[int, Any]) -> None:
        wakes = actor.wakes(round, inbox)
        if inbox or wakes:
            self.busy.add(round)
        if wakes:
            self.last_step = max(self.last_step, round)
            self.last_step_time = self.now + self.skipped_time
            if self.state.events is not None:
                self.state.events.append(PulseTime(round, actor.index, self.last_step_time))
            actor.inbox, actor.round = inbox, round
            actor.step()
            if actor.index in self.state.failures:  # The others catch up: one may fail sooner.
                self.ceiling = min(self.ceiling, round)
            self.move_horizon(round)
        self.arrivals[round] += 1
        if self.arrivals[round] == len(self.actors):
            del self.arrivals[round]
            self.busy_rounds += round in self.busy
            self.busy.discard(round)
            self.all_completed(round)

    def move_horizon(self, active_round: int) -> None:
        horizon = min(self.ceiling, max(self.horizon, active_round + SILENT_PULSES))
        if horizon > self.horizon:
            self.ready += self.parked
            self.parked.clear()
        self.horizon = horizon

    def all_completed(self, round: int) -> None:
        self.prints.release(through=round)
        if self.job.progress:
            self.job.progress(round, self.state.decided)
        if self.faults and self.last_step >= round:
            self.faults.crash(through=round + 1)
        if round < self.horizon or self.state.failures:
            # Nodes may be ahead, and what they did there waits for the others.
            self.flush(before=event_order(Drop(round + 1, 0, 0, "drop")))
            if round >= self.horizon:
                self.over.set()
            return
        coming, spent = self.next_needed(round), self.busy_rounds == self.job.max_rounds
        if coming and spent and self.before_last and self.running():
            self.cut_off(self.before_last, self.last_step)
        if coming is None or self.cut_short:
            self.flush()
            self.over.set()
            return
        self.skip(round, coming - 1)
        # Any round up to the ceiling may prove busy; the last allowed one is taken by itself.
        left = self.job.max_rounds - self.busy_rounds
        self.ceiling = coming - 1 + max(1, left - 1)
        self.before_last = self.state.ledger.totals() if left == 1 else None
        self.move_horizon(coming)

    def skip(self, first: int, last: int) -> None:
        """Nobody sends in these rounds, so each would be one exchange of SAFE over all links."""
        if last > first:
            self.skipped_time += min(last - first, sys.float_info.max) * self.pace
            if self.skipped_time >= sys.float_info.max:
                raise InputError(
                    "The nodes wait for longer than the virtual clock can count. "
                    "Give listen() a nearer `until`, or use an engine without delays."
                )
            for node in self.nodes:
                node.round = last

    @cached_property
    def pace(self) -> float:
        """The time of a silent round, as the slowest link sets it: half its round trip."""
        topology, latency = self.job.topology, self.latencies
        return max(
            (
                (latency[v][port] + latency[u][topology.back_ports[v][port]]) / 2
                for v, row in enumerate(topology.neighbours)
                for port, u in enumerate(row)
            ),
            default=0.0,
        )

    def finish(self) -> Outcome:
        if error := self.failure():  # Not `raise_failure`: some events lie beyond the failure.
            raise error
        self.raise_deadlock(self.last_step)
        safe = 2 * self.job.topology.edge_count * self.last_step
        return attrs.evolve(
            self.outcome(self.last_step),
            virtual_time=self.last_step_time,
            control_messages=self.acknowledgements + safe,
        )
