"""Grade each submission in a process that loads it, but leaves every run to a child."""

from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import chdir, closing
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

import attrs

from actors.errors import InputError, RoundwiseError
from roundwise.auditing import audit
from roundwise.grading.judging.advice import TOP_LEVEL, load_failure
from roundwise.grading.judging.counterexample import counterexample
from roundwise.grading.judging.runner import SuiteRunner
from roundwise.grading.judging.verdicts import CaseFailure
from roundwise.grading.reports.grades import Failure, Grade
from roundwise.grading.suites.cases import Case
from roundwise.grading.suites.suite import Suite
from roundwise.usercode.behaviours import AlgorithmLike, LoadedBehaviour
from roundwise.usercode.import_rules import ImportRules
from roundwise.workers.child import Task
from roundwise.workers.limits import ResourceLimits, Stopped
from roundwise.workers.pool import run_all
from roundwise.workers.process import stream

T = TypeVar("T")

_AUDITED_NODES = 6


@attrs.frozen
class Submission:
    name: str
    source: AlgorithmLike
    stems: Sequence[Path | None]
    """Where each suite's counterexample goes, less the suffix. With none, none is sought."""


def grade_all(
    submissions: Sequence[Submission],
    suites: Sequence[Suite],
    jobs: int,
    imports: ImportRules | None = None,
) -> Generator[tuple[int, Failure | list[Grade]], None, None]:
    """As each ends: its index, and its grade on each suite or else why it did not load."""
    task = Task(partial(_grade, suites, imports), suites[0].rules.limits)
    with closing(run_all(task, submissions, jobs)) as ended:
        for k, items, stop in ended:
            reason = stop.reason if isinstance(stop, Stopped) else "crash"
            if not items:
                yield k, Failure(reason, "", f"While the file was loading: {stop}{TOP_LEVEL}")
            else:
                lost = [Grade(submissions[k].name, Failure(reason, "", str(stop)))] * len(suites)
                yield k, items[0] or [*items[1:], *lost][: len(suites)]


def _grade(
    suites: Sequence[Suite], imports: ImportRules | None, one: Submission
) -> Iterator[Failure | Grade | ResourceLimits | None]:
    """A task. Its first step, under the time limit of one run, is the loading."""
    try:
        with chdir("."):  # Back again, if the file moves to its own folder.
            loaded = LoadedBehaviour.of(one.source, imports)
    except InputError as error:
        yield load_failure(error)
        return
    yield None
    yield ResourceLimits(megabytes=suites[0].rules.limits.megabytes)
    for suite, stem in zip(suites, one.stems, strict=True):
        try:
            runner = _SandboxedRunner(loaded, suite)
        except InputError as error:
            yield Grade(one.name, load_failure(error))
            continue
        try:
            yield runner.grade(one.name, stem)
        except Stopped as stop:
            yield Grade(one.name, Failure(stop.reason, "", str(stop)))


class _SandboxedRunner(SuiteRunner):
    """Each task has a process of its own, under the limits."""

    def grade(self, name: str, stem: Path | None) -> Grade:
        failure = None
        if found := self.run(explain=stem is not None):
            example = counterexample(self.loaded, self.rules, found, stem) if stem else None
            failure = Failure(found.reason, found.rule, found.message, example)
        notices = [*(notice for run in self.passed for notice in run.notices), *self.notices]
        return Grade(
            name,
            failure,
            len(self.passed),
            max((run.rounds for run in self.passed), default=0),
            max((run.max_message_bits for run in self.passed), default=0),
            tuple(dict.fromkeys(notices)),
        )

    def perform(
        self, limits: ResourceLimits, task: Callable[..., Iterable[T | ResourceLimits]], *args: Any
    ) -> Iterator[T]:
        return stream(limits, task, *args)

    def first_witness(self, cases: Sequence[Case]) -> CaseFailure | None:
        seconds = self.limits.seconds
        for case in cases:
            settings = self.rules.settings(case).keywords("audit")
            try:
                witness = audit(
                    self.loaded, case.graph, nodes=_AUDITED_NODES, time_limit=seconds, **settings
                ).witness
            except RoundwiseError:  # The audited cases are also among the others, which judge that.
                continue
            if witness:
                return CaseFailure(case, "locality", str(witness), witness.test, [witness.node])
        return None
