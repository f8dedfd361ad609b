"""Put what behaviours print in order, by round and then by node, whoever ran first."""

import sys
import threading
import traceback
from collections.abc import Iterable
from contextlib import suppress
from typing import Any, Self, TypeAlias

from actors.stepper import Stepper

STALL = 1.0
"""A step that lasts this many seconds may never end, so what is held comes out at once."""

Turn: TypeAlias = tuple[int, int]
"""A round and a node."""
Piece: TypeAlias = tuple[Turn, str, str]
"""Who wrote, the name of the stream in `sys`, and the text."""

_STREAMS = ("stdout", "stderr")


class Prints:
    """Stands in for stdout and stderr during a run, until the engine calls `release`."""

    def __init__(self, stepper: Stepper) -> None:
        self.held: list[Piece] = []
        self.over = threading.Event()
        self._stepper, self._thread = stepper, threading.get_ident()
        self._streams = {name: getattr(sys, name) for name in _STREAMS}
        self._lock = threading.RLock()
        self._watcher: threading.Thread | None = None
        self._stalled: Turn | None = None

    def __enter__(self) -> Self:
        for name, stream in self._streams.items():
            if stream is not None:
                setattr(sys, name, _Stream(self, name, stream))
        return self

    def __exit__(self, *_: object) -> None:
        self.over.set()
        for name in _STREAMS:
            # Runs in other tasks or threads may end in any order; the last one clears up.
            while isinstance(top := getattr(sys, name), _Stream) and top.prints.over.is_set():
                setattr(sys, name, top.stream)
        if self._watcher and self._watcher.is_alive():
            self._watcher.join()
        self.release()

    def hold(self, name: str, text: str) -> bool:
        """Keep this text for later, if one of the run's behaviours writes it."""
        turn = self._stepper.turn()
        if turn is None or threading.get_ident() != self._thread:
            return False
        if _in_debugger():
            self._stalled = turn
        with self._lock:
            if turn == self._stalled:
                self.release()
                return False
            self.held.append((turn, name, text))
        if self._watcher is None:
            self._watcher = threading.Thread(target=self._watch, daemon=True)
            with suppress(RuntimeError):  # Some Pythons have no threads.
                self._watcher.start()
        return True

    def release(self, through: float = float("inf")) -> None:
        """Write what was printed up to the steps that follow this round."""
        if not self.held:
            return
        with self._lock:
            due = sorted((x for x in self.held if x[0][0] <= through), key=lambda x: x[0])
            self.held = [x for x in self.held if x[0][0] > through]
            last = None
            for _, name, text in due:
                if last is not (stream := self._streams[name]) and last is not None:
                    last.flush()
                (last := stream).write(text)
            if last is not None:
                last.flush()

    def replace(self, pieces: list[Piece]) -> None:
        """Hold these instead: what has come from other processes, or nothing if all went there."""
        with self._lock:
            self.held = pieces

    def _watch(self) -> None:
        before = None
        while not self.over.wait(STALL):
            turn = self._stepper.turn()
            if turn is not None and turn == before:
                with self._lock, suppress(OSError, ValueError):
                    self._stalled = turn
                    self.release()
            before = turn


def _in_debugger() -> bool:
    return any(frame.f_globals.get("__name__") == "bdb" for frame, _ in traceback.walk_stack(None))


def spill() -> None:
    """Write all that is held, since the process is about to be killed."""
    if isinstance(sys.stdout, _Stream):
        sys.stdout.prints.release()


class _Stream:
    def __init__(self, prints: Prints, name: str, stream: Any) -> None:
        self.prints, self._name, self.stream = prints, name, stream

    def write(self, text: str) -> Any:
        if isinstance(text, str):
            if not text.isascii() and (encoding := getattr(self.stream, "encoding", None)):
                # What the stream would refuse must fail on the user's line.
                text.encode(encoding, getattr(self.stream, "errors", None) or "replace")
            if self.prints.hold(self._name, text):
                return len(text)
        return self.stream.write(text)

    def writelines(self, lines: Iterable[str]) -> None:
        for line in lines:
            self.write(line)

    def __getattr__(self, name: str) -> Any:
        return getattr(self.stream, name)
