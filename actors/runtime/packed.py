"""Sequences with an entry for each node, in arrays: a list spends 40 bytes on one number."""

import operator
from array import array
from collections.abc import Iterator, Sequence
from itertools import chain, islice, pairwise
from typing import Any

import attrs

from actors.node import UNDECIDED

_CONSTANTS = (UNDECIDED, None, False, True)
_CODES = {id(value): code for code, value in enumerate(_CONSTANTS, -len(_CONSTANTS))}


class _Packed(Sequence[Any]):
    """Reads, compares and prints as the list that it stands for."""

    def _at(self, index: int) -> Any:
        raise NotImplementedError

    def __getitem__(self, where: Any) -> Any:
        found = range(len(self))[where]
        return self._at(found) if isinstance(found, int) else list(map(self._at, found))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, list | _Packed) and list(self) == list(other)

    def __repr__(self) -> str:
        return repr(list(self))


@attrs.frozen(eq=False, repr=False)
class PackedRows(_Packed):
    """Tuples of numbers, end to end. Row v is ``flat[starts[v] : starts[v + 1]]``."""

    starts: Sequence[int]
    flat: "array[Any]"

    def __len__(self) -> int:
        return len(self.starts) - 1

    def _at(self, index: int) -> tuple[Any, ...]:
        return tuple(self.flat[self.starts[index] : self.starts[index + 1]])

    def __iter__(self) -> Iterator[tuple[Any, ...]]:
        flat = self.flat
        return (tuple(flat[start:end]) for start, end in pairwise(self.starts))


def lengths(rows: Sequence[Sequence[Any]]) -> Iterator[int]:
    if isinstance(rows, PackedRows):
        return map(operator.sub, islice(rows.starts, 1, None), rows.starts)
    return map(len, rows)


@attrs.frozen(eq=False, repr=False)
class PackedValues(_Packed):
    """Whole numbers from 0 to 2³¹ - 1, flags, None and `UNDECIDED`, in 4 bytes each."""

    codes: "array[int]"

    def __len__(self) -> int:
        return len(self.codes)

    def _at(self, index: int) -> Any:
        return code if (code := self.codes[index]) >= 0 else _CONSTANTS[code]

    def __iter__(self) -> Iterator[Any]:
        return (code if code >= 0 else _CONSTANTS[code] for code in self.codes)


def pack(values: Sequence[Any]) -> Sequence[Any]:
    """As `PackedValues` if all of them fit, and else as they are."""
    codes = (x if type(x) is int and 0 <= x < 1 << 31 else _CODES[id(x)] for x in values)
    try:
        return PackedValues(array("i", codes))
    except KeyError:
        return values


def joined(parts: Sequence[Sequence[Any]]) -> Sequence[Any]:
    """One after the other, and packed if all of them are."""
    codes = array("i")
    for part in parts:
        if not isinstance(part, PackedValues):
            return list(chain.from_iterable(parts))
        codes += part.codes
    return PackedValues(codes)
