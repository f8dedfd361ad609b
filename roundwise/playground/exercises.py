"""Assignments as code to start from: the bundled ones, or a lecturer's without what is hidden."""

import base64
import json
import re
import shutil
import tempfile
import textwrap
import tomllib
import warnings
from collections.abc import Iterator, Mapping
from contextlib import chdir
from pathlib import Path
from typing import Any

import attrs

from actors.errors import InputError, Notice, notify
from roundwise.grading.suites.assignment import Assignment, read_assignment
from roundwise.grading.suites.cases import membership, with_edge_settings
from roundwise.graphs import load_topology
from roundwise.playground.checking import work_of
from roundwise.playground.drawings import EXAMPLES, LIMITS, Json

_OPEN = "assignment.toml"
_AT_THE_TOP = ("title", "submission", "forbid", "allow")
_EASY_TO_SEE = 12
_COLUMNS = 68
_FEW_CASES = {"seeds": 1, "large": False}
"""Saves time where an assignment is read only for its files and its settings."""


def bundled() -> Iterator[Json]:
    """A wheel has them beside this file, and a clone among the demos."""
    here = Path(__file__).parent
    places = here / "course", here.parents[1] / "demos" / "exercises"
    files = [*next(place for place in places if place.is_dir()).glob("*.toml")]
    for file in sorted(files, key=lambda file: [*map(int, re.findall(r"\d+", file.stem))]):
        with warnings.catch_warnings(action="ignore", category=Notice):
            task = read_assignment(file, **_FEW_CASES)
        yield _starter(task, _narrowed(_text(task.path.parent / task.file)))


def _narrowed(code: str) -> str:
    """With its prose filled to the editor's width, and less the commands that it only lists."""

    def filled(prose: re.Match[str]) -> str:
        start = prose[1]
        text = " ".join(line.removeprefix(start) for line in prose[0].splitlines())
        return textwrap.fill(text, _COLUMNS, initial_indent=start, subsequent_indent=start) + "\n"

    task, end, rest = code.partition('\n"""\n')
    task = re.sub(r"(?<!:)\n\n    roundwise .*(\n    .*)*", "", task) + "\n"
    task = re.sub(r"(?m)^()(?:\w.*\n)+", filled, task).rstrip()
    return task + end + re.sub(r"(?m)^( *# ).*\n(?:\1.*\n)*", filled, rest)


def lecturers(assignment: Path, code: Path | None) -> Json:
    """The file that lies beside an assignment may be its solution, so the code must be named."""
    task = read_assignment(assignment)
    starter = _starter(task, _stub(task) if code is None else _text(code))
    hidden = sum(group.hidden for group in task.groups)
    names = sorted({*starter["files"], *starter["uploads"]} - {_OPEN})
    notify(
        f"The site holds {len(task.groups) - hidden} of {len(task.groups)} groups"
        + (f", and anyone can read {', '.join(names)} in it." if names else ".")
    )
    return starter


def _starter(task: Assignment, code: str) -> Json:
    groups = _open_groups(task)
    with tempfile.TemporaryDirectory(prefix="roundwise-") as folder:
        _copy(task, Path(folder))
        Path(folder, _OPEN).write_text(groups, encoding="utf-8")
        with chdir(folder), warnings.catch_warnings(action="ignore", category=Notice):
            opened, files = _reread()
            work = _first_work(opened, tomllib.loads(groups)["group"])
    texts = {name: data for name, data in files.items() if name.endswith(".py")}
    return work | {
        "name": f"exercise {task.path.stem}",
        "title": task.title,
        "group": "Exercises",
        "exercise": _OPEN,
        "file": task.file.name,
        "function": task.function,
        "code": code,
        "files": {name: data.decode("utf-8-sig", "replace") for name, data in texts.items()},
        "uploads": {n: base64.b64encode(files[n]).decode() for n in sorted(files.keys() - texts)},
    }


def _open_groups(task: Assignment) -> str:
    """Each with what it inherits, so that no comment and no key for hidden groups is left."""
    top = tomllib.loads(_text(task.path))
    shared = {key: value for key, value in top.items() if key not in (*_AT_THE_TOP, "group")}
    lines = _lines({key: top[key] for key in _AT_THE_TOP if key in top})
    for group, table in zip(task.groups, top["group"], strict=True):
        if not group.hidden:
            own_cases = {"graphs", "family"} if {"graphs", "family"} & table.keys() else set()
            inherited = {key: value for key, value in shared.items() if key not in own_cases}
            lines += ["[[group]]", *_lines(inherited | table)]
    if "[[group]]" not in lines:
        raise InputError(f"All groups of {task.path} are hidden. Give students one to check with.")
    return "\n".join(lines)


def _lines(table: Mapping[str, Any]) -> list[str]:
    return [f"{_toml(key)} = {_toml(value)}" for key, value in table.items()]


def _toml(value: Any) -> str:
    if isinstance(value, dict):
        return f"{{{', '.join(_lines(value))}}}"
    if isinstance(value, list):
        return f"[{', '.join(map(_toml, value))}]"
    return json.dumps(value, ensure_ascii=False) if isinstance(value, str | bool) else str(value)


def _copy(task: Assignment, folder: Path) -> None:
    for file in task.files:
        if name := _relative(task.path.parent, file):
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, folder / name)


def _relative(folder: Path, file: Path) -> str | None:
    for base, path in (folder.absolute(), file.absolute()), (folder.resolve(), file.resolve()):
        if path.is_relative_to(base) and ".." not in path.relative_to(base).parts:
            return path.relative_to(base).as_posix()
    return None


def _reread() -> tuple[Assignment, dict[str, bytes]]:
    """The copy in this folder names only the files that the open groups need."""
    remedy = "An open group needs a file from elsewhere. Put it in the assignment's folder."
    try:
        task = read_assignment(_OPEN, **_FEW_CASES)
    except InputError as error:
        raise InputError(f"{error}\n{remedy}") from None
    if outside := [file for file in task.files if not _relative(Path(), file)]:
        raise InputError(f"The site cannot hold {outside[0]}. {remedy}")
    files = {str(_relative(Path(), file)): file.read_bytes() for file in task.files}
    if task.file.name in files:
        raise InputError(
            f"An open group needs your {task.file.name}, which is the students' file too. "
            "Rename yours."
        )
    return task, files


def _first_work(task: Assignment, tables: list[Json]) -> Json:
    """An example of the first family; without one, the largest listed graph that is easy to see."""
    for group, table in zip(task.groups, tables, strict=True):
        rules = group.suite.rules
        for graph in map(load_topology, EXAMPLES if "family" in table else ()):
            if membership(table["family"])(graph):
                case = group.suite.cases[0]
                graph = with_edge_settings(graph, rules.common, case.seed)
                return work_of(rules, attrs.evolve(case, graph=graph))
    suite = task.groups[0].suite
    small = [case for case in suite.cases if case.graph.n <= _EASY_TO_SEE] or suite.cases[:1]
    case = max(small, key=lambda case: case.size)
    if case.graph.n > LIMITS.max_nodes or case.graph.edge_count > LIMITS.max_edges:
        case = attrs.evolve(
            case, graph=with_edge_settings(load_topology(EXAMPLES[0]), suite.rules.common, 0)
        )
    return work_of(suite.rules, case)


def _stub(task: Assignment) -> str:
    title = " ".join(task.title.split())
    return (
        f"# {title}\n\n\nasync def {task.function or 'solve'}(node):\n"
        "    heard = await node.broadcast(0)  # {port: message}\n"
        "    return None  # This node's output.\n"
    )


def _text(file: Path) -> str:
    try:
        return file.read_text(encoding="utf-8-sig")
    except OSError as error:
        raise InputError(f"Cannot read {file}: {error.strerror}.") from None
    except UnicodeDecodeError:
        raise InputError(f"{file} is not UTF-8. Save it as that.") from None
