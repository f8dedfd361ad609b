"""What marking an assignment gives back. Of a hidden group, these records hold only the verdict."""

import csv
import io
import math
from collections.abc import Sequence
from typing import Any

import attrs

from actors.records import ByName
from roundwise.files import spreadsheet_text
from roundwise.grading.reports.grades import UNJUDGED, Counterexample, Failure, ListView, junit
from roundwise.text.plain import plain
from roundwise.version import __version__

FORMAT = 1

_HIDDEN = Failure("hidden", "", "A case of this hidden group fails.")
_HIDDEN_UNJUDGED = Failure(UNJUDGED, "", "The checker failed on a case of this hidden group.")


def total(points: Sequence[float]) -> float:
    """A whole number where it can be, and 0.3 for 0.1 and 0.2."""
    value = round(math.fsum(points), 9)
    return int(value) if value.is_integer() else value


@attrs.frozen
class GroupMark(ByName):
    name: str
    score: float | None
    """None if the checker failed, so that the group was not judged."""
    max_score: float
    hidden: bool
    failure: Failure | None

    @classmethod
    def of(cls, name: str, points: float, hidden: bool, failure: Failure | None) -> "GroupMark":
        unjudged = failure is not None and failure.reason == UNJUDGED
        score = None if unjudged else 0 if failure else total([points])
        return cls(name, score, total([points]), hidden, failure)

    @property
    def passed(self) -> bool:
        return self.failure is None

    @property
    def verdict(self) -> str:
        return "pass" if self.passed else "not judged" if self.score is None else "fail"


def concealed(failure: Failure | None) -> Failure | None:
    return failure and (_HIDDEN_UNJUDGED if failure.reason == UNJUDGED else _HIDDEN)


@attrs.frozen
class Mark(ByName):
    """One student's points."""

    submission: str
    """The folder's name."""
    groups: list[GroupMark]
    remarks: list[str]
    """How the file was found."""
    failure: Failure | None = None
    """Why no case could be run. Each group then has this failure too."""
    source: str | None = None
    """What was graded, as ``file.py:function``."""
    page: str | None = None

    @property
    def score(self) -> float | None:
        """None if some group was not judged."""
        scores = [group.score for group in self.groups if group.score is not None]
        return total(scores) if len(scores) == len(self.groups) else None

    @property
    def max_score(self) -> float:
        return total([group.max_score for group in self.groups])

    @property
    def passed(self) -> bool:
        return all(group.passed for group in self.groups)

    @property
    def judged(self) -> bool:
        return self.score is not None

    @property
    def summary(self) -> str:
        """All that needs saying beside the points, in one line."""
        said = [*self.remarks, *([self.failure.message.split("\n")[0]] if self.failure else [])]
        if unjudged := [group.name for group in self.groups if group.score is None]:
            said.append(f"Not judged, because the checker failed: {', '.join(unjudged)}.")
        return " ".join(said)

    def to_json(self) -> dict[str, Any]:
        groups = [{**plain(group), "passed": group.passed} for group in self.groups]
        points = {"score": self.score, "max_score": self.max_score, "passed": self.passed}
        return {"submission": self.submission, **points, **plain(self), "groups": groups}

    @classmethod
    def from_json(cls, saved: dict[str, Any]) -> "Mark":
        def failure(said: dict[str, Any] | None) -> Failure | None:
            if said and (example := said["counterexample"]):
                edges = list(map(tuple, example["edges"]))
                said = said | {"counterexample": Counterexample(**example | {"edges": edges})}
            return Failure(**said) if said else None

        def build(kind: Any, fields: dict[str, Any]) -> Any:
            known = {name: fields[name] for name in attrs.fields_dict(kind)}
            return kind(**known | {"failure": failure(fields["failure"])})

        mark: Mark = build(cls, saved | {"groups": [build(GroupMark, g) for g in saved["groups"]]})
        return mark


@attrs.frozen
class Marks(ListView[Mark]):
    """One `Mark` for each folder, in the order given."""

    title: str
    groups: list[str]
    marks: list[Mark]
    doubts: tuple[str, ...] = ()
    """Why a group's graph may not be the one that its file means."""

    def _items(self) -> list[Mark]:
        return self.marks

    @property
    def ok(self) -> bool:
        """Whether everyone passed every group."""
        return all(mark.passed for mark in self)

    def to_json(self) -> dict[str, Any]:
        """What ``--json`` prints."""
        about = {"format": FORMAT, "version": __version__, "assignment": self.title}
        return about | {"ok": self.ok, "submissions": [mark.to_json() for mark in self]}

    def to_csv(self) -> str:
        """The gradebook. What was not judged is left empty, and never passes for a zero."""
        rows: list[list[Any]] = [["submission", "score", "max_score", *self.groups, "remarks"]]
        for mark in self:
            scores = [group.score for group in mark.groups]
            rows.append([mark.submission, mark.score, mark.max_score, *scores, mark.summary])
        csv.writer(text := io.StringIO()).writerows(map(spreadsheet_text, row) for row in rows)
        return text.getvalue()

    def to_junit(self) -> str:
        """JUnit XML, with a suite for each student and a test case for each group."""
        suites = [(m.submission, [(group.name, group.failure) for group in m.groups]) for m in self]
        return junit(self.title, suites)
