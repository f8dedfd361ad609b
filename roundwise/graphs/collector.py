"""Keep Python's cyclic collector out of the loading of a graph."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """Loading keeps millions of objects alive and makes no cycles, so a search finds nothing.

    The block must not await, nor run a behaviour.
    """
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
