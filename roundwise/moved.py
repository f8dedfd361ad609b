"""Modules that have moved still import by their released paths."""

import importlib
import sys
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "roundwise.behaviours": "roundwise.usercode.behaviours",
    "roundwise.inputs": "roundwise.files.inputs",
    "roundwise.network": "roundwise.runs.network",
    "roundwise.outputs": "roundwise.files.outputs",
    "roundwise.plain": "roundwise.text.plain",
    "roundwise.plan": "roundwise.runs.plan",
    "roundwise.result": "roundwise.runs.result",
}


class Forwarder:
    """Finds and loads an old path as the very module that lives at the new one."""

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in MOVED else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = importlib.import_module(MOVED[module.__name__])


def forward() -> None:
    # First, so that stale bytecode or an old file left by an upgrade cannot answer.
    sys.meta_path.insert(0, Forwarder())
