"""The ranks of an MPI job, and the one way in which they talk.

Every conversation is an `exchange`, in which each rank sends each other rank one letter. A rank
that fails sends its error as its next letter, so whatever the others wait for, they hear of it.
"""

import os
import pickle
import signal
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cache
from typing import Any

from actors.diagnostics.prints import spill
from actors.errors import InputError, RoundwiseError

GRACE = 3.0
"""Seconds that a failed or interrupted rank waits for the others, before it has them killed."""

PIECE = 1 << 30
"""Longer letters go in pieces of this many bytes, since MPI-3 counts in 32-bit integers."""

# The tag of a letter's last piece says how its sender is; all other pieces are tagged _PART.
_LETTER, _FAILURE, _FAILING, _PART = range(4)
_EAGER = 0.002
_give_way = getattr(os, "sched_yield", lambda: None)


@cache
def world() -> "World":
    try:
        from mpi4py import MPI
    except (ImportError, RuntimeError) as error:  # The second: mpi4py found no MPI library.
        raise InputError(
            "The mpi engine needs mpi4py and an MPI library. Run `pip install mpi4py mpich`; "
            "leave out mpich on a cluster that has its own MPI."
        ) from error
    started = os.environ.get("PMI_SIZE") or os.environ.get("OMPI_COMM_WORLD_SIZE") or "1"
    if started != "1" and MPI.COMM_WORLD.size == 1:
        raise InputError(
            f"mpiexec started {started} ranks, but they cannot see each other. Use the mpiexec "
            "of the MPI library that mpi4py loads."
        )
    return World(MPI)


class World:
    def __init__(self, mpi: Any) -> None:
        self._mpi = mpi
        self._comm = mpi.COMM_WORLD.Dup()  # The caller's own messages never mix with ours.
        self.rank: int = self._comm.rank
        self.size: int = self._comm.size
        self._inside = self._talking = self._settled = False
        self._interrupted_at: float | None = None
        self._last_met = time.monotonic()

    @contextmanager
    def together(self) -> Iterator[None]:
        """All ranks leave this block well, or all raise the same error. Blocks may nest."""
        if self._inside or self.size == 1:
            yield
            return
        self._inside, self._settled, self._interrupted_at = True, False, None
        try:
            with self._whole_exchanges():
                try:
                    self.gather(None)
                    yield
                    self.gather(None)
                except BaseException as error:
                    self._talking = True
                    if not self._settled:
                        self._talk([_pack_error(error)] * self.size, _FAILURE, error)
                    raise
        finally:
            self._inside = self._talking = False

    def exchange(self, letters: Sequence[Any], failing: BaseException | None = None) -> list[Any]:
        """Send ``letters[r]`` to rank r, and return what each rank sent to this one.

        ``failing`` is an error that will end the run, so no answer is worth an endless wait.
        """
        packed = [b"" if r == self.rank else _pack(x) for r, x in enumerate(letters)]
        return self._swap(packed, letters[self.rank], failing)

    def gather(self, value: Any) -> list[Any]:
        """Every rank's value, on every rank."""
        return self._swap([_pack(value) if self.size > 1 else b""] * self.size, value)

    def _swap(
        self, packed: list[bytes], mine: Any, failing: BaseException | None = None
    ) -> list[Any]:
        self._talking = True
        received = self._talk(packed, _LETTER if failing is None else _FAILING, failing)
        self._talking = False
        if self._interrupted_at is not None:
            raise KeyboardInterrupt
        return [pickle.loads(received[r]) if r in received else mine for r in range(self.size)]

    def _talk(
        self, packed: list[bytes], tag: int, error: BaseException | None
    ) -> dict[int, bytes | bytearray]:
        """Polls, since MPI's blocking calls are deaf to Ctrl-C and spin on a core others need."""
        comm, status, start = self._comm, self._mpi.Status(), time.monotonic()
        missing = [r for r in range(self.size) if r != self.rank]
        requests = [
            comm.Isend(view[at : at + PIECE], r, _PART if at + PIECE < len(view) else tag)
            for r in missing
            for view in [memoryview(packed[r])]
            for at in range(0, len(view), PIECE)
        ]
        pieces: dict[int, list[bytearray]] = {r: [] for r in missing}
        tags = {self.rank: tag}
        while True:
            for r in missing:
                if message := comm.Improbe(r, status=status):
                    pieces[r].append(bytearray(status.Get_count()))
                    requests.append(message.Irecv(pieces[r][-1]))
                    if status.tag != _PART:
                        tags[r] = status.tag
            missing = [r for r in missing if r not in tags]
            if self._mpi.Request.Testall(requests) and not missing:
                break
            waited = time.monotonic() - start
            if waited < _EAGER or not missing:
                _give_way()
            else:
                time.sleep(min(waited / 20, 0.002))
            self._abort_if_overdue(start, error, [r for r in tags if tags[r] != _LETTER])
        self._last_met = time.monotonic()
        received = {r: got[0] if len(got) == 1 else b"".join(got) for r, got in pieces.items()}
        if failed := [r for r in tags if tags[r] == _FAILURE]:
            self._settled = True
            if (first := min(failed)) != self.rank:
                raise _unpack_error(received[first], first)
        return received

    def _abort_if_overdue(
        self, start: float, error: BaseException | None, failed: list[int]
    ) -> None:
        """Have all ranks killed if some, busy in an endless loop perhaps, do not answer."""
        if isinstance(error, KeyboardInterrupt) and self._interrupted_at is None:
            self._interrupted_at = start
        now = time.monotonic()
        if self._interrupted_at is not None and now > self._interrupted_at + GRACE:
            spill()
            self._comm.Abort(130)
        # The others may be on their way to the same error, only more slowly.
        allowed = GRACE + start - self._last_met
        if error is not None and min(failed) == self.rank and now > start + allowed:
            text = "".join(c if c.isprintable() or c == "\n" else "?" for c in _describe(error))
            spill()
            print(f"error: {text}", file=sys.stderr, flush=True)
            time.sleep(0.2)  # An abort discards what mpiexec has not yet passed on.
            self._comm.Abort(getattr(error, "exit_code", 1))

    @contextmanager
    def _whole_exchanges(self) -> Iterator[None]:
        """Hold Ctrl-C back during an exchange: half of one would put the ranks out of step."""
        usual = signal.getsignal(signal.SIGINT)
        if not callable(usual) or threading.current_thread() is not threading.main_thread():
            yield
            return

        def on_interrupt(number: int, frame: Any) -> None:
            if not self._talking:
                usual(number, frame)
            elif self._interrupted_at is None:
                self._interrupted_at = time.monotonic()

        signal.signal(signal.SIGINT, on_interrupt)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, usual)


def _pack(value: Any) -> bytes:
    try:
        return pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
    except (pickle.PicklingError, AttributeError, TypeError, RecursionError) as error:
        raise RoundwiseError(
            f"A message, note or output cannot travel between ranks: {error}. Use plain values, "
            "and define their classes at the top level of a file."
        ) from error


def _describe(error: BaseException) -> str:
    return str(error) if isinstance(error, RoundwiseError) else f"{type(error).__name__}: {error}"


def _pack_error(error: BaseException) -> bytes:
    """The error and its cause, as far as they survive pickling, and its text."""
    whole: list[bytes | None] = [None, None]
    for place, part in enumerate((error, error.__cause__)):
        with suppress(Exception):
            pickle.loads(packed := pickle.dumps(part))
            whole[place] = packed
    return pickle.dumps((*whole, _describe(error)))


def _unpack_error(packed: bytes | bytearray, rank: int) -> BaseException:
    whole, cause, text = pickle.loads(packed)
    error: BaseException = RoundwiseError(f"Rank {rank} failed: {text}")
    with suppress(Exception):  # This rank may lack the class.
        error = pickle.loads(whole)
        error.__cause__ = pickle.loads(cause)
    return error
