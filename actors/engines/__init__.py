"""An engine decides only how a run's work is carried out. Each has ``run(job) -> Outcome``."""

import importlib
from collections.abc import Callable

from actors.errors import unknown
from actors.job import Job, Outcome

ENGINES = ("actors", "direct", "delayed", "mpi", "reference")
_ALIASES = {"async": "delayed"}


def canonical(name: str) -> str:
    """The engine's own name. Raises `InputError` if there is no such engine."""
    if (name := _ALIASES.get(name, name)) not in ENGINES:
        raise unknown("engine", name, ENGINES)
    return name


def engine(name: str) -> Callable[[Job], Outcome]:
    run: Callable[[Job], Outcome] = importlib.import_module(f"{__name__}.{canonical(name)}").run
    return run
