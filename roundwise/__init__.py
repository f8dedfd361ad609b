"""Run distributed graph algorithms in the LOCAL and CONGEST models.

Names are imported on first use, so that the command line starts quickly.
"""

import importlib
from typing import TYPE_CHECKING, Any

from roundwise.version import __version__

if TYPE_CHECKING:
    from actors import UNDECIDED as UNDECIDED
    from actors import Channel as Channel
    from actors import Node as Node
    from actors import Signal as Signal
    from actors.errors import BandwidthExceeded as BandwidthExceeded
    from actors.errors import BehaviourError as BehaviourError
    from actors.errors import Deadlock as Deadlock
    from actors.errors import InputError as InputError
    from actors.errors import ModelError as ModelError
    from actors.errors import NotAValue as NotAValue
    from actors.errors import Notice as Notice
    from actors.errors import RoundwiseError as RoundwiseError
    from algorithms.catalogue import Algorithm as Algorithm
    from algorithms.catalogue import catalogue as catalogue
    from algorithms.parameters import About as About
    from roundwise.graphs import load_graph as load_graph
    from roundwise.result import Result as Result
    from roundwise.runner import run as run
    from roundwise.runner import run_async as run_async

_HOMES = {
    "actors": "UNDECIDED Channel Node Signal",
    "actors.errors": "BandwidthExceeded BehaviourError Deadlock InputError ModelError NotAValue "
    "Notice RoundwiseError",
    "algorithms.catalogue": "Algorithm catalogue",
    "algorithms.parameters": "About",
    "roundwise.graphs": "load_graph",
    "roundwise.result": "Result",
    "roundwise.runner": "run run_async",
    "roundwise.traces": "TraceOptions read_trace",
    "roundwise.viewer": "view",
    "roundwise.sweeps": "sweep",
    "roundwise.auditing": "audit",
    "roundwise.grading": "grade",
}
_HOME_OF = {name: module for module, names in _HOMES.items() for name in names.split()}

if not TYPE_CHECKING:
    __all__ = ["__version__", *_HOME_OF]

    def __getattr__(name: str) -> Any:
        if name not in _HOME_OF:
            raise AttributeError(f"module 'roundwise' has no attribute {name!r}")
        globals()[name] = value = getattr(importlib.import_module(_HOME_OF[name]), name)
        return value

    def __dir__() -> list[str]:
        return sorted(__all__)
