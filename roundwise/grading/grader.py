"""Check the teacher's call, and give each submission a process."""

import os
import tempfile
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import attrs

from actors.errors import notify
from roundwise.grading.judging.counterexample import check_folder
from roundwise.grading.judging.sandboxed import grade_all
from roundwise.grading.reports.grades import Failure, Grade, Grades
from roundwise.grading.submissions import collect
from roundwise.grading.suites.suite import make_suite
from roundwise.runs.problems import CheckFunction
from roundwise.runs.setting import integer
from roundwise.runs.settings import Settings
from roundwise.usercode.behaviours import AlgorithmLike
from roundwise.version import __version__

_OF_THE_CALL = ("submissions", "out", "jobs", "progress", "settings")


def grade(
    submissions: AlgorithmLike | Iterable[AlgorithmLike],
    problem: str | CheckFunction,
    *,
    model: str = "local",
    bandwidth: int | None = None,
    round_budget: str | float | None = None,
    message_budget: str | float | None = None,
    bit_budget: str | float | None = None,
    params: Mapping[str, Any] | Sequence[str] | None = None,
    family: str = "any",
    graphs: Iterable[Any] = (),
    large: bool = True,
    loose: Sequence[str] = (),
    ids: str | None = None,
    seed: int = 0,
    seeds: int = 3,
    max_rounds: int = 10_000,
    time_limit: float = 10,
    memory_limit: int = 1024,
    out: str | os.PathLike[str] | None = None,
    steps: bool = True,
    jobs: int = 1,
    progress: Callable[[Grade], None] | None = None,
    **settings: Any,
) -> Grades:
    """Run each submission on corner cases and seeded graphs, audit it, and shrink what fails.

    Args:
        submissions: ``file.py:function`` (the file may be a glob), catalogue names or behaviours.
        problem: The checker, as for `roundwise.run`; so are ``model`` and ``bandwidth``.
        round_budget: The most rounds a run may take, such as ``8*log2(n)+4``.
        message_budget: The most messages, in the same form; so is ``bit_budget``.
        params: Keyword arguments of each behaviour, or ``KEY=VALUE`` texts.
        family: The graphs that the assignment covers: any, connected, trees, cycles, bipartite or
            complete.
        graphs: More graphs to run on.
        large: Whether to add a few long, dense and high-degree graphs, of up to 1,000 nodes.
        loose: Which of ``n``, ``max_degree`` and ``id_bound`` some cases tell too high.
        ids: ``sorted``, ``random``, ``both`` or ``none``. By default both, but sorted for ``bfs``.
        seed: The first seed.
        seeds: How many seeds each graph and ID scheme is run with.
        max_rounds: A run with more non-silent rounds is taken never to end.
        time_limit: Processor seconds for each run.
        memory_limit: Megabytes for a submission, and for each of its runs.
        out: The folder for counterexamples; by default a new temporary one.
        steps: False keeps the source and the variables out of their pages.
        jobs: How many submissions to grade at once.
        progress: Called with each grade, in order.
        settings: Other settings of `roundwise.run`, such as ``weights`` or ``drop``.

    >>> grade("luby", "mis", model="congest", seeds=1).ok
    True
    """
    asked = {key: value for key, value in dict(locals()).items() if key not in _OF_THE_CALL}
    asked["family"] = str(family)
    listed = collect(submissions)
    integer(least=1)("jobs", jobs)
    suite = make_suite(**asked, **settings)
    folder = Path(tempfile.mkdtemp(prefix="roundwise-") if out is None else out)
    check_folder(folder)
    listed = [attrs.evolve(one, stems=[folder / str(one.stems[0])]) for one in listed]
    grades: list[Grade] = []
    early: dict[int, Grade] = {}
    try:
        for k, found in grade_all(listed, [suite], jobs):
            early[k] = Grade(listed[k].name, found) if isinstance(found, Failure) else found[0]
            while len(grades) in early:
                grades.append(early.pop(len(grades)))
                if progress:
                    progress(grades[-1])
    finally:
        if out is None:
            with suppress(OSError):
                folder.rmdir()
    for notice in dict.fromkeys([*suite.notices, *(n for one in grades for n in one.notices)]):
        notify(notice)
    rules = suite.rules
    stated = {
        "version": __version__,
        "problem": str(rules.common.problem),
        "model": rules.common.model,
        "bandwidth": bandwidth,
        "round_budget": None,
        **{f"{budget.unit}_budget": budget.text for budget in rules.budgets},
        "params": params or [],
        "family": family,
        "ids": ids or ("both" if len(rules.schemes) > 1 else rules.schemes[0]),
        "seed": seed,
        "seeds": seeds,
        **({"loose": loose} if loose else {}),
        **Settings.of(settings | {"inputs": None}).keywords(),
        **({"inputs": str(rules.common.inputs)} if rules.common.inputs else {}),
        "cases": len(suite.cases) + len(suite.large),
    }
    return Grades(stated, grades, suite.doubts)
