"""Many calls of one task, on this machine's cores.

The standard pools cannot say which call killed a process, nor stop one in mid-call.
"""

import os
import sys
from collections import Counter, deque
from collections.abc import Callable, Generator, Sequence
from contextlib import closing
from functools import partial
from typing import Any, TypeVar

from actors.errors import InputError, RoundwiseError
from roundwise.workers.child import Task
from roundwise.workers.limits import Stopped
from roundwise.workers.process import Worker

A = TypeVar("A")
T = TypeVar("T")


def cores() -> int:
    """The cores that this process may use, which a batch system may have cut down."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def run_all(
    task: Task, arguments: Sequence[Any], jobs: int, retries: int = 0
) -> Generator[tuple[int, list[Any], RoundwiseError | None], None, None]:
    """Call the task with each argument. As a call ends, give its index, its items and its error.

    A call that fails is tried up to ``retries`` times more, each time in another process.
    """
    from multiprocessing.connection import wait

    if sys.platform == "win32":  # It cannot wait for more pipes at once.
        jobs = min(jobs, 61)
    waiting, failures = deque(range(len(arguments))), Counter[int]()
    running: dict[Worker, tuple[int, list[Any]]] = {}
    try:
        while waiting or running:
            while waiting and len(running) < jobs:
                index = waiting.popleft()
                running[_new_worker(task, arguments[index])] = index, []
            limits = [left for each in running if (left := each.seconds_left()) is not None]
            ready = wait([each.pipe for each in running], min(limits, default=None))
            for worker in [w for w in running if w.pipe in ready or w.seconds_left() == 0]:
                (index, items), error = running[worker], None
                try:
                    items += worker.receive(ready=worker.pipe in ready)
                except RoundwiseError as raised:
                    error = raised
                if worker.busy:
                    continue
                if waiting and not (error or task.sandbox):
                    running[worker] = waiting[0], []
                    worker.submit(arguments[waiting.popleft()])
                else:
                    del running[worker]
                    worker.close()
                if error and failures[index] < retries:
                    failures[index] += 1
                    waiting.appendleft(index)
                else:
                    yield index, items, error
    finally:
        for worker in running:
            worker.close()


def _new_worker(task: Task, argument: Any) -> Worker:
    try:
        return Worker(task, argument)
    except OSError as error:
        raise InputError(f"Cannot start another process: {error}. Lower --jobs.") from None


def map_in_processes(
    make_function: Callable[[], Callable[[A], T]], arguments: Sequence[A], jobs: int
) -> Generator[tuple[A, T | None], None, None]:
    """Each argument with its result, as they come; None if its process died twice.

    Each process makes the function once, and keeps it.
    """
    task = Task(partial(_apply_at, arguments), initializer=make_function)
    with closing(run_all(task, range(len(arguments)), jobs, retries=1)) as ended:
        for index, items, error in ended:
            # A process that cannot even start says nothing about any call.
            if error and not (isinstance(error, Stopped) and error.limits):
                raise RoundwiseError(
                    f"A worker process failed to start. {error}\n"
                    "Name the behaviour as file.py:function, or use --jobs 1."
                )
            yield arguments[index], None if error else items[0]


def _apply_at(arguments: Sequence[A], function: Callable[[A], T], index: int) -> T:
    """The arguments go with the process, since a pipe could not carry users' functions."""
    return function(arguments[index])
