"""Graphs in arrays, for processes that hold a whole graph but run only a part of it.

A packed graph takes about a quarter of the memory and is slower to read. Nothing here makes a
second copy of all edges, since it is the peak that must fit.
"""

from array import array
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from actors.runtime.packed import PackedRows

BLOCK = 1 << 16
"""numpy works on this many numbers at a time, which keeps its temporary arrays small."""

_PASSES = 32
_packing = ContextVar("packing", default=False)


@contextmanager
def packing() -> Iterator[None]:
    """Graphs that are loaded inside this block are packed."""
    token = _packing.set(True)
    try:
        yield
    finally:
        _packing.reset(token)


def is_packing() -> bool:
    return _packing.get()


def blocks(numbers: Any) -> Iterator[Any]:
    """Views that cover a numpy array, each of an even length if the whole is."""
    return (numbers[at : at + BLOCK] for at in range(0, len(numbers), BLOCK))


def as_positions(xy: "array[float]") -> Sequence[tuple[float, float]]:
    """Positions, from each node's two coordinates in turn."""
    rows = PackedRows(range(0, len(xy) + 1, 2), xy)
    return rows if is_packing() else list(rows)


def packed_rows(n: int, ends: Any, rank: list[int] | None) -> tuple[PackedRows, int]:
    """The sorted rows without repeats, and the number of loops. Each pass does a few nodes."""
    import numpy as np

    ends = np.asarray(ends) if rank is None else np.array(rank, np.int32)[ends]
    # At their full size from the start, since an array that grows may be copied.
    starts, flat = array("q", [0]) * (n + 1), array("i", [0]) * len(ends)
    step, looped_ends = n // _PASSES + 1, 0
    for first in range(0, n, step):
        stop, found = min(first + step, n), [np.empty(0, np.int64)]
        for block in blocks(ends):
            here = np.flatnonzero((first <= block) & (block < stop))
            tails, heads = block[here].astype(np.int64), block[here ^ 1]
            found.append((tails * n + heads)[tails != heads])
            looped_ends += len(here) - len(found[-1])
        keys = np.concatenate(found)
        del found
        keys.sort()
        keys = np.delete(keys, np.flatnonzero(keys[1:] == keys[:-1]))
        row_ends = np.searchsorted(keys, np.arange(first + 1, stop + 1, dtype=np.int64) * n)
        np.asarray(starts)[first + 1 : stop + 1] = row_ends + starts[first]
        np.asarray(flat)[starts[first] : starts[stop]] = keys % n
    del flat[starts[n] :]
    return PackedRows(starts, flat), looped_ends // 2
