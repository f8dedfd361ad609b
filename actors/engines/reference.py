"""The ``reference`` engine: the definition of a round, as a program.

Each node is a trio task. Each direction of each edge is a channel. In a round, every node puts one
item on each of its channels and takes one from each neighbour's, and then all meet at a barrier.

It is slow, since every node and channel works in every round. It shares no delivery with
`actors.synchronizer`, so the other engines are tested against it.
"""

from collections.abc import Callable
from contextlib import closing
from typing import Any

import trio

from actors.actor import Actor
from actors.diagnostics.prints import Prints
from actors.engines.in_trio import in_new_trio
from actors.job import Job, Outcome
from actors.stepper import Stepper

SILENCE = None
"""What a channel carries in a round in which its node sends nothing on it."""


def run(job: Job) -> Outcome:
    return in_new_trio(_run, job)


async def _run(job: Job) -> Outcome:
    neighbours = job.topology.neighbours
    senders, receivers = {}, {}
    for v, row in enumerate(neighbours):
        for u in row:
            senders[v, u], receivers[v, u] = trio.open_memory_channel[Any](1)

    with closing(Rounds(job)) as rounds:
        barrier = Barrier(len(neighbours), rounds.next_round)
        with rounds.prints:
            async with trio.open_nursery() as nursery:
                for v, actor in enumerate(rounds.actors):
                    outgoing = [senders[v, u] for u in neighbours[v]]
                    incoming = [receivers[u, v] for u in neighbours[v]]
                    nursery.start_soon(live, actor, outgoing, incoming, barrier)
        return rounds.outcome(rounds.last)


async def live(
    actor: Actor,
    outgoing: list[trio.MemorySendChannel[Any]],
    incoming: list[trio.MemoryReceiveChannel[Any]],
    barrier: "Barrier",
) -> None:
    """One node, with its channels by port. One that has halted still takes part, in silence."""
    actor.step()
    while (round := await barrier.wait()) is not None:
        outbox = actor.outbox.take(len(outgoing))
        for port, channel in enumerate(outgoing):
            await channel.send(outbox.get(port, SILENCE))

        inbox = {}
        for port, neighbour in enumerate(incoming):
            if (message := await neighbour.receive()) is not SILENCE:
                inbox[port] = message

        if actor.wakes(round, inbox):
            actor.round, actor.inbox = round, inbox
            actor.step()


class Barrier:
    """Holds each task until all have come. The last calls ``action``, and all get its answer."""

    def __init__(self, tasks: int, action: Callable[[], int | None]) -> None:
        self._tasks, self._action = tasks, action
        self._arrived, self._opened = 0, trio.Event()
        self._answer: int | None = None

    async def wait(self) -> int | None:
        opened = self._opened
        self._arrived += 1
        if self._arrived == self._tasks:
            self._answer = self._action()
            self._arrived, self._opened = 0, trio.Event()
            opened.set()
        await opened.wait()
        return self._answer


class Rounds(Stepper):
    """What happens at the barrier, while all nodes stand still."""

    def __init__(self, job: Job) -> None:
        super().__init__(job)
        self.prints = Prints(self)
        self.last = 0
        """The last round after which some node took a step."""
        self._busy = 0
        self._totals = self.state.ledger.totals()

    def next_round(self) -> int | None:
        """The next round in which anything happens, or None if the run is over.

        A silent round, in which nobody sends and nobody wakes, is counted but not played.
        """
        self.last = max(actor.round for actor in self.actors)
        self.prints.release()
        if self.faults:
            self.faults.crash(through=self.last + 1)
        self.raise_failure()

        if self._busy == self.job.max_rounds and self.running() and self.next_needed(self.last):
            self.cut_off(self._totals, self.last)
            return None
        self._busy, self._totals = self._busy + 1, self.state.ledger.totals()

        if self.faults:
            self.faults.lose(self.actors)
        self.flush()
        coming = self.next_needed(self.last)
        if coming is None:
            self.raise_deadlock(self.last)
        elif self.job.progress:
            self.job.progress(coming, self.state.decided)
        return coming
