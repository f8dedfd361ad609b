"""The time limiter. It is a thread, as Windows has no alarms, and Dask's tasks get no signals."""

import math
import signal
import sys
import threading
import time
from collections.abc import Callable
from types import FrameType
from typing import TypeVar

T = TypeVar("T")

TICK_SECONDS = 0.02


class Watchdog:
    """Watches the thread that makes it, and calls ``on_expiry`` with its frame when time is up."""

    def __init__(
        self,
        on_expiry: Callable[[FrameType | None], None],
        on_tick: Callable[[], None] = lambda: None,
    ) -> None:
        self._on_expiry, self._on_tick = on_expiry, on_tick
        self._watched, self._lock = threading.get_ident(), threading.RLock()
        self._cpu_deadline = self._wall_deadline = math.inf
        self._stopped = threading.Event()
        self._thread = threading.Thread(target=self._watch, daemon=True)
        self._thread.start()

    def set(self, seconds: float | None = None, wall_seconds: float | None = None) -> None:
        """Allow this much from now on, of the process's processor time and by the clock.

        It waits for an ``on_expiry`` that has begun, so none comes late.
        """
        with self._lock:
            self._cpu_deadline = time.process_time() + seconds if seconds else math.inf
            self._wall_deadline = time.monotonic() + wall_seconds if wall_seconds else math.inf

    def check(self) -> None:
        self._on_tick()
        with self._lock:
            if time.process_time() > self._cpu_deadline or time.monotonic() > self._wall_deadline:
                self.set()
                self._on_expiry(sys._current_frames().get(self._watched))

    def check_on_signals(self) -> None:
        """A loop in C lets no other thread run, but many heed signals. For a process of our own."""
        if hasattr(signal, "setitimer"):
            signal.signal(signal.SIGVTALRM, lambda *_: self.check())
            signal.setitimer(signal.ITIMER_VIRTUAL, TICK_SECONDS, TICK_SECONDS)

    def stop(self) -> None:
        self._stopped.set()
        self._thread.join()

    def _watch(self) -> None:
        if hasattr(signal, "pthread_sigmask"):  # Signals must wake the main thread.
            signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())
        while not self._stopped.wait(TICK_SECONDS):
            self.check()


class OutOfTime(BaseException):
    """No `Exception`, so that neither a behaviour nor the stepper takes it for its own."""


def within(seconds: float | None, call: Callable[[Callable[..., None] | None], T]) -> T:
    """Raises `OutOfTime` in the call, once the process has spent this much processor time on it.

    The call gets a function to call between rounds, where trio can be left in good order. Only if
    it then does not come by, as in an endless loop, is it stopped wherever it is.
    """
    if seconds is None:
        return call(None)
    import ctypes

    caller, expired = ctypes.c_ulong(threading.get_ident()), threading.Event()

    def between_rounds(*_: int) -> None:
        if expired.is_set():
            raise OutOfTime

    def interrupt(_: FrameType | None) -> None:
        if expired.is_set():
            ctypes.pythonapi.PyThreadState_SetAsyncExc(caller, ctypes.py_object(OutOfTime))
        expired.set()
        watchdog.set(min(seconds, 1))  # Again and again, since a bare `except:` may swallow one.

    watchdog = Watchdog(interrupt)
    try:
        try:
            watchdog.set(seconds)
            result = call(between_rounds)
        finally:
            watchdog.stop()
    except BaseException as error:  # trio wraps what passes through it.
        watchdog.stop()  # The interruption may have landed in the first attempt.
        if isinstance(error, KeyboardInterrupt) or not expired.is_set():
            raise
    if expired.is_set():
        raise OutOfTime
    return result
