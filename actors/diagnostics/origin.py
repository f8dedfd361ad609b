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
_NOT_THE_USERS = tuple(
    prefix.replace("\\", "/") for prefix in (*PLUMBING, BUNDLED, *INSTALLED, STANDARD_LIBRARY)
)


def is_library(file: str) -> bool:
    """Whether this file is Python's, an installed package's or ours, and so not the user's."""
    file = file.replace("\\", "/")
    return file.startswith(_NOT_THE_USERS) or "/site-packages/" in file or "/dist-packages/" in file


class SourceLine(NamedTuple):
    file: str
    line: int

    def __str__(self) -> str:
        source = linecache.getline(self.file, self.line).strip()
        return f"\n  at {self.file}:{self.line}" + (f"\n    {source}" if source else "")


def users_place(places: list[SourceLine]) -> SourceLine | None:
    """The innermost that is the user's, or failing that, a behaviour's or a library's."""
    shown = [p for p in places if not p.file.startswith(PLUMBING)]
    own = [p for p in shown if not is_library(p.file)]
    return (own or shown)[-1] if shown else None
