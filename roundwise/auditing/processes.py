"""Run a task in a process of its own, under limits. This contains accidents, not attacks."""

import os
import signal
import sys
import time
import traceback
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing, suppress
from functools import partial
from itertools import islice, takewhile
from types import FrameType
from typing import Any, Generic, NoReturn, TypeVar

import attrs

from actors.errors import InputError, RoundwiseError
from roundwise.runs import children
from roundwise.usercode.ownership import users_line

T = TypeVar("T")
K = TypeVar("K")

START_METHOD = children.default_method()
_SECONDS_TO_START = 120

_nested = False
"""Whether this is such a process already. Its children then stay in its process group."""


@attrs.frozen
class Allowance:
    """What one step of a task may use. None is no limit."""

    seconds: float | None = None
    """Of processor time, so that a busy machine fails nobody."""
    megabytes: int | None = None
    """On top of what the process starts with."""

    def __attrs_post_init__(self) -> None:
        for name, value in ("time", self.seconds), ("memory", self.megabytes):
            if value is not None and not (isinstance(value, int | float) and 0 < value < 1e8):
                raise InputError(f"The {name} limit must be a positive number, not {value!r}.")

    @property
    def patience(self) -> float | None:
        """The limit by the clock, for a task that sleeps."""
        return self.seconds and min(3 * self.seconds + 1, 1e6)


class Stopped(RoundwiseError):
    """A process ended before its task did."""

    def __init__(self, reason: str, text: str) -> None:
        super().__init__(text)
        self.reason = reason
        """``time``, ``memory`` or ``crash``."""


class Process(Generic[T]):
    """Starts ``task(*args)`` at once, and iterates over what it yields.

    Each step has the whole allowance. A task that yields an `Allowance` changes its time limit.
    """

    def __init__(
        self, allowance: Allowance, task: Callable[..., Iterable[T | Allowance]], *args: Any
    ) -> None:
        self.allowance, self._started = allowance, False
        serve = partial(_serve, _nested, allowance)
        self._pipe, self._child = children.start(START_METHOD, serve, (task, args))
        self._heard, self._ended = time.monotonic(), False

    def __iter__(self) -> Iterator[T]:
        while not self._ended:
            yield from self._step()

    def _step(self) -> list[T]:
        """Wait for one message, and give the item if it holds one."""
        kind, content = self._receive()
        self._heard, self._ended = time.monotonic(), kind in ("end", "error", "stop")
        if kind == "error":
            raise content
        if kind == "stop":
            raise Stopped(*content)
        if kind == "started":
            self._started = True
        elif isinstance(content, Allowance):
            self.allowance = content
        elif kind == "item":
            return [content]
        return []

    def _seconds_left(self) -> float | None:
        # The child's own alarm rings first, and knows the line. Starting Python is not its time.
        patience, grace = self.allowance.patience, 3 if self._started else _SECONDS_TO_START
        return patience and max(0, self._heard + patience + grace - time.monotonic())

    def _receive(self) -> tuple[str, Any]:
        try:  # On Windows it is `poll` that raises for a dead child.
            if not self._pipe.poll(self._seconds_left()):
                return "stop", ("time", _late(self.allowance))
            message: tuple[str, Any] = self._pipe.recv()
        except (EOFError, OSError):
            self._child.join(1)
            code = self._child.exitcode or 0
            how = signal.strsignal(-code) if code < 0 else f"exit code {code}"
            return "stop", ("crash", f"The behaviour ended its process ({how}).")
        except Exception as error:  # It sent an object of a class that only it has loaded.
            return "stop", ("crash", f"The process's answer cannot be read: {error}")
        return message

    def close(self) -> None:
        """End the process, and all that it has started."""
        if not _nested and hasattr(os, "killpg"):
            with suppress(OSError):
                os.killpg(self._child.pid, signal.SIGKILL)
        self._child.kill()
        self._child.join()
        self._child.close()
        self._pipe.close()


def gather(
    starting: Iterator[tuple[K, Process[T]]], jobs: int
) -> Generator[tuple[K, list[T], RoundwiseError | None], None, None]:
    """Keep ``jobs`` processes going. As each ends, give its key, its items and what stopped it."""
    from multiprocessing.connection import wait

    running: dict[Process[T], tuple[K, list[T]]] = {}
    try:
        while True:
            for key, process in islice(starting, jobs - len(running)):
                running[process] = key, []
            if not running:
                return
            limits = [left for each in running if (left := each._seconds_left()) is not None]
            ready = wait([each._pipe for each in running], min(limits, default=None))
            for process in [p for p in running if p._pipe in ready or p._seconds_left() == 0]:
                stop = None
                try:
                    running[process][1].extend(process._step())
                except RoundwiseError as error:
                    stop = error
                if process._ended:
                    key, items = running.pop(process)
                    process.close()
                    yield key, items, stop
    finally:
        for process in running:
            process.close()


def call(allowance: Allowance, function: Callable[..., T], *args: Any) -> T:
    """What the function returns in a new process."""
    with closing(Process[T](allowance, _once, function, *args)) as process:
        return next(iter(process))


def _once(function: Callable[..., T], *args: Any) -> Iterator[T]:
    yield function(*args)


def _late(allowance: Allowance) -> str:
    return f"The behaviour was still running at the time limit of {allowance.seconds:g} s."


def _serve(nested: bool, allowance: Allowance, pipe: Any, unpack: Callable[[], Any]) -> None:
    def leave(kind: str, content: Any) -> NoReturn:
        try:
            _set_timers(Allowance())
            pipe.send((kind, content))
        finally:
            os._exit(0)  # Waits for no thread that a behaviour has left running.

    def ring(number: int, frame: FrameType | None) -> None:
        own = takewhile(lambda at: at[0].f_code is not _serve.__code__, traceback.walk_stack(frame))
        leave("stop", ("time", _late(allowance) + users_line(own)))

    def check_on_parent(number: int, frame: FrameType | None) -> None:
        if os.getppid() != parent:  # For a loop in C, which lets no other thread run.
            children.die()

    parent = os.getppid()
    _move_out(nested)
    children.die_with_parent()
    if hasattr(signal, "setitimer"):
        signal.signal(signal.SIGPROF, ring)
        signal.signal(signal.SIGALRM, ring)
        signal.signal(signal.SIGVTALRM, check_on_parent)
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.2, 0.2)
    try:
        task, args = unpack()
        pipe.send(("started", None))
        if allowance.megabytes:
            _limit_memory(allowance.megabytes)
        _set_timers(allowance)
        for item in task(*args):
            _set_timers(Allowance())
            pipe.send(("item", item))
            allowance = item if isinstance(item, Allowance) else allowance
            _set_timers(allowance)
    except BaseException as error:
        _limit_memory(None)  # It takes memory to report that there is none.
        if isinstance(error, MemoryError) or isinstance(error.__cause__, MemoryError):
            limit = f" (the limit is {allowance.megabytes:,} MB)" if allowance.megabytes else ""
            leave("stop", ("memory", f"The behaviour ran out of memory{limit}."))
        if isinstance(error, Stopped):
            leave("stop", (error.reason, str(error)))
        if isinstance(error, RoundwiseError):
            leave("error", error)
        leave("stop", ("crash", f"The process ended with {type(error).__name__}: {error}"))
    leave("end", None)


def _move_out(nested: bool) -> None:
    """Leave the caller's process group and streams."""
    global _nested
    _nested = True
    if not nested and hasattr(os, "setpgid"):
        os.setpgid(0, 0)
    nowhere = os.open(os.devnull, os.O_RDWR)
    for stream in range(3):
        os.dup2(nowhere, stream)
    sys.stdout = sys.stderr = os.fdopen(nowhere, "w", errors="replace")
    if faults := sys.modules.get("faulthandler"):
        faults.disable()
    # Otherwise importing numpy reserves memory for each core.
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    os.environ["MPLBACKEND"] = "agg"  # A window would wait to be closed.
    sys.breakpointhook = _no_debugger


def _no_debugger(*args: Any, **keywords: Any) -> None:
    from bdb import BdbQuit

    try:
        raise BdbQuit("breakpoint() was called")
    except BdbQuit as error:
        error.__traceback__ = None  # Without this frame, the error points at the user's line.
        raise


def _set_timers(allowance: Allowance) -> None:
    if hasattr(signal, "setitimer"):
        signal.setitimer(signal.ITIMER_PROF, allowance.seconds or 0)
        signal.setitimer(signal.ITIMER_REAL, allowance.patience or 0)


def _limit_memory(megabytes: int | None) -> None:
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        limit = hard = resource.getrlimit(resource.RLIMIT_AS)[1]
        if megabytes:
            with open("/proc/self/statm") as sizes:
                used = int(sizes.read().split()[0]) * resource.getpagesize()
            limit = used + int(megabytes * 2**20)
            limit = limit if hard == resource.RLIM_INFINITY else min(limit, hard)
        resource.setrlimit(resource.RLIMIT_AS, (limit, hard))
