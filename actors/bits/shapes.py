"""How the bit code sees a user's record and enum classes."""

import dataclasses
import enum
import zlib
from typing import Any

import attrs

TAG_BITS = 16


@attrs.frozen
class Shape:
    """A record's fields or an enum's members, and the tag that stands for the class."""

    kind: type[Any]
    names: tuple[str, ...]
    shareable: bool = True
    """Whether instances are frozen and have no room for anything but their fields."""

    @property
    def tag(self) -> int:
        # A hash, so that it depends neither on the order of first use nor on the process.
        spelling: str = " ".join([self.kind.__qualname__, *self.names])
        return zlib.crc32(spelling.encode()) % (1 << TAG_BITS)

    @property
    def index_bits(self) -> int:
        return (len(self.names) - 1).bit_length()

    @property
    def fields(self) -> tuple[str, ...]:
        return () if issubclass(self.kind, enum.Enum) else self.names

    def build(self, values: list[Any]) -> Any:
        """A record with these field values; its own ``__init__`` could change them."""
        if issubclass(self.kind, tuple):
            return tuple.__new__(self.kind, values)
        record = object.__new__(self.kind)
        if _caches_hash(self.kind):
            object.__setattr__(record, "_attrs_cached_hash", None)
        for name, value in zip(self.names, values, strict=True):
            object.__setattr__(record, name, value)
        return record


def shape_of(kind: type[Any]) -> Shape | None:
    """The shape of an enum, attrs, dataclass or named tuple class; None for any other."""
    if issubclass(kind, enum.Enum):
        return Shape(kind, tuple(member.name for member in kind))
    if attrs.has(kind):
        frozen = kind.__setattr__.__name__ == "_frozen_setattrs"
        return _record(kind, [field.name for field in attrs.fields(kind)], frozen)
    if dataclasses.is_dataclass(kind):
        frozen = kind.__dataclass_params__.frozen  # type: ignore[attr-defined]
        return _record(kind, [field.name for field in dataclasses.fields(kind)], frozen)
    if issubclass(kind, tuple) and hasattr(kind, "_fields"):
        return _record(kind, kind._fields, frozen=True)
    return None


def _caches_hash(kind: type) -> bool:
    """Only attrs' own ``__hash__`` tells, since a class without slots has no trace of the cache."""
    code = getattr(kind.__hash__, "__code__", None)
    return code is not None and "_attrs_cached_hash" in code.co_names


def _record(kind: type, fields: list[str], frozen: bool) -> Shape:
    slots = {slot for base in kind.__mro__ for slot in vars(base).get("__slots__", ())}
    spare = kind.__dictoffset__ or slots - {*fields, "__weakref__", "_attrs_cached_hash"}
    return Shape(kind, tuple(fields), frozen and not spare)
