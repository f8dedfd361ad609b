"""What the grader gives back."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from typing import Any, TypeVar, overload
from xml.etree import ElementTree

import attrs

from actors.records import ByName
from roundwise.grading.suites.cases import spelled
from roundwise.text import count, printable, printable_lines
from roundwise.text.plain import plain

T = TypeVar("T")

FORMAT = 1

_SHOWN_EDGES, _SHOWN_CHARACTERS = 20, 2000

UNJUDGED = "checker"
"""The reason of a failure that is the checker's, and no verdict on the submission."""


@attrs.frozen
class Counterexample(ByName):
    """A small run that fails. The labels are ``0..nodes-1``, unless it is a group's own graph."""

    nodes: int
    edges: list[tuple[Any, Any]]
    seed: int
    ids: str
    found_on: str
    """The graph that failed first, before shrinking."""
    file: str | None = None
    command: str | None = None
    """None for a function that the command line cannot name, such as a closure."""
    page: str | None = None
    """None if the behaviour ends its process, so that no trace can be finished."""
    unsaved: str | None = None
    """Why a file could not be written."""
    weights: list[Any] | None = None
    """One for each edge, in a run with weights."""
    oriented: bool = False
    """Whether each edge points from its first node to its second."""
    given: dict[str, str] = attrs.Factory(dict)
    """The ``IDs``, ``ports``, ``inputs`` and ``bounds`` as text, where they are not the usual."""
    words: list[str] = attrs.Factory(list)
    """The command before it was quoted."""

    def __str__(self) -> str:
        edges = spelled(self.edges[:_SHOWN_EDGES], ">" if self.oriented else "-", self.weights)
        edges += " ..." * (len(self.edges) > _SHOWN_EDGES)
        size = count(self.nodes, "node")
        ids = "no" if self.ids == "none" else self.ids
        lines = {
            "graph": f"{size}, edges {edges}; seed {self.seed}, {ids} IDs",
            **self.given,
            "repeat": self.command,
            "watch": self.page,
            "files": self.unsaved,
        }
        return "\n".join(f"{key + ':':8}{line}" for key, line in lines.items() if line)


def _abridged(text: str) -> str:
    half = _SHOWN_CHARACTERS // 2
    return f"{text[:half]} ... {text[-half:]}" if len(text) > _SHOWN_CHARACTERS else text


@attrs.frozen
class Failure(ByName):
    reason: str
    """One of the words in docs/grading.md, such as ``invalid`` or ``bandwidth``."""
    rule: str
    """The checker's rule, the exception's type or the audit's test; may be empty."""
    message: str = attrs.field(converter=_abridged)
    counterexample: Counterexample | None = None

    def __str__(self) -> str:
        return "\n".join(map(str, filter(None, [self.message, self.counterexample])))


@attrs.frozen
class Grade(ByName):
    """The verdict on one submission."""

    submission: str
    failure: Failure | None
    cases: int = 0
    """How many runs passed, before the first that failed."""
    rounds: int = 0
    max_message_bits: int = 0
    """The most rounds and the largest message in those runs."""
    notices: tuple[str, ...] = ()
    """What the checker left unchecked in them, such as a ratio."""

    @property
    def judged(self) -> bool:
        """False if the checker failed, so that the submission neither passes nor fails."""
        return self.failure is None or self.failure.reason != UNJUDGED

    @property
    def passed(self) -> bool:
        return self.failure is None

    def __str__(self) -> str:
        if self.failure is None:
            return f"{self.submission} passes."
        details = str(self.failure).replace("\n", "\n  ")
        verdict = f"fails ({self.failure.reason})" if self.judged else "was not judged"
        return f"{self.submission} {verdict}.\n  {details}"


class ListView(Sequence[T]):
    """A record that can be read as one of its lists."""

    __slots__ = ()

    @abstractmethod
    def _items(self) -> list[T]: ...

    @overload
    def __getitem__(self, index: int) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> list[T]: ...
    def __getitem__(self, index: int | slice) -> T | list[T]:
        return self._items()[index]

    def __len__(self) -> int:
        return len(self._items())

    def __iter__(self) -> Iterator[T]:
        return iter(self._items())


@attrs.frozen
class Grades(ListView[Grade]):
    """One `Grade` for each submission, in the order given."""

    settings: dict[str, Any]
    grades: list[Grade]
    doubts: tuple[str, ...] = ()
    """Why one of the given graphs may not be the one that its file means."""

    def _items(self) -> list[Grade]:
        return self.grades

    @property
    def ok(self) -> bool:
        """Whether all submissions pass."""
        return all(grade.passed for grade in self)

    def to_json(self) -> dict[str, Any]:
        """What ``--json`` prints."""
        submissions = [{**plain(grade), "passed": grade.passed} for grade in self]
        return {"format": FORMAT, **plain(self.settings), "ok": self.ok, "submissions": submissions}

    def to_junit(self) -> str:
        """JUnit XML, with a test case for each submission."""
        tests = [(grade.submission, grade.failure) for grade in self]
        name = f"roundwise.{self.settings['problem']}"
        return junit(name, [(name, tests)])


def junit(name: str, suites: Sequence[tuple[str, Sequence[tuple[str, Failure | None]]]]) -> str:
    """From named suites of named test cases."""

    def counts(name: str, failures: list[Failure | None]) -> dict[str, str]:
        errors = sum(failure.reason == UNJUDGED for failure in failures if failure)
        failed = sum(failure is not None for failure in failures) - errors
        numbers = {"tests": len(failures), "failures": failed, "errors": errors}
        return {"name": printable(name)} | {key: str(count) for key, count in numbers.items()}

    everything = [failure for _, tests in suites for _, failure in tests]
    root = ElementTree.Element("testsuites", counts(name, everything))
    for title, tests in suites:
        suite = ElementTree.SubElement(root, "testsuite", counts(title, [f for _, f in tests]))
        for test, failure in tests:
            names = {"classname": printable(title), "name": printable(test)}
            case = ElementTree.SubElement(suite, "testcase", names)
            if failure:
                summary = printable(failure.message.partition("\n")[0])
                tag = "error" if failure.reason == UNJUDGED else "failure"
                said = ElementTree.SubElement(case, tag, type=failure.reason, message=summary)
                said.text = printable_lines(failure)
    ElementTree.indent(root)
    # In ASCII, with references for all else, it survives a stream of any encoding.
    body = ElementTree.tostring(root, encoding="us-ascii").decode()
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{body}\n'
