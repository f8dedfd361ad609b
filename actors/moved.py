"""Modules that have moved still import by their released paths.

Each package lists its own with `forward`, so that none needs a higher one imported.
"""

import importlib
import sys
from collections.abc import Mapping
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "actors.arrows": "actors.channel",
    "actors.asynchronous": "actors.models.asynchronous",
    "actors.asynchronous.actor": "actors.models.asynchronous.node",
    "actors.asynchronous.minutes": "actors.models.asynchronous.deliveries",
    "actors.asynchronous.post": "actors.models.asynchronous.queues",
    "actors.asynchronous.scheduler": "actors.models.asynchronous.scheduler",
    "actors.asynchronous.terms": "actors.adversaries.delays",
    "actors.board": "actors.runtime.broadcasts",
    "actors.books": "actors.state",
    "actors.code": "actors.bits.code",
    "actors.collector": "actors.runtime.collector",
    "actors.copies": "actors.runtime.copies",
    "actors.dice": "actors.runtime.random_streams",
    "actors.engines.mpi_stretch": "actors.engines.mpi.partition",
    "actors.engines.mpi_world": "actors.engines.mpi.world",
    "actors.engines.tasks": "actors.engines.actors",
    "actors.failures": "actors.diagnostics.failures",
    "actors.faults": "actors.adversaries.faults",
    "actors.figures": "actors.diagnostics.figures",
    "actors.ledger": "actors.bits.ledger",
    "actors.meter": "actors.bits.meter",
    "actors.mishaps": "actors.adversaries.injector",
    "actors.nesting": "actors.runtime.nesting",
    "actors.packed": "actors.runtime.packed",
    "actors.ports": "actors.runtime.port_sets",
    "actors.prints": "actors.diagnostics.prints",
    "actors.remedies": "actors.diagnostics.remedies",
    "actors.shapes": "actors.bits.shapes",
    "actors.signals": "actors.bits.signals",
    "actors.signatures": "actors.diagnostics.signatures",
    "actors.watch": "actors.diagnostics.steps",
    "actors.withheld": "actors.bounds",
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


def forward(moved: Mapping[str, str]) -> None:
    """``moved`` has the new path for each old one."""
    # First, so that stale bytecode or an old file left by an upgrade cannot answer.
    sys.meta_path.insert(0, _Forwarder(moved))
