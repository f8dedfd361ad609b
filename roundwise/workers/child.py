"""Inside a worker process. Its sandbox contains accidents, not attacks."""

import inspect
import multiprocessing
import os
import signal
import sys
import traceback
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from itertools import takewhile
from types import FrameType
from typing import Any, NoReturn

import attrs

from actors.errors import RoundwiseError
from roundwise.usercode.ownership import users_line
from roundwise.workers.limits import ResourceLimits, Stopped, timed_out
from roundwise.workers.watchdog import Watchdog

in_sandbox = False
"""Whether this process is in one. The workers that it starts then stay in its process group."""


@attrs.frozen
class Task:
    """What a worker calls: a plain function, or a generator whose items are sent as they come.

    Each step of a generator has the whole time limit. It changes that by yielding `ResourceLimits`.
    """

    function: Callable[..., Any]
    sandbox: ResourceLimits | None = None
    """With these, each call has a new process, with no terminal and a process group of its own."""
    initializer: Callable[[], Any] | None = None
    """Called once in each process. What it returns is the function's first argument."""


def serve(
    sandbox: ResourceLimits | None,
    nested: bool,
    pipe: Any,
    unpack: Callable[[], tuple[Task, tuple[Any, ...]]],
) -> None:
    """Make the call that came with the process, and then each that the pipe brings.

    The answers are ``started``, and for each call any ``item`` or ``limits`` and then ``end``.
    An ``error`` is the last.
    """
    limits = sandbox or ResourceLimits()

    def send(kind: str, content: Any = None) -> None:
        watchdog.set()
        pipe.send((kind, content))

    def fail(error: RoundwiseError) -> NoReturn:
        try:
            send("error", error)
        finally:
            os._exit(0)  # Waits for no thread that a behaviour has left running.

    def time_out(frame: FrameType | None) -> None:
        # After a fork, the caller's frames lie beneath this one.
        stack = takewhile(
            lambda at: at[0].f_code is not serve.__code__, traceback.walk_stack(frame)
        )
        fail(timed_out(limits, users_line(stack)))

    if sandbox:
        _enter_sandbox(nested)
    else:
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle.
    watchdog = Watchdog(time_out, partial(_die_if_orphaned, os.getppid()))
    watchdog.check_on_signals()
    try:
        task, args = unpack()  # This may run a user's file.
        function = partial(task.function, task.initializer()) if task.initializer else task.function
        send("started")
        if limits.megabytes:
            _limit_memory(limits.megabytes)
        while True:
            watchdog.set(limits.seconds, limits.wall_seconds)
            streams = inspect.isgenerator(result := function(*args))
            for item in result if streams else ():
                changes_limits = isinstance(item, ResourceLimits)
                send("limits" if changes_limits else "item", item)
                limits = item if changes_limits else limits
                watchdog.set(limits.seconds, limits.wall_seconds)
            if not sandbox:
                sys.stdout.flush()  # What a behaviour printed; this process ends by being killed.
            send("end", [] if streams else [result])
            args = pipe.recv()
    except BaseException as error:
        _limit_memory(None)  # It takes memory to report that there is none.
        fail(_as_reported(error, limits))


def _as_reported(error: BaseException, limits: ResourceLimits) -> RoundwiseError:
    if isinstance(error, MemoryError) or isinstance(error.__cause__, MemoryError):
        limit = f" (the limit is {limits.megabytes:,} MB)" if limits.megabytes else ""
        return Stopped("memory", f"The behaviour ran out of memory{limit}.")
    if isinstance(error, RoundwiseError):
        return error
    return Stopped("crash", f"The process ended with {type(error).__name__}: {error}")


def _die_if_orphaned(parent_id: int) -> None:
    # Neither test does alone: Windows keeps the ID, and forked siblings keep the sentinel open.
    parent = multiprocessing.parent_process()
    if os.getppid() != parent_id or (parent and not parent.is_alive()):
        kill_group(os.getpid())
        os._exit(1)


def kill_group(leader: int) -> None:
    """End the process group that this process leads, if it leads one."""
    if hasattr(os, "killpg"):
        with suppress(OSError):
            os.killpg(leader, signal.SIGKILL)


def _enter_sandbox(nested: bool) -> None:
    """Leave the caller's process group and streams."""
    global in_sandbox
    in_sandbox = True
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
