"""A behaviour's variables as JSON data, read without running any code of the user's."""

import enum
import sys
from collections import deque
from collections.abc import Callable, Mapping
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from types import FunctionType, GetSetDescriptorType, MemberDescriptorType
from typing import Any, TypeAlias

from actors import Node
from actors.bits.shapes import shape_of
from roundwise.text.abridging import MORE, OPAQUE, TYPE, Abridger
from roundwise.traces.values import dumps

MAX_LIMIT = 100_000
"""Variables are abridged here even where payloads never are."""
MAX_SORTED = 10_000
"""Of a larger set, only the size is told."""

_Read: TypeAlias = Callable[["Variables", Any, int], Any]
_DEPTH, _FEW, _MEMBER_LIMIT = 30, 100, 200
_ATOMS = frozenset([type(None), bool, int, float, str])
_INTS = frozenset([int])
_HARMLESS_BASES = ("object", "ABC", "Generic", "Protocol", "SimpleNamespace")
_VIEWS: tuple[type, ...] = type({}.keys()), type({}.values()), type({}.items())


class Variables(Abridger):
    """An `Abridger` that calls no ``__repr__``, property, iterator or comparison of a user's class.

    Any of those could draw a random number or use up a generator, and so change the run.
    """

    def __init__(self, limit: int | None, in_set: bool = False) -> None:
        super().__init__(limit or MAX_LIMIT)
        self._limit, self._in_set = limit or MAX_LIMIT, in_set
        self._around: set[int] = set()

    def __call__(self, value: Any) -> Any:
        kind = type(value)
        if kind is bool or value is None or (kind is int and value.bit_length() < 64):
            return value
        self.left = self._limit
        if kind is list or kind is set:  # Most often a few ports, which need no walk.
            few = len(value) < min(_FEW, self._limit // 8)
            if few and _INTS.issuperset(map(type, value)) and sum(map(abs, value)) < 1 << 20:
                return value[:] if kind is list else sorted(value)
        elif kind is dict and not value:
            return {}
        try:
            return self._walk(value, _DEPTH)
        except Exception:  # Whatever a class is like, the node that holds it has not failed.
            return self._opaque("unreadable")

    def _walk(self, value: Any, depth: int) -> Any:
        kind: Any = type(value)
        if kind is int and (length := value.bit_length()) < 2000:
            self.left -= length // 3 + 2
            return value
        if kind in _ATOMS:
            return self._atom(value, depth)
        if type(kind) is enum.EnumType:
            return self._member(value, depth)
        if not depth or (place := id(value)) in self._around:
            return {MORE: 1}
        self._around.add(place)
        try:
            return _reader(kind)(self, value, depth - 1)
        finally:
            self._around.remove(place)

    def _atom(self, value: Any, depth: int) -> Any:
        if type(value) is int and value.bit_length() >= 2000:
            return self._opaque(f"int of {value.bit_length()} bits")
        return super()._walk(value, 1)

    def _member(self, member: Any, depth: int) -> Any:
        self.left -= 8
        return object.__getattribute__(member, "_name_") or self._opaque(type(member).__name__)

    def _opaque(self, name: str) -> Any:
        self.left -= len(name) + 2
        return {OPAQUE: name}

    def _set(self, members: list[Any], depth: int) -> Any:
        if set(map(type, members)) in ({int}, {str}, set()):
            return self._items(sorted(members), depth)
        if self._in_set:
            return self._size(len(members))
        # By their text, since the members' own order may be the user's code.
        spelt = Variables(_MEMBER_LIMIT, in_set=True)
        return self._items(sorted(map(spelt, members), key=dumps), depth)

    def _size(self, size: int) -> Any:
        self.left -= 12
        return [{MORE: size}]

    def _record(self, kind: type, fields: Mapping[Any, Any], depth: int) -> Any:
        self.left -= len(kind.__name__)
        own = {name: value for name, value in fields.items() if Node not in type(value).__mro__}
        return {TYPE: kind.__name__} | self._mapping(own, depth)


class _Plainly:
    """A container as its built-in base class sees it, whatever a subclass overrides."""

    def __init__(self, base: Any, value: Any) -> None:
        self.base, self.value = base, value

    def __len__(self) -> Any:
        return self.base.__len__(self.value)

    def __iter__(self) -> Any:
        return self.base.__iter__(self.value)

    def items(self) -> Any:
        return self.base.items(self.value)


@lru_cache(maxsize=1024)
def _reader(kind: Any) -> _Read:
    """How to read the values of this class."""
    if kind in (list, tuple, deque, *_VIEWS):
        return Variables._items
    if kind is dict:
        return Variables._mapping
    if kind in (complex, range, Fraction, Decimal):
        return lambda to, value, _: to._opaque(_short_repr(value))
    if kind in (bytes, bytearray):
        return lambda to, value, _: to._opaque(repr(value[:40]) + "…" * (len(value) > 40))
    if kind is FunctionType:
        return lambda to, value, _: to._opaque(f"function {value.__name__}")
    if issubclass(kind, enum.Enum):
        return Variables._member
    if issubclass(kind, tuple) and (shape := shape_of(kind)):
        return lambda to, value, depth: to._record(
            kind, dict(zip(shape.names, tuple.__iter__(value), strict=False)), depth
        )
    if kind.__module__ == "numpy" and hasattr(kind, "tolist"):
        return lambda to, value, depth: (
            to._walk(value.tolist(), depth) if value.size <= MAX_SORTED else to._size(value.size)
        )
    for base in (int, float, str, list, tuple, deque, dict, set, frozenset):
        if issubclass(kind, base):
            return _as_base(base)
    if _is_machinery(kind):
        return lambda to, value, _: to._opaque(kind.__name__)
    return lambda to, value, depth: to._record(kind, _fields(kind)(value), depth)


def _as_base(base: Any) -> _Read:
    def read(to: Variables, value: Any, depth: int) -> Any:
        if base in (int, float, str):
            return to._atom(base.__getnewargs__(value)[0], depth)
        seen: Any = _Plainly(base, value)
        if base in (set, frozenset):
            return to._set(list(seen), depth) if len(seen) <= MAX_SORTED else to._size(len(seen))
        return (to._mapping if base is dict else to._items)(seen, depth)

    return read


def _short_repr(value: Any) -> str:
    try:
        text = repr(value)
    except ValueError:  # More digits than Python will spell.
        return type(value).__name__
    return text if len(text) <= 80 else f"{text[:79]}…"


def _is_machinery(kind: Any) -> bool:
    """Whether its insides are Python's or the emulator's business, as a file's or a node's are."""
    packages = {
        str(base.__module__).partition(".")[0]
        for base in kind.__mro__
        if base.__name__ not in _HARMLESS_BASES
    }
    ours = "actors" in packages and not shape_of(kind)
    return kind is object or ours or bool(packages & sys.stdlib_module_names)


@lru_cache(maxsize=1024)
def _fields(kind: Any) -> Callable[[Any], dict[str, Any]]:
    """Reads an object's slots and its ``__dict__``, through Python's own descriptors alone."""
    found = {
        name: descriptor
        for base in reversed(kind.__mro__)
        for name, descriptor in vars(base).items()
        if type(descriptor) is MemberDescriptorType
        or (name == "__dict__" and type(descriptor) is GetSetDescriptorType)
    }
    found.pop("_attrs_cached_hash", None)

    def read(value: Any) -> dict[str, Any]:
        fields: dict[str, Any] = {}
        for name, descriptor in found.items():
            try:
                held = descriptor.__get__(value)
            except AttributeError:  # A slot that is not set yet.
                continue
            fields.update(dict.items(held) if name == "__dict__" else [(name, held)])
        return fields

    return read
