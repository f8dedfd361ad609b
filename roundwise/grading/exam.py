"""Examine one submission, in a process that loads it but leaves every run to a child."""

from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import chdir, closing
from pathlib import Path
from typing import Any, TypeAlias, TypeVar

import attrs

from actors.errors import InputError, RoundwiseError
from roundwise.auditing import audit
from roundwise.grading.advice import TOP_LEVEL, load_failure
from roundwise.grading.cases import Case
from roundwise.grading.evidence import counterexample
from roundwise.grading.judging import Exam
from roundwise.grading.paper import Paper
from roundwise.grading.report import Failure, Grade
from roundwise.grading.rules import Fault
from roundwise.grading.shrink import Found
from roundwise.usercode.behaviours import AlgorithmLike, LoadedBehaviour
from roundwise.usercode.import_rules import ImportRules
from roundwise.workers.child import Task
from roundwise.workers.limits import ResourceLimits, Stopped
from roundwise.workers.pool import run_all
from roundwise.workers.process import stream

T = TypeVar("T")

_AUDITED_NODES = 6

Outcome: TypeAlias = Failure | list[Grade]
"""Why the submission did not load, or its grade on each paper."""


@attrs.frozen
class Sitting:
    name: str
    source: AlgorithmLike
    papers: Sequence[tuple[Paper, Path | None]]
    """Each with the stem of its counterexample's files. With none, no failure is explained."""
    imports: ImportRules | None = None


def examine_all(
    sittings: Sequence[Sitting], jobs: int
) -> Generator[tuple[int, Outcome], None, None]:
    """By index, in the order in which they end. All have the same papers."""
    if not sittings:
        return
    task = Task(_examine, sittings[0].papers[0][0].rules.limits)
    with closing(run_all(task, sittings, jobs)) as ended:
        for k, items, stop in ended:
            one, reason = sittings[k], stop.reason if isinstance(stop, Stopped) else "crash"
            if not items:
                yield k, Failure(reason, "", f"While the file was loading: {stop}{TOP_LEVEL}")
            else:
                lost = [Grade(one.name, Failure(reason, "", str(stop)))] * len(one.papers)
                yield k, items[0] or [*items[1:], *lost][: len(one.papers)]


def _examine(one: Sitting) -> Iterator[Failure | Grade | ResourceLimits | None]:
    """A task. Its first step, under the time limit of one run, is the loading."""
    try:
        with chdir("."):  # Back again, if the file moves to its own folder.
            loaded = LoadedBehaviour.of(one.source, one.imports)
    except InputError as error:
        yield load_failure(error)
        return
    yield None
    yield ResourceLimits(megabytes=one.papers[0][0].rules.limits.megabytes)
    for paper, stem in one.papers:
        try:
            exam = _GuardedExam(loaded, paper)
        except InputError as error:
            yield Grade(one.name, load_failure(error))
            continue
        try:
            yield exam.grade(one.name, stem)
        except Stopped as stop:
            yield Grade(one.name, Failure(stop.reason, "", str(stop)))


class _GuardedExam(Exam):
    """Each task has a process of its own, under the limits."""

    def grade(self, name: str, stem: Path | None) -> Grade:
        failure = None
        if found := self.sit(explain=stem is not None):
            example = counterexample(self.loaded, self.rules, found, stem) if stem else None
            failure = Failure(found.fault.reason, found.fault.rule, found.fault.message, example)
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

    def first_witness(self, cases: Sequence[Case]) -> Found | None:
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
                return case, Fault("locality", str(witness), witness.test, [witness.node])
        return None
