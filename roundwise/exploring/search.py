"""Look for an order of delivery that fails, and shorten it."""

import random
from collections.abc import Callable, Hashable, Iterator
from contextlib import closing
from typing import Any, TypeAlias

import attrs

from actors.actor import HALTED
from actors.adversaries.delays import Delay, Delays
from actors.errors import ModelError
from actors.job import Job, Outcome, stream_key
from actors.models.asynchronous.queues import InFlight, MessageQueue, SteeredQueue, TimedQueue
from actors.models.asynchronous.scheduler import DeliveryScheduler
from roundwise.exploring.orders import Orders, Redundant, TooLong
from roundwise.runs.plan import Plan

Classifier: TypeAlias = Callable[[Outcome | ModelError], Hashable]
"""The kind of a run's failure, which a shorter schedule must keep; None if the run passes."""

DELIVERIES_PER_RUN = 100
"""The full search also stops once its runs have had this many for each that it is allowed."""


class _RecordingQueue(TimedQueue):
    def __init__(self, *args: Any) -> None:
        super().__init__(*args)
        self.taken: list[int] = []

    def arrivals(self) -> Iterator[InFlight]:
        for packet in super().arrivals():
            self.taken.append(packet[2])
            yield packet


class ScheduleSearch:
    """Tries all orders if ``limit`` runs are enough, and otherwise ``samples`` random ones too."""

    def __init__(
        self, job: Job, classify: Classifier, limit: int, samples: int, shortening: int = 300_000
    ) -> None:
        """``shortening``: the deliveries to spend on taking entries out of a failing schedule."""
        self._job, self._classify, self._most = job, classify, job.max_messages
        self._deliveries, self._shortening = 0, shortening
        self.systematic = self.random = 0
        """How many schedules of each kind were run to their end."""
        self.exhaustive = False
        """Whether those cover every order."""
        failed = self._try_all(limit) or (None if self.exhaustive else self._sample(samples))
        self.schedule: list[tuple[int, int]] | None = None
        """The senders and receivers of a failing run's first deliveries; then oldest first."""
        if failed:
            queue = self._steered()
            self.schedule = [(queue.senders[x], queue.receivers[x]) for x in self._shorten(*failed)]

    def _steered(self) -> SteeredQueue:
        return SteeredQueue(self._job.topology, self._most)

    def _play(self, queue: MessageQueue, orders: Orders | None = None) -> Hashable:
        with closing(DeliveryScheduler(self._job, queue)) as run:
            if orders and isinstance(queue, SteeredQueue):
                queue.choices = orders.steer(queue, lambda v: run.actors[v].wait is HALTED)
            ended: Outcome | ModelError
            try:
                ended = run.run()
            except ModelError as error:
                ended = error
            finally:
                self._deliveries += run.deliveries + self._job.topology.n
        return self._classify(ended)

    def _try_all(self, limit: int) -> tuple[list[int], Hashable] | None:
        orders = Orders()
        for _ in range(limit):
            try:
                kind = self._play(queue := self._steered(), orders)
            except Redundant:
                pass
            except TooLong:
                break
            else:
                self.systematic += 1
                if kind is not None:
                    return queue.taken, kind
            self.exhaustive = not orders.advance()
            if self.exhaustive or self._deliveries > limit * DELIVERIES_PER_RUN:
                break
        return None

    def _sample(self, samples: int) -> tuple[list[int], Hashable] | None:
        graph, rng = self._job.topology, random.Random(stream_key(self._job.seed, "explore"))
        links = [(v, u) for v, row in enumerate(graph.neighbours) for u in row]
        for self.random in range(1, samples + 1):
            # In two of three, some links stay far slower than others, which hides other bugs.
            spread = 10 ** (self.random % 3)
            means = {link: spread ** rng.random() for link in links} if spread > 1 else {}
            own = {link: Delay(mean, mean, exponential=True) for link, mean in means.items()}
            queue = _RecordingQueue(
                graph, self._most, Delays(Delay(1, 1, exponential=True), own), rng
            )
            if (kind := self._play(queue)) is not None:
                return queue.taken, kind
        return None

    def _shorten(self, links: list[int], kind: Hashable) -> list[int]:
        def followed(choices: list[int]) -> list[int] | None:
            """Those that name a message, if the run still fails."""
            queue = self._steered()
            queue.choices = choices
            return queue.taken if self._play(queue) == kind else None

        if followed([]) is not None:
            return []
        passes, fails = 0, len(links)
        while fails - passes > 1:
            middle = (passes + fails) // 2
            passes, fails = (
                (middle, fails) if followed(links[:middle]) is None else (passes, middle)
            )
        links, size, until = links[:fails], max(1, fails // 2), self._deliveries + self._shortening
        while self._deliveries < until:
            start, before = 0, len(links)
            while start < len(links) and self._deliveries < until:
                shorter = followed(links[:start] + links[start + size :])
                links, start = (links, start + size) if shorter is None else (shorter, start)
            if size == 1 and len(links) == before:
                break
            size = max(1, size // 2)
        return links


def following(plan: Plan, schedule: list[tuple[int, int]]) -> Plan:
    """The plan with this schedule in place of its delays."""
    labels = plan.job.topology.labels
    named = [(labels[u], labels[v]) for u, v in schedule]
    job = attrs.evolve(plan.job, order=schedule)
    return attrs.evolve(plan, job=job, chosen=attrs.evolve(plan.chosen, delay=None, schedule=named))
