"""A problem: declared once beside its checker, and posed with limits."""

import math
import re
from collections.abc import Callable, Hashable, Iterator, Mapping
from functools import partial
from itertools import islice
from typing import Any, TypeAlias, TypeVar

import attrs

from actors.diagnostics.signatures import signature_of
from actors.errors import InputError, unknown
from algorithms.checkers.answer import Answer, Violation
from algorithms.checkers.outputs import FORMS, Output, nowhere
from algorithms.checkers.quality import Quality

Checker: TypeAlias = Callable[..., Iterator[Violation]]
_C = TypeVar("_C", bound=Checker)

MAX_VIOLATIONS = 1000

_FACTORS = {"ratio", "stretch"}
"""The limits that may be fractions."""
_FRACTION = re.compile(r"(\d{1,20}(?:\.\d*)?)(?:/([1-9]\d{0,20}))?")

CHECKERS: dict[str, Checker] = {}
"""By the problem's name. `problem` fills it."""
_DECLARED: dict[str, "Definition"] = {}


@attrs.frozen
class Definition:
    """All that is known about a problem."""

    checker: Checker | None
    output: Output = attrs.Factory(Output)
    needs_sorted_ids: bool = False
    """Whether nodes cannot solve it if the IDs are drawn at random."""
    quality: Quality | None = None
    includes: str | None = None
    """A stricter problem, whose solutions also solve this one."""
    akin: str | None = None
    """The same task with outputs of another form, which this checker cannot read."""
    defining: str | None = None
    """A limit that the quality does not show. Only algorithms that agree on it are ranked."""
    needs_inputs: bool = False
    """Whether there is nothing to solve if no node has an input."""

    @classmethod
    def of(cls, name: object) -> "Definition":
        """Any name will do, as a trace may hold any: an undeclared problem's outputs are plain."""
        declared = _DECLARED.get(str(name), cls(None))
        return attrs.evolve(declared, checker=CHECKERS.get(str(name)))

    @property
    def limits(self) -> list[str]:
        """The checker's parameters that a user may set. ``among`` is a set of indices."""
        names = signature_of(self.checker).parameters if self.checker else ()
        return [name for name in names if name not in ("answer", "among")]


def problem(name: str, output: Output, **facts: Any) -> Callable[[_C], _C]:
    """Declare a problem on its checker, whose parameters after the answer are the limits.

    The facts are further fields of `Definition`.
    """

    def declare(checker: _C) -> _C:
        CHECKERS[name], _DECLARED[name] = checker, Definition(checker, output, **facts)
        return checker

    return declare


@attrs.frozen
class Problem:
    """A problem by name, with the limits that it holds the outputs to."""

    name: str
    limits: Mapping[str, Any] = attrs.Factory(dict)
    definition: Definition = attrs.field(
        default=attrs.Factory(lambda self: Definition.of(self.name), takes_self=True),
        kw_only=True,
        repr=False,
    )

    @classmethod
    def parse(cls, text: str, params: Mapping[str, Any] | None = None) -> "Problem":
        """Read ``ruling-set`` or ``ruling-set:alpha=3,beta=4``.

        A limit that the text omits is taken from the parameter of the same name, if there is one.
        ``palette=default`` keeps the checker's own.
        """
        name, _, given = str(text).replace("colouring", "coloring").partition(":")
        if name not in CHECKERS:
            raise unknown("problem", name, sorted(CHECKERS))
        known = Definition.of(name).limits
        limits = {
            key: value
            for key, value in (params or {}).items()
            if key in known and (type(value) is int or (key in _FACTORS and type(value) is float))
        }
        for part in filter(None, given.split(",")):
            key, _, value = part.strip().partition("=")
            if key not in known:
                raise unknown(f"limit of {name}", key, known)
            if value == "default":
                limits.pop(key, None)
            else:
                limits[key] = _limit(name, key, value)
        for key in _FACTORS & limits.keys():
            if not 1 <= limits[key] < math.inf:
                raise InputError(
                    f"Nothing has a {key} of {limits[key]}. Give 1 or more, as in {name}:{key}=1.5."
                )
        return cls(name, limits)

    def pinned(self, text: str) -> str:
        """The text that it was read from, with no limit left for a behaviour to set."""
        spelled = re.findall(r"[:,]\s*(\w+)=", text)
        rest = [key for key in self.definition.limits if key not in spelled]
        pins = ",".join(f"{key}={self.limits.get(key, 'default')}" for key in rest)
        return f"{text}{',' if ':' in text else ':'}{pins}" if pins else text

    def check(self, answer: Answer) -> list[Violation]:
        """The first `MAX_VIOLATIONS` violations."""
        if (checker := self.definition.checker) is None:
            raise unknown("problem", self.name, sorted(CHECKERS))
        return list(islice(checker(answer, **self.limits), MAX_VIOLATIONS))

    def quality(self, answer: Answer) -> float | None:
        """Of a valid answer, if the problem declares one."""
        declared = self.definition.quality
        return declared.of(answer, **self.limits) if declared else None

    def limit(self, name: str) -> Any:
        """Its value here, or else the checker's default."""
        assert self.definition.checker
        return self.limits.get(name, signature_of(self.definition.checker).parameters[name].default)

    def is_solved_by(self, name: str) -> bool:
        """Whether an algorithm for the problem of this name is one for this problem too."""
        stricter = self.definition.includes
        return name == self.name or bool(stricter and Problem(stricter).is_solved_by(name))

    def with_labels(self, answer: Answer) -> dict[Hashable, Any]:
        """The outputs by label. An ID in one, or a port, becomes the label of the node meant."""
        labels, form = answer.graph.labels, self.definition.output

        def label(named: Callable[[Any], int | None], part: Any) -> Any:
            return part if (v := named(part)) is None else labels[v]

        by_id = partial(label, answer.named_by)
        outputs = dict(answer.decided())
        if form.nodes is not nowhere:
            outputs = {v: form.nodes(output, by_id) for v, output in outputs.items()}
        if form.ports is not nowhere:
            for v, output in outputs.items():
                outputs[v] = form.ports(output, partial(label, partial(answer.behind, v)))
        return {labels[v]: output for v, output in outputs.items()}


def _limit(name: str, key: str, text: str) -> float:
    if text.isdecimal() and len(text) <= 100:
        return int(text)
    if key not in _FACTORS:
        raise InputError(f"The limit {key} must be a whole number, as in {name}:{key}=3.")
    if not (parts := _FRACTION.fullmatch(text)):
        raise InputError(f"The limit {key} must be a number, as in {name}:{key}=1.5 or {key}=4/3.")
    return float(parts[1]) / int(parts[2] or 1)


def output_of(problem: object, own_form: object = None) -> Output:
    """The form of a run's outputs. A user's own problem gives its name in `FORMS`."""
    if own_form is None:
        return Definition.of(problem).output
    return FORMS.get(str(own_form), Output())
