"""Turn the folders that a teacher names into students, each with a name of their own."""

import glob
import hashlib
import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TypeAlias

import attrs

from actors.errors import InputError

StrPath: TypeAlias = str | os.PathLike[str]


@attrs.frozen
class Student:
    name: str
    folder: Path
    stem: str
    """Names their page. It comes from the name and not from a count, so no page changes hands."""


def roster(given: StrPath | Iterable[StrPath]) -> list[Student]:
    listed = [given] if isinstance(given, str | os.PathLike) else given
    folders = {Path(os.path.abspath(path)): path for one in listed for path in _expand(one)}
    if not folders:
        raise InputError("There is nothing to mark. Name a folder for each student.")
    names = {folder: folder.name for folder in folders}
    for depth in range(2, max(len(folder.parts) for folder in folders) + 1):
        uses = Counter(names.values())  # As in ann/hw1 and bob/hw1.
        names |= {f: "/".join(f.parts[-depth:]) for f, name in names.items() if uses[name] > 1}
    folded = Counter(name.casefold() for name in names.values())
    return [
        Student(name, folders[folder], file_name(name, folded[name.casefold()] == 1))
        for folder, name in names.items()
    ]


def file_name(name: str, distinct: bool = True) -> str:
    """The name itself, if every file system and shell can take it."""
    if distinct and re.fullmatch(r"\w[\w .-]{0,59}(?<![ .])", name):
        return name
    words = "-".join(re.findall(r"\w+", name))[:50]
    digest = hashlib.sha256(name.encode(errors="backslashreplace")).hexdigest()[:8]
    return f"{words}-{digest}".lstrip("-")


def _expand(place: StrPath) -> Iterator[Path]:
    """Not every shell expands ``handed-in/*``."""
    if os.path.lexists(place):
        yield Path(place)
    elif found := sorted(glob.glob(os.fspath(place))):
        yield from map(Path, found)
    else:
        raise InputError(f"There is no folder {place}. Nothing was graded; mend the path.")
