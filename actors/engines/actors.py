"""The ``actors`` engine: one trio task per node, woken only when its node has a step to take."""

from collections.abc import AsyncGenerator, Generator
from contextlib import closing
from typing import Any, TypeVar

import outcome
import trio
from trio.lowlevel import Abort, current_task, reschedule, wait_task_rescheduled

from actors.actor import HALTED, Actor
from actors.diagnostics.prints import Prints
from actors.engines.in_trio import in_new_trio, plain_errors
from actors.job import Job, Outcome
from actors.stepper import Scheduler

T = TypeVar("T")


def run(job: Job) -> Outcome:
    return in_new_trio(run_async, job)


async def run_async(job: Job) -> Outcome:
    with closing(job.model.scheduler(job)) as scheduler, plain_errors():
        with Prints(scheduler) as prints:
            async with trio.open_nursery() as nursery:
                await _Tasks(job.topology.n).drive(scheduler, nursery, prints)
        return scheduler.finish()


class _Tasks:
    """The nodes' tasks. They sleep on trio's lowest primitive, so each can be woken by itself."""

    def __init__(self, nodes: int) -> None:
        self.tasks: list[Any] = [None] * nodes
        """By node, while it has not halted."""
        self.driver = current_task()
        self.stepping = 0
        self.interrupted = self.over = False

    @trio.lowlevel.enable_ki_protection
    async def drive(self, scheduler: Scheduler, nursery: trio.Nursery, prints: Prints) -> None:
        tasks = self.tasks
        try:
            for batch in scheduler.batches():
                self.stepping = len(batch)
                for actor in batch:
                    if actor.round:
                        reschedule(tasks[actor.index], _WAKE)
                    else:
                        nursery.start_soon(self.live, actor, name="node")
                if batch:
                    await wait_task_rescheduled(_not_now)
                else:
                    await trio.lowlevel.cancel_shielded_checkpoint()
                prints.release()
                await trio.lowlevel.checkpoint_if_cancelled()
        finally:
            self.over = True
            for task in filter(None, tasks):
                reschedule(task)

    @trio.lowlevel.enable_ki_protection
    async def live(self, actor: Actor) -> None:
        self.tasks[actor.index] = current_task()
        try:
            while not self.over:
                try:
                    if not self.interrupted:
                        actor.step()
                except BaseException:
                    self.interrupted = True
                    raise
                finally:
                    self.stepping -= 1
                    if not self.stepping:
                        reschedule(self.driver)
                if actor.wait is HALTED:
                    break
                await wait_task_rescheduled(_not_now)
        finally:
            self.tasks[actor.index] = None


def _not_now(_: object) -> Abort:
    """Cancellation waits for the end of the batch, when the driver releases every task."""
    return Abort.FAILED


class _Wake(outcome.Outcome[None]):
    """What a task is woken with. One serves all, where trio's default is made anew each time."""

    def unwrap(self) -> None:
        return None

    def send(self, gen: Generator[T, None, object]) -> T:
        return gen.send(None)

    async def asend(self, agen: AsyncGenerator[T, None]) -> T:
        return await agen.asend(None)


_WAKE = _Wake()
