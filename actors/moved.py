"""Modules that have moved still import by their released paths.

Each package lists its own with `forward`, so that none needs a higher one imported.
"""

import importlib
import sys
from collections.abc import Mapping
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "arrows": "channel",
    "asynchronous": "models.asynchronous",
    "asynchronous.actor": "models.asynchronous.node",
    "asynchronous.minutes": "models.asynchronous.deliveries",
    "asynchronous.post": "models.asynchronous.queues",
    "asynchronous.scheduler": "models.asynchronous.scheduler",
    "asynchronous.terms": "adversaries.delays",
    "board": "runtime.broadcasts",
    "books": "state",
    "code": "bits.code",
    "collector": "runtime.collector",
    "copies": "runtime.copies",
    "dice": "runtime.random_streams",
    "engines.mpi_stretch": "engines.mpi.partition",
    "engines.mpi_world": "engines.mpi.world",
    "engines.tasks": "engines.actors",
    "failures": "diagnostics.failures",
    "faults": "adversaries.faults",
    "figures": "diagnostics.figures",
    "ledger": "bits.ledger",
    "meter": "bits.meter",
    "mishaps": "adversaries.injector",
    "nesting": "runtime.nesting",
    "packed": "runtime.packed",
    "ports": "runtime.port_sets",
    "prints": "diagnostics.prints",
    "remedies": "diagnostics.remedies",
    "shapes": "bits.shapes",
    "signals": "bits.signals",
    "signatures": "diagnostics.signatures",
    "watch": "diagnostics.steps",
    "withheld": "bounds",
}


class _Forwarder:
    """Finds and loads an old path as the very module that lives at the new one."""

    def __init__(self, moved: Mapping[str, str]) -> None:
        self._moved = moved

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in self._moved else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = importlib.import_module(self._moved[module.__name__])


def forward(package: str, moved: Mapping[str, str]) -> None:
    """``moved`` has the new path for each old one, both within the package."""
    paths = {f"{package}.{old}": f"{package}.{new}" for old, new in moved.items()}
    # First, so that stale bytecode or an old file left by an upgrade cannot answer.
    sys.meta_path.insert(0, _Forwarder(paths))
