"""The drivers of the synchronizer. Each module here has ``run(job) -> Outcome``."""

import importlib
from collections.abc import Callable

from actors.errors import unknown
from actors.job import Job, Outcome

ENGINES = {"actors": "tasks", "direct": "direct", "async": "delayed", "mpi": "mpi"}


def engine(name: str) -> Callable[[Job], Outcome]:
    if name not in ENGINES:
        raise unknown("engine", name, ENGINES)
    run: Callable[[Job], Outcome] = importlib.import_module(f"{__name__}.{ENGINES[name]}").run
    return run
