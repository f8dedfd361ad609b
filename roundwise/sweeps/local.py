"""Runs on this machine's cores.

The standard pools cannot say which run killed a process, nor stop one in mid-run.
"""

import multiprocessing
import os
import pickle
import signal
import sys
import threading
from collections import deque
from collections.abc import Generator, Sequence
from contextlib import suppress
from multiprocessing.connection import Connection, wait
from typing import Any

from actors.errors import InputError, RoundwiseError
from roundwise.sweeps.study import Materials, Run
from roundwise.sweeps.worker import DIED, Finished, Worker

START_METHOD = "fork" if sys.platform == "linux" else "spawn"
"""A fork starts in milliseconds, and knows the behaviours that were typed into a notebook."""


def cores() -> int:
    """The cores that this process may use, which a batch system may have cut down."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def serially(materials: Materials, runs: Sequence[Run]) -> Generator[Finished, None, None]:
    worker = Worker(materials)
    for run in runs:
        yield run, worker.perform(run)


def in_processes(
    materials: Materials, runs: Sequence[Run], jobs: int
) -> Generator[Finished, None, None]:
    """Yield runs as they finish. One whose process dies gets a second try in a new one."""
    waiting, suspects = deque(range(len(runs))), set()
    processes: dict[Connection, Any] = {}
    busy: dict[Connection, int] = {}

    def assign(pipe: Connection) -> None:
        if waiting:
            busy[pipe] = waiting.popleft()
            with suppress(OSError):  # A death shows when its answer is read.
                pipe.send(busy[pipe])

    try:
        while waiting or busy:
            fresh = [
                _start(materials, runs, processes)
                for _ in range(min(jobs - len(busy), len(waiting)))
            ]
            for pipe in fresh:
                _await_ready(pipe)
                assign(pipe)
            for pipe in [pipe for pipe in wait(list(busy)) if isinstance(pipe, Connection)]:
                number = busy.pop(pipe)
                try:
                    found = pipe.recv()
                except (EOFError, OSError):
                    _stop(pipe, processes.pop(pipe))
                    if number not in suspects:
                        suspects.add(number)
                        waiting.appendleft(number)
                        continue
                    found = DIED
                else:
                    assign(pipe)
                yield runs[number], found
    finally:
        for pipe, process in processes.items():
            _stop(pipe, process)


def _start(materials: Materials, runs: Sequence[Run], processes: dict[Connection, Any]) -> Any:
    context: Any = multiprocessing.get_context(START_METHOD)
    ours, theirs = context.Pipe()
    process = context.Process(target=_serve, args=(theirs, materials, runs), daemon=True)
    try:
        process.start()
    except (pickle.PicklingError, AttributeError, TypeError) as error:
        raise InputError(
            f"The sweep cannot be sent to other processes: {error}. Put the behaviour in a file "
            "and name it as file.py:function, or pass jobs=1."
        ) from None
    except OSError as error:
        raise InputError(f"Cannot start another process: {error}. Lower --jobs.") from None
    theirs.close()
    processes[ours] = process
    return ours


def _await_ready(pipe: Connection) -> None:
    """A process that cannot even start says nothing about any run, so it makes no row."""
    try:
        pipe.recv()
    except (EOFError, OSError):
        raise RoundwiseError(
            "A worker process failed to start. Name the behaviour as file.py:function, call "
            'sweep() under `if __name__ == "__main__":`, or use --jobs 1.'
        ) from None


def _stop(pipe: Connection, process: Any) -> None:
    process.kill()
    process.join()
    pipe.close()


def _serve(pipe: Connection, materials: Materials, runs: Sequence[Run]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle.
    threading.Thread(target=_die_with_parent, daemon=True).start()
    worker = Worker(materials)
    with suppress(EOFError, OSError):
        pipe.send(None)
        while True:
            found = worker.perform(runs[pipe.recv()])
            sys.stdout.flush()  # What the behaviour printed; this process ends by being killed.
            pipe.send(found)


def _die_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
