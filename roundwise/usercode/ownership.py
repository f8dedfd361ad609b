"""Whose a piece of code is: the user's, or else Python's, an installed package's or ours."""

import sys
from collections.abc import Iterable
from pathlib import Path
from types import FrameType, FunctionType, ModuleType

from actors.diagnostics.origin import SourceLine, is_library

OUR_PACKAGES = ("actors", "algorithms", "roundwise")


def may_supply(root: str | Path, module: str) -> bool:
    """Whether this folder's module of that name is the user's. A clone of Roundwise has ours."""
    if module == "roundwise" or module in sys.builtin_module_names:
        return False
    return module not in OUR_PACKAGES or not Path(root, "roundwise", "version.py").is_file()


def is_users(value: object) -> bool:
    """Whether this is a function, a class or a module that the user wrote."""
    if isinstance(value, FunctionType):
        return not is_library(value.__code__.co_filename)
    if isinstance(value, type):
        value = sys.modules.get(value.__module__)
    names = vars(value) if isinstance(value, ModuleType) else {}
    file = names.get("__file__")
    return not is_library(str(file)) if file else names.get("__name__") == "__main__"


def users_line(frames: Iterable[tuple[FrameType, int]]) -> str:
    """The first of these lines that is the user's, as an error quotes it; or nothing."""
    for frame, line in frames:
        if not is_library(frame.f_code.co_filename):
            return str(SourceLine(frame.f_code.co_filename, line or 0))
    return ""
