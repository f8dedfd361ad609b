"""One worker process, as its parent sees it."""

import multiprocessing
import pickle
import signal
import sys
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from functools import partial
from types import ModuleType
from typing import Any, TypeVar

from roundwise.workers import child
from roundwise.workers.child import Task
from roundwise.workers.limits import ResourceLimits, Stopped, timed_out

T = TypeVar("T")

START_METHOD = "fork" if sys.platform == "linux" else "spawn"
"""A fork takes milliseconds, but Windows has none, and macOS's libraries crash after one."""
_SECONDS_TO_START, _SECONDS_TO_REPORT = 120, 3


class Worker:
    """Starts the task with these arguments at once, and iterates over what it gives."""

    def __init__(self, task: Task, *args: Any) -> None:
        self._limits, self._started = task.sandbox or ResourceLimits(), False
        self._leads_group = task.sandbox is not None and not child.in_sandbox
        self.pipe, self._process = _start(task, args)
        self.busy, self._heard = True, time.monotonic()

    def submit(self, *args: Any) -> None:
        """Call the task again. Unlike the first arguments, these must be plain data."""
        self.busy, self._heard = True, time.monotonic()
        with suppress(OSError):  # A death shows when the answer is read.
            self.pipe.send(args)

    def __iter__(self) -> Iterator[Any]:
        while self.busy:
            yield from self.receive()

    def receive(self, ready: bool = False) -> list[Any]:
        """Wait for one message, unless the pipe is ready, and give the item if it holds one."""
        kind, content = self._read(ready)
        self.busy, self._heard = kind not in ("end", "error"), time.monotonic()
        if kind == "error":
            if isinstance(content, Stopped) and self._started:
                content.limits = self._limits
            raise content
        if kind == "started":
            self._started = True
        elif kind == "limits":
            self._limits = content
        return [content] if kind == "item" else content if kind == "end" else []

    def seconds_left(self) -> float | None:
        """Until it is given up. Its own watchdog comes first, and knows the line that hangs."""
        allowed = self._limits.wall_seconds
        grace = _SECONDS_TO_REPORT if self._started else _SECONDS_TO_START
        return allowed and max(0, self._heard + allowed + grace - time.monotonic())

    def _read(self, ready: bool) -> tuple[str, Any]:
        try:  # On Windows it is `poll` that raises for a dead child.
            if not (ready or self.pipe.poll(self.seconds_left())):
                return "error", timed_out(self._limits)
            message: tuple[str, Any] = self.pipe.recv()
        except (EOFError, OSError):
            self._process.join(1)
            code = self._process.exitcode or 0
            how = signal.strsignal(-code) if code < 0 else f"exit code {code}"
            return "error", Stopped("crash", f"The behaviour ended its process ({how}).")
        except Exception as error:  # It sent an object of a class that only it has loaded.
            return "error", Stopped("crash", f"The process's answer cannot be read: {error}")
        return message

    def close(self) -> None:
        """End the process, and all that was started in its sandbox."""
        if self._leads_group:
            child.kill_group(self._process.pid)
        self._process.kill()
        self._process.join()
        self._process.close()
        self.pipe.close()


def stream(limits: ResourceLimits, function: Callable[..., Any], *args: Any) -> Iterator[Any]:
    """What a generator yields in a sandbox. Raises `Stopped` if it does not come to its end."""
    with closing(Worker(Task(function, limits), *args)) as worker:
        yield from worker


def call(limits: ResourceLimits, function: Callable[..., T], *args: Any) -> T:
    """The same for a plain function."""
    result: T
    (result,) = stream(limits, function, *args)
    return result


def _start(task: Task, args: tuple[Any, ...]) -> tuple[Any, Any]:
    """Our end of the pipe, and the process."""
    context: Any = multiprocessing.get_context(START_METHOD)
    unpack: Callable[[], Any] = lambda: (task, args)  # noqa: E731
    main = sys.modules["__main__"]
    if START_METHOD != "fork":
        from roundwise.usercode.pickling import dumps

        unpack = partial(pickle.loads, dumps((task, args)))
        # The pickle holds all it needs of the caller's script, which must not run once more.
        sys.modules["__main__"] = ModuleType("__main__")
    try:
        ours, theirs = context.Pipe()
        process = context.Process(
            target=child.serve,
            args=(task.sandbox, child.in_sandbox, theirs, unpack),
            daemon=task.sandbox is None,  # A daemon could not start sandboxes of its own.
        )
        with closing(theirs), warnings.catch_warnings():
            warnings.simplefilter("ignore", DeprecationWarning)  # Of forks beside threads.
            process.start()
    finally:
        sys.modules["__main__"] = main
    return ours, process
