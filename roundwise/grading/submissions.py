"""Turn what a teacher names into a list of submissions, without loading any."""

import glob
import os
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from actors.errors import InputError
from algorithms.catalogue import find
from roundwise.grading.judging.sandboxed import Submission
from roundwise.usercode.behaviours import AlgorithmLike, resolve
from roundwise.usercode.functions import split_file


def collect(given: AlgorithmLike | Iterable[AlgorithmLike]) -> list[Submission]:
    """Each with one stem, which is unlike any other's and has no folder yet."""
    listed = given if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    sources = [source for one in listed for source in _expand(one)]
    if not sources:
        raise InputError("There is nothing to grade. Name submissions, as in alice.py:mis.")
    submissions, taken = [], set()
    for source in sources:
        name = source if isinstance(source, str) else resolve(source).name
        words = re.findall(r"\w+", re.sub(r"\.py\b", "", name))
        stem = base = "-".join(words[-3:])[-60:].lstrip("-") or "submission"
        count = 1
        while stem.casefold() in taken:
            count += 1
            stem = f"{base}-{count}"
        taken.add(stem.casefold())
        submissions.append(Submission(name, source, [Path(stem)]))
    return submissions


def _expand(source: AlgorithmLike | os.PathLike[str]) -> Iterator[AlgorithmLike]:
    """The shell cannot expand ``handed-in/*.py:mis``, because of the function's name."""
    if isinstance(source, os.PathLike):
        source = os.fspath(source)
    if not isinstance(source, str):
        yield source
    elif (named := split_file(source)) is None:
        if os.path.isdir(source):
            raise InputError(f"{source} is a folder. Name its files, as in {source}/*.py:function.")
        find(source)
        yield source
    elif named[0].is_file():
        yield source
    elif files := sorted(glob.glob(str(named[0]), recursive=True)):
        yield from (f"{file}:{named[1]}" if named[1] else file for file in files)
    else:
        raise InputError(f"There is no file {named[0]}. Nothing was graded; mend the path.")
