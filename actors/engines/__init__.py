"""The drivers of the synchronizer. Each module here has ``run(job) -> Outcome``."""

import gc
import importlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from actors.errors import unknown
from actors.job import Job, Outcome

ENGINES = {"actors": "tasks", "direct": "direct", "async": "delayed", "mpi": "mpi"}


def engine(name: str) -> Callable[[Job], Outcome]:
    if name not in ENGINES:
        raise unknown("engine", name, ENGINES)
    run: Callable[[Job], Outcome] = importlib.import_module(f"{__name__}.{ENGINES[name]}").run
    return run


@contextmanager
def calm_collector() -> Iterator[None]:
    """Make the cyclic collector rare while a run lasts.

    A run keeps millions of objects alive and makes few cycles, so the usual thresholds spend
    up to half of its time on finding nothing.
    """
    usual = gc.get_threshold()
    if usual[0] in (0, _CALM):  # Switched off, or another run will restore it.
        yield
        return
    gc.set_threshold(_CALM, *usual[1:])
    try:
        yield
    finally:
        gc.set_threshold(*usual)


_CALM = 2_000_000
