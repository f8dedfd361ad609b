"""Start a process for users' code, in the way that suits the system."""

import multiprocessing
import os
import pickle
import signal
import sys
import threading
import warnings
from collections.abc import Callable
from contextlib import closing, suppress
from functools import partial
from types import ModuleType
from typing import Any


def default_method() -> str:
    """A fork takes milliseconds, but Windows has none, and macOS's libraries crash after one."""
    return "fork" if sys.platform == "linux" else "spawn"


def start(
    method: str, serve: Callable[[Any, Callable[[], Any]], None], work: Any, daemon: bool = False
) -> tuple[Any, Any]:
    """Call ``serve(pipe, unpack)`` in a new process, and give the pipe's other end and the process.

    ``unpack()`` gives the work. It may run a user's file, so the child first sets its limits.
    """
    context: Any = multiprocessing.get_context(method)
    unpack: Callable[[], Any] = lambda: work  # noqa: E731
    main = sys.modules["__main__"]
    if method != "fork":
        from roundwise.usercode.pickling import dumps

        unpack = partial(pickle.loads, dumps(work))
        # The work holds all it needs of the caller's script, which must not run once more.
        sys.modules["__main__"] = ModuleType("__main__")
    try:
        ours, theirs = context.Pipe()
        process = context.Process(target=serve, args=(theirs, unpack), daemon=daemon)
        with closing(theirs), warnings.catch_warnings():
            warnings.simplefilter("ignore", DeprecationWarning)  # Of forks beside threads.
            process.start()
    finally:
        sys.modules["__main__"] = main
    return ours, process


def die_with_parent() -> None:
    """In a child: end as soon as the caller does, however that happens."""

    def watch() -> None:
        if hasattr(signal, "pthread_sigmask"):  # Alarms must wake the main thread.
            signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())
        if parent := multiprocessing.parent_process():
            parent.join()
            die()

    threading.Thread(target=watch, daemon=True).start()


def die() -> None:
    """End this process at once, with its process group if it leads one."""
    if hasattr(os, "killpg"):
        with suppress(OSError):
            os.killpg(os.getpid(), signal.SIGKILL)
    os._exit(1)
