"""Read an assignment file, and refuse any mistake in it by its key."""

import inspect
import json
import math
import os
import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import Any

import attrs

from actors.errors import InputError, unknown
from algorithms.catalogue import catalogue
from roundwise.files.given import GivenFile
from roundwise.grading.suites.rules import held_notices
from roundwise.grading.suites.suite import ID_CHOICES, BadKey, Suite, blaming, make_suite
from roundwise.graphs.generators import is_spec
from roundwise.runs.setting import truth
from roundwise.runs.settings import DECLARED
from roundwise.usercode.dependencies import Script
from roundwise.usercode.functions import split_file
from roundwise.usercode.import_rules import ImportRules

COLUMNS = ("submission", "score", "max_score", "remarks")
"""The gradebook's, beside one for each group."""

_SHARED = [
    *(name for name in inspect.signature(make_suite).parameters if name != "settings"),
    *DECLARED,
    "hidden",
]
"""At the top these hold for every group that does not set them itself."""
_TOP = ["title", "submission", "forbid", "allow", "group"]
_GROUP = ["name", "points"]
_SCHEMES = {"ids": ID_CHOICES, "ports": ("random", "sorted"), "inputs": ()}


@attrs.frozen
class Group:
    """A test suite that is worth points."""

    name: str
    points: float
    hidden: bool
    suite: Suite = attrs.field(repr=False)

    def shown(self, remarks: Sequence[str]) -> Sequence[str]:
        """What may be shown of these remarks on its graphs and its checker."""
        if self.hidden and remarks:
            return [f"There is a remark on the hidden group {self.name!r}. --reveal shows it."]
        return remarks


@attrs.frozen
class Assignment:
    path: Path
    title: str
    file: Path
    """What each student's folder holds."""
    function: str
    groups: Sequence[Group]
    imports: ImportRules
    files: Sequence[Path]
    """All that it was read from."""


def read_assignment(path: str | os.PathLike[str], **overrides: Any) -> Assignment:
    """The keywords take the place of keys at the top of the file."""
    path = Path(path)
    top = _parse(path)
    files = [path]
    with _located(path):
        _check_keys(top, _TOP, _GROUP, "in a [[group]]")
        _check_keys(overrides, [], _TOP + _GROUP, "in the file")
        shared = _translated(top, path.parent, files) | _translated(overrides, Path(), files)
        file, function = _submission(top.get("submission"))
        forbid, allow = _modules(top, "forbid"), _modules(top, "allow")
        with blaming("allow"):
            if both := set(forbid) & set(allow):
                raise InputError(f"{min(both)} is also under forbid. Keep one of the two.")
        with blaming("title"):
            title = _text(top.get("title", path.stem))
        tables = top.get("group")
        with blaming("group"):
            if not (tables and isinstance(tables, list) and all(type(t) is dict for t in tables)):
                raise InputError("Begin each group of cases with the line [[group]].")
    groups: list[Group] = []
    for number, table in enumerate(tables, 1):
        name = table.get("name")
        with _located(path, f"group {name!r}" if name else f"group {number}", table, shared):
            _check_keys(table, _GROUP, _TOP, "at the top of the file, above the first [[group]]")
            own = _translated(table, path.parent, files)
            inherited = dict(shared)
            if "graphs" in own or "family" in own:
                inherited |= {"graphs": (), "family": None}
            groups.append(_group(table, inherited | own, [group.name for group in groups]))
    imports = ImportRules(forbid, allow, frozenset(file.resolve() for file in files))
    return Assignment(path, title, file, function, groups, imports, list(dict.fromkeys(files)))


def _parse(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(path.read_bytes().decode("utf-8-sig"))
    except OSError as error:
        raise InputError(f"Cannot read the assignment {path}: {error.strerror}.") from None
    except UnicodeDecodeError:
        raise InputError(f"{path} is not UTF-8. Save it as that.") from None
    except tomllib.TOMLDecodeError as error:
        at = re.search(r"at line (\d+)", str(error))
        lines = path.read_bytes().decode("utf-8-sig").split("\n")
        line = f"\n  {lines[int(at[1]) - 1].strip()[:200]}" if at else ""
        raise InputError(f"{path} is not TOML: {error}.{line}") from None


@contextmanager
def _located(
    path: Path, group: str = "", own: Mapping[str, Any] = {}, shared: Mapping[str, Any] = {}
) -> Iterator[None]:
    try:
        yield
    except BadKey as error:
        inherited = error.key in shared and error.key not in own
        where = f" (for {group})" if inherited else f" of {group}" if group else ""
        raise InputError(f"{path}, key `{error.key}`{where}: {error}") from error.__cause__


def _check_keys(table: Mapping[str, Any], own: list[str], others: list[str], place: str) -> None:
    for key in table:
        with blaming(key):
            if key in others:
                raise InputError(f"It belongs {place}.")
            if key not in own and key not in _SHARED:
                raise unknown("key", key, [*own, *_SHARED])


def _group(table: Mapping[str, Any], keys: dict[str, Any], taken: list[str]) -> Group:
    with blaming("name"):
        name = _text(table.get("name"))
        if name in taken or name in COLUMNS:
            raise InputError(f"The gradebook has a column {name!r} already. Choose another name.")
    with blaming("points"):
        points: Any = table.get("points")
        if type(points) not in (int, float) or not 0 <= points < math.inf:
            raise InputError("Give the group a number of points from 0 up, as in points = 2.")
    with blaming("hidden"):
        hidden = truth("hidden", keys.pop("hidden", False))
    with (
        held_notices() if hidden else nullcontext(list[str]()) as notices
    ):  # They may quote a graph.
        suite = make_suite(**keys)
    return Group(name, points, hidden, attrs.evolve(suite, notices=(*notices, *suite.notices)))


def _text(value: Any) -> str:
    if not isinstance(value, str) or not value.strip():
        raise InputError("It takes a text in quotes.")
    return value


def _submission(given: Any) -> tuple[Path, str]:
    with blaming("submission"):
        named = split_file(given) if isinstance(given, str) else None
        if not named or named[0].is_absolute() or ".." in named[0].parts:
            raise InputError('Name what each folder holds, as in submission = "mis.py:mis".')
        if named[1] and not named[1].isidentifier():
            raise InputError(f"No function can be called {named[1]!r}.")
        return named


def _modules(top: Mapping[str, Any], key: str) -> list[str]:
    with blaming(key):
        names = _texts(top.get(key, []))
        for name in names:
            if entry := catalogue().get(name):
                module = entry.behaviour.__module__
                raise InputError(f"{name} is an algorithm. List its module, {module}.")
            if not all(part.isidentifier() for part in name.split(".")):
                raise InputError(f'{name!r} is no module. Write it as one imports it: "os.path".')
        return names


def _texts(value: Any) -> list[str]:
    listed = [value] if isinstance(value, str) else value
    if not isinstance(listed, list | tuple) or not all(isinstance(one, str) for one in listed):
        raise InputError('It takes a list of texts, as in ["a", "b"].')
    return list(listed)


def _translated(table: Mapping[str, Any], base: Path, files: list[Path]) -> dict[str, Any]:
    """The shared keys as `make_suite` takes them. The files that they name are added."""

    def beside(text: str) -> str:
        if named := split_file(text):
            if (script := Script.named_by(str(base / text))) is not None:
                files.extend(script.file.parent / name for name in script.files)
            return str(base / named[0]) + f":{named[1]}" * bool(named[1])
        files.append(base / text)
        return str(base / text)

    keys = {key: value for key, value in table.items() if key in _SHARED}
    for key, value in keys.items():
        with blaming(key):
            if key == "graphs":
                keys[key] = [
                    one if is_spec(one) and not (base / one).is_file() else beside(one)
                    for one in _texts(value)
                ]
            elif key == "problem" and not callable(value) and split_file(_text(value)):
                keys[key] = beside(value)
            elif key in _SCHEMES and isinstance(value, str) and value not in _SCHEMES[key]:
                is_slip = value.isalpha() and _SCHEMES[key] and not (base / value).exists()
                keys[key] = value if is_slip else beside(value)
            elif key in _SCHEMES and isinstance(value, dict):  # TOML's keys are all texts.
                data = json.dumps(value, default=str).encode()
                keys[key] = GivenFile(f"the table of {key}", data, "json")
            elif key == "bounds" and isinstance(value, dict):
                keys[key] = {name: None if v == "unknown" else v for name, v in value.items()}
            elif key == "crash" and isinstance(value, dict):
                keys[key] = [f"{node}@{round}" for node, round in value.items()]
            elif key in ("crash", "cut", "loose"):
                keys[key] = _texts(value)
    return keys
