"""A function in a user's file, named as ``file.py:function``: a behaviour, a checker or other."""

import inspect
import traceback
from collections.abc import Callable
from pathlib import Path
from types import ModuleType
from typing import Any, Self

import attrs

from actors.diagnostics.signatures import signature_of
from actors.errors import InputError, unknown
from roundwise.usercode.folders import Folder
from roundwise.usercode.ownership import users_line

COPIES: dict[str, Path] = {}
"""On a machine that was sent the user's files: where each is, by the path that names it."""


def split_file(text: str) -> tuple[Path, str] | None:
    """The file and the function of ``file.py:function``; None for any other text."""
    if text.endswith(".py"):
        return Path(text), ""
    file, _, name = text.rpartition(":")
    return (Path(file), name) if file.endswith(".py") else None


def file_of(text: str | None) -> Path | None:
    """The same, for the file alone."""
    named = split_file(text or "")
    return named[0] if named else None


def spelling_of(function: object) -> str | None:
    """The ``file.py:function`` that leads to this function, if there is one."""
    if not inspect.isfunction(function):
        return None
    file, name, scope = function.__code__.co_filename, function.__name__, function.__globals__
    reachable = scope.get(name) is function and file.endswith(".py") and Path(file).is_file()
    return f"{file}:{name}" if reachable else None


def load_function(
    path: Path, name: str, role: str, fits: Callable[[Any], bool] = inspect.isfunction
) -> tuple[str, Any]:
    """Run the file, and give the name and the value of what it defines for this role.

    Without a name, that is the file's only function that ``fits``.
    """
    module = _load(path, role)
    own = [
        key
        for key, value in vars(module).items()
        if fits(value) and value.__module__ == module.__name__
    ]
    if not name and len(own) != 1:
        kind = "async def" if fits is inspect.iscoroutinefunction else "def"
        choices = f" It has: {', '.join(own)}." if own else f" It has no `{kind}`."
        raise InputError(f"Name the {role}, as in {path}:function.{choices}")
    name = name or own[0]
    if not hasattr(module, name):
        raise unknown(f"{role} in {path}", name, own)
    return name, getattr(module, name)


@attrs.frozen
class UserFunction:
    """A user's plain function, as a setting. ``str()`` is its name in results and traces."""

    name: str
    function: Callable[[Any, Any], Any]
    spelling: str | None
    """How the command line names it, if it can."""

    @classmethod
    def of(cls, given: Any, role: str) -> Self:
        """From a function, or its ``file.py:function``."""
        if isinstance(given, str) and (file := split_file(given)):
            name, function = load_function(*file, role, _is_plain_function)
            return cls(f"{file[0]}:{name}", function, f"{file[0]}:{name}")
        named = getattr(given, "func", given)
        return cls(getattr(named, "__name__", type(named).__name__), given, spelling_of(given))

    def __str__(self) -> str:
        return self.name

    @property
    def takes_two(self) -> bool:
        try:
            signature_of(self.function).bind(None, None)
        except (TypeError, ValueError):
            return False
        return not inspect.iscoroutinefunction(self.function)


def raised(error: BaseException) -> str:
    """What a user's function raised, and on which of their lines."""
    where = users_line(reversed(list(traceback.walk_tb(error.__traceback__))))
    return f"it raised {type(error).__name__}: {error}{where}"


def _is_plain_function(value: Any) -> bool:
    return inspect.isfunction(value) and not inspect.iscoroutinefunction(value)


def _load(path: Path, role: str) -> ModuleType:
    file = COPIES.get(path.as_posix(), path)
    if not file.is_file():
        raise InputError(f"There is no file {path}. Give the path of the file with the {role}.")
    file = file.resolve()
    folder = Folder.at(file.parent)
    try:
        return folder.run(file)
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == str(file)]
        line = lines[-1] if lines else getattr(error, "lineno", None)
        where = f"{path}:{line}" if line else path
        what = str(error.msg if isinstance(error, SyntaxError) else error)
        what = what.replace(f"{folder.package}.", "")
        raise InputError(
            f"{where} failed to load: {type(error).__name__}: {what}. Mend it and run again."
        ) from error
