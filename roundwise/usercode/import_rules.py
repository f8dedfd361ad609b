"""Which modules a student's files may import. This keeps honest students to the task, no more."""

import sys
from collections.abc import Collection, Sequence
from pathlib import Path
from types import FrameType

import attrs

from algorithms import catalogue
from roundwise.usercode.folders import Folder, Forbidden

_BUNDLED = "algorithms"
_TOOLS = tuple(f"{_BUNDLED}.{name}" for name in ("virtual", "parameters", "maths", "checkers"))
"""These hold no behaviour that solves a problem."""


@attrs.frozen
class ImportRules:
    """A listed module stands for all beneath it, and the longest name that fits decides."""

    forbid: Sequence[str] = ()
    allow: Sequence[str] = ()
    exempt: Collection[Path] = ()
    """The teacher's files, which may lie beside the student's."""

    def bind(self, file: Path) -> None:
        """Hold this file and those beside it to the lists, from now on."""
        Folder.at(file.resolve().parent).refusal = self.refusal
        if _check_caller not in catalogue.BEFORE_LOOKUP:
            catalogue.BEFORE_LOOKUP.append(_check_caller)

    def refusal(self, importer: str, module: str) -> str | None:
        """Why this file may not import that module, if it may not."""
        allowed = {_BUNDLED: False, **dict.fromkeys(_TOOLS, True)}
        allowed |= dict.fromkeys(self.allow, True) | dict.fromkeys(self.forbid, False)
        rule = max((n for n in allowed if f"{module}.".startswith(f"{n}.")), key=len, default=None)
        if rule is None or allowed[rule] or Path(importer) in self.exempt:
            return None
        if rule in self.forbid:
            return f"this assignment does not allow importing {rule}. Do without it"
        return (
            f"this assignment does not allow the bundled algorithms ({module}). Write your own, "
            "and put any comparison with them in another file"
        )


def _check_caller() -> None:
    """``run("luby", ...)`` and ``catalogue()`` reach the bundled behaviours with no import."""
    frame: FrameType | None = sys._getframe()
    while frame:
        folder = Folder.of(frame.f_globals.get("__name__"))
        if folder and folder.refusal:
            if text := folder.refusal(frame.f_code.co_filename, catalogue.__name__):
                raise Forbidden(text)
            return
        frame = frame.f_back
