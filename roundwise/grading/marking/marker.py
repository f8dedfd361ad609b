"""Mark a class on an assignment, and save each mark as it comes."""

import hashlib
import json
import os
import shutil
from collections import Counter
from collections.abc import Callable, Generator, Iterable
from contextlib import closing, suppress
from pathlib import Path
from typing import Any

import attrs

from actors.errors import InputError, notify
from roundwise.files import atomic_write, check_writable, keep_apart
from roundwise.grading.judging.counterexample import check_folder
from roundwise.grading.judging.sandboxed import Submission, grade_all
from roundwise.grading.marking.discovery import OURS, FoundFile, files_in, find
from roundwise.grading.marking.roster import StrPath, Student, file_name, roster
from roundwise.grading.reports import feedback
from roundwise.grading.reports.grades import Failure, Grade
from roundwise.grading.reports.marks import GroupMark, Mark, Marks, concealed
from roundwise.grading.suites.assignment import Assignment, read_assignment
from roundwise.runs.setting import integer
from roundwise.version import __version__
from roundwise.workers.pool import cores

_CODE = (".py", ".ipynb", ".zip")


def grade_assignment(
    assignment: StrPath,
    folders: StrPath | Iterable[StrPath],
    *,
    out: StrPath = "feedback",
    csv: StrPath | None = None,
    junit: StrPath | None = None,
    gradescope: StrPath | None = None,
    reveal: bool = False,
    jobs: int | None = None,
    progress: Callable[[Mark, int, int], None] | None = None,
    **overrides: Any,
) -> Marks:
    """Give each student's folder its points, and a page of feedback. docs/grading.md has the keys.

    Args:
        assignment: The TOML file.
        folders: One for each student, or a glob. A zip will do for a folder.
        out: Where the pages go. A class's marks are kept there too, and a later call marks only
            the folders that have changed.
        csv: A file for the gradebook. Like ``junit`` it is written again after each mark.
        gradescope: A file for ``results.json``. With several students, each one's name is added.
        reveal: Treats hidden groups as open, and puts the pages in ``revealed`` within ``out``.
        jobs: How many students to mark at once; by default one for each core.
        progress: Called with each new mark, how many are done, and how many there are.
        overrides: Take the place of keys at the top of the file, such as ``seed``.
    """
    jobs = integer(least=1)("jobs", cores() if jobs is None else jobs)
    assigned = read_assignment(assignment, **overrides)
    home = Path(out, "revealed") if reveal else Path(out)
    if reveal:
        assigned = attrs.evolve(
            assigned, groups=[attrs.evolve(g, hidden=False) for g in assigned.groups]
        )
    reports = [Path(report) for report in (csv, junit, gradescope) if report is not None]
    students = [
        one for one in roster(folders) if not _is_ours(one.folder, Path(out), reports, assigned)
    ]
    if not students:
        raise InputError("These are the grader's own files. Name a folder for each student.")
    check_folder(home)
    home.mkdir(parents=True, exist_ok=True)
    keep_apart(reports, {f"{file}, a part of the assignment": file for file in assigned.files})
    for report in reports:
        if report.suffix.lower() in _CODE:
            raise InputError(f"Cannot write {report}: that is a submission's name. Choose another.")
        check_writable(report)

    marker = _Marker(assigned, home, _identity(assigned, overrides))
    # One folder alone is quick, and its owner may be at work on files that lie outside it.
    done = {one: mark for one in students if len(students) > 1 and (mark := marker.saved(one))}
    if done:
        notify(f"{len(done):,} of {len(students):,} marks are taken from {home}: nothing changed.")

    def report_on(changed: Iterable[Student]) -> Marks:
        names = [group.name for group in assigned.groups]
        doubts = tuple(
            dict.fromkeys(d for group in assigned.groups for d in group.shown(group.suite.doubts))
        )
        marks = Marks(assigned.title, names, [done[one] for one in students if one in done], doubts)
        for path, text in (csv, marks.to_csv), (junit, marks.to_junit):
            if path is not None:
                _write(Path(path), text())
        for one in changed if gradescope else ():
            path = Path(gradescope or "")
            path = path.with_stem(f"{path.stem}-{one.stem}") if len(students) > 1 else path
            _write(path, json.dumps(feedback.gradescope(done[one], assigned), indent=1) + "\n")
        return marks

    if done:
        report_on(done)
    with closing(marker.mark([one for one in students if one not in done], jobs)) as coming:
        for one, mark in coming:
            done[one] = mark
            report_on([one])
            if progress:
                progress(mark, len(done), len(students))
    return report_on([])


def _is_ours(folder: Path, out: Path, reports: list[Path], assigned: Assignment) -> bool:
    """A ``*`` also finds the assignment, and what an earlier call has written."""
    if folder.resolve() == out.resolve():
        return any(folder.glob(f"*{OURS}/mark.json"))
    return folder.resolve() in [path.resolve() for path in (*reports, assigned.path)]


class _Marker:
    def __init__(self, assigned: Assignment, home: Path, identity: bytes) -> None:
        self.assigned, self.home, self.identity = assigned, home, identity
        self.notices: set[str] = set()
        for group in assigned.groups:
            self.tell(group.shown(group.suite.notices))
        # Hidden groups come last, so that nothing which they leave behind can show in another.
        self.order = sorted(assigned.groups, key=lambda group: group.hidden)

    def tell(self, notices: Iterable[str]) -> None:
        for notice in notices:
            if notice not in self.notices:
                self.notices.add(notice)
                notify(notice)

    def work(self, one: Student) -> Path:
        return self.home / f"{one.stem}{OURS}"

    def key(self, one: Student) -> str:
        """Stays the same for as long as the assignment and what was handed in do."""
        digest = hashlib.sha256(self.identity + os.fsencode(f"{one.name} {one.folder} {self.home}"))
        for file in files_in(one.folder):
            with suppress(OSError), open(file, "rb") as stream:
                digest.update(os.fsencode(file) + hashlib.file_digest(stream, "sha256").digest())
        return digest.hexdigest()

    def saved(self, one: Student) -> Mark | None:
        with suppress(OSError, ValueError, KeyError, TypeError):
            saved = json.loads((self.work(one) / "mark.json").read_bytes())
            mark = Mark.from_json(saved)
            if saved["key"] == self.key(one) and mark.judged:
                return mark if Path(mark.page or "").is_file() else None
        return None

    def mark(
        self, students: list[Student], jobs: int
    ) -> Generator[tuple[Student, Mark], None, None]:
        found = []
        for one in students:
            key = self.key(one)
            shutil.rmtree(self.work(one), ignore_errors=True)
            handed = find(one.folder, self.assigned.file, self.assigned.function, self.work(one))
            if handed.file:
                found.append((one, key, handed))
            else:
                missing = Failure("missing", "", " ".join(handed.remarks))
                yield one, self.conclude(one, key, FoundFile(None, []), missing)
        submissions = [self.submission(one, handed) for one, _, handed in found]
        suites = [group.suite for group in self.order]
        with closing(grade_all(submissions, suites, jobs, self.assigned.imports)) as ended:
            for k, outcome in ended:
                yield found[k][0], self.conclude(*found[k], outcome)

    def source(self, handed: FoundFile) -> str:
        return f"{handed.file}:{self.assigned.function}".removesuffix(":")

    def submission(self, one: Student, handed: FoundFile) -> Submission:
        uses = Counter(group.name.casefold() for group in self.order)

        def stem(name: str) -> Path:
            return self.work(one) / f"case-{file_name(name, uses[name.casefold()] == 1)}"

        stems = [None if group.hidden else stem(group.name) for group in self.order]
        return Submission(one.name, self.source(handed), stems)

    def conclude(
        self, one: Student, key: str, handed: FoundFile, outcome: Failure | list[Grade]
    ) -> Mark:
        whole = outcome if isinstance(outcome, Failure) else None
        failures = {group.name: whole for group in self.order}
        if not isinstance(outcome, Failure):
            for group, grade in zip(self.order, outcome, strict=True):
                failures[group.name] = concealed(grade.failure) if group.hidden else grade.failure
                self.tell(group.shown(grade.notices))
        groups = [
            GroupMark.of(g.name, g.points, g.hidden, failures[g.name]) for g in self.assigned.groups
        ]
        page, source = self.home / f"{one.stem}.html", self.source(handed) if handed.file else None
        mark = Mark(one.name, groups, handed.remarks, whole, source, str(page))
        _write(page, feedback.page(mark, self.assigned))
        self.work(one).mkdir(exist_ok=True)
        _write(self.work(one) / "mark.json", json.dumps({**mark.to_json(), "key": key}) + "\n")
        return mark


def _identity(assigned: Assignment, overrides: dict[str, Any]) -> bytes:
    """A function that was passed from Python prints its address, and so matches no saved mark."""
    digest = hashlib.sha256(repr([__version__, sorted(overrides.items())]).encode())
    for file in assigned.files:
        with suppress(OSError):
            digest.update(hashlib.sha256(file.read_bytes()).digest())
    for group in assigned.groups:
        suite = group.suite
        cases = [(c.graph.fingerprint, c.seed, c.ids) for c in (*suite.cases, *suite.large)]
        digest.update(repr([group.hidden, cases]).encode())
    return digest.digest()


def _write(path: Path, text: str) -> None:
    with atomic_write(path) as file:
        file.write(text)
