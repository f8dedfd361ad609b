"""Whose code a line is: the emulator's, a bundled behaviour's, a library's or the user's."""

import linecache
import os
import sysconfig
from pathlib import Path
from typing import NamedTuple

_PROJECT = Path(__file__).resolve().parents[2]


def _folders(*names: str) -> tuple[str, ...]:
    return tuple(f"{_PROJECT / name}{os.sep}" for name in names)


(BUNDLED,) = _folders("algorithms")
PLUMBING = (*_folders("actors", "algorithms/virtual", "roundwise"), "<frozen", "<attrs")
"""What carries out a behaviour's calls, and so is never the place to point at."""
INSTALLED = tuple(sysconfig.get_path(name) + os.sep for name in ("purelib", "platlib"))
STANDARD_LIBRARY = sysconfig.get_path("stdlib") + os.sep


class Place(NamedTuple):
    file: str
    line: int

    def __str__(self) -> str:
        source = linecache.getline(self.file, self.line).strip()
        return f"\n  at {self.file}:{self.line}" + (f"\n    {source}" if source else "")


def users_place(places: list[Place]) -> Place | None:
    """The innermost that is the user's, or failing that, a behaviour's or a library's."""
    shown = [p for p in places if not p.file.startswith(PLUMBING)]
    own = [p for p in shown if not p.file.startswith((*INSTALLED, STANDARD_LIBRARY, BUNDLED))]
    return (own or shown)[-1] if shown else None
