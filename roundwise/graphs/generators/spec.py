"""The table of generators, and the specs that call them."""

import inspect
import math
import os
import re
from collections.abc import Callable, Mapping
from decimal import Decimal, InvalidOperation
from typing import Protocol, TypeVar

import attrs

from actors.errors import InputError, unknown
from actors.topology import Topology
from roundwise.graphs.directions import towards_first
from roundwise.graphs.limits import Limits


class GeneratedGraph(Protocol):
    """What a generator returns: most often a ``RawGraph``."""

    def topology(self, name: str, *, quiet: bool, oriented: bool) -> Topology: ...


Generator = Callable[..., GeneratedGraph]
"""Takes the limits, then its arguments by name; checks its size before it builds anything."""
G = TypeVar("G", bound=Generator)

GENERATORS: dict[str, Generator] = {}
_DIRECTED: set[str] = set()

# Two letters at least, so that a Windows drive is no generator.
_SPEC = re.compile(r"\s*[A-Za-z][\w-]+\s*:[^/\\]*(\bof\s*=.*)?")
# ``of=`` names another graph, whose own commas are not ours: it takes the rest of the text.
_PARTS = re.compile(r"\s*of\s*=.*|[^,]+")


def generator(function: G) -> G:
    GENERATORS[function.__name__] = function
    return function


def directed(function: G) -> G:
    """Its edges point as it lists them. Those of other generators point towards node 0."""
    _DIRECTED.add(function.__name__)
    return function


def require(condition: object, need: str) -> None:
    if not condition:
        raise InputError(f"There is no such graph: {need}.")


@attrs.frozen
class Argument:
    name: str
    type: type[int] | type[float] | type[str]
    default: float | None
    """None if the spec must give it."""

    def read(self, given: object) -> float | str:
        """The value, from a number or from text such as ``1000``, ``1_000`` or ``1e3``."""
        if self.type is str:
            return str(given)
        try:
            number = Decimal(str(given))
        except InvalidOperation:
            number = Decimal("nan")
        whole = self.type is int
        if number.is_finite() and math.isinf(number):
            raise InputError(f"{self.name} is far past every limit.")
        if not number.is_finite() or number < 0 or (whole and number != int(number)):
            kind = "a whole number" if whole else "a number"
            raise InputError(f"{self.name} must be {kind} from 0 up, not {given!r}.")
        return self.type(number)


def arguments(name: str) -> dict[str, Argument]:
    """A generator's arguments, in order."""
    if name not in GENERATORS:
        raise unknown("generator", name, GENERATORS)
    _, *parameters = inspect.signature(GENERATORS[name]).parameters.values()
    return {
        p.name: Argument(p.name, p.annotation, None if p.default is p.empty else p.default)
        for p in parameters
    }


@attrs.frozen
class Spec:
    """A generator's name and the arguments given so far. ``str()`` spells it again."""

    name: str
    values: Mapping[str, float | str] = attrs.field(factory=dict, hash=False)
    beneath: Topology | None = attrs.field(default=None, eq=False, repr=False, kw_only=True)
    """The graph that ``of=`` names, once it has been read."""

    @property
    def file(self) -> str | None:
        """The file that ``of=`` leads to. With one, the text alone does not tell the graph."""
        of = self.values.get("of")
        return None if of is None else parse_spec(str(of)).file if is_spec(of) else str(of)

    def __str__(self) -> str:
        keys = sorted(self.values, key=lambda key: key == "of")
        given = ",".join(f"{key}={self.values[key]}" for key in keys)
        return f"{self.name}:{given}" if given else self.name

    def replace(self, /, **changes: object) -> "Spec":
        """The same spec with these arguments set, as numbers or text."""
        known = arguments(self.name)
        values = dict(self.values)
        for key, given in changes.items():
            if key not in known:
                raise unknown(f"argument of {self.name}", key, known)
            values[key] = known[key].read(given)
        return Spec(self.name, values)

    def check_complete(self, name: str) -> None:
        needed = [a.name for a in arguments(self.name).values() if a.default is None]
        if missing := [key for key in needed if key not in self.values]:
            form = ",".join(f"{key}=..." for key in needed)
            raise InputError(f"{name} lacks {' and '.join(missing)}. Write {self.name}:{form}")

    def build(
        self, limits: Limits | None = None, name: str | None = None, *, oriented: bool = False
    ) -> Topology:
        name = name or str(self)
        self.check_complete(name)
        as_listed = self.name in _DIRECTED
        read = {} if self.beneath is None else {"of": self.beneath}
        try:
            raw = GENERATORS[self.name](limits or Limits(), **{**self.values, **read})
            graph = raw.topology(name, quiet=True, oriented=oriented and as_listed)
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
        return towards_first(graph, {}) if oriented and not as_listed else graph


def is_spec(source: object) -> bool:
    """Whether this is meant as a spec, even a misspelt one. A file of that name comes first."""
    return (
        isinstance(source, str)
        and (source.strip().lower() in GENERATORS or bool(_SPEC.fullmatch(source)))
        and not os.path.isfile(source)
    )


def parse_spec(text: str) -> Spec:
    """Read ``name:key=value,...``. Arguments may still be missing; ``build`` asks for them."""
    name, _, rest = text.partition(":")
    spec = Spec(name.strip().lower())
    known = arguments(spec.name)
    for part in filter(str.strip, _PARTS.findall(rest)):
        key, equals, value = map(str.strip, part.partition("="))
        if not equals:
            form = ",".join(f"{key}=..." for key in known)
            raise InputError(f"{text}: {key!r} is not KEY=VALUE. Write {Spec(spec.name)}:{form}")
        if key in spec.values:
            raise InputError(f"{text}: {key} is given twice. Keep one.")
        try:
            spec = spec.replace(**{key: value})
        except InputError as error:
            raise InputError(f"{text}: {error}") from None
    return spec
