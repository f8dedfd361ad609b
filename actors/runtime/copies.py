"""Copies of what passes between the experimenter and a node."""

import copy
import enum
from typing import Any

from actors.bits.meter import ATOMS
from actors.errors import InputError
from actors.runtime.nesting import is_frozen_record, parts


def deep_copy(value: Any, *, mail: bool = False) -> Any:
    """`copy.deepcopy`, which by itself walks a constant tuple anew wherever it is held.

    In ``mail`` a frozen record is as good as a tuple, as it is to the meter.
    """
    constants: dict[int, Any] = {}
    seen: set[int] = set()

    def is_constant(item: Any) -> bool:
        if id(item) not in seen:
            seen.add(id(item))
            inner = [is_constant(part) for part in parts(item) if type(part) not in ATOMS]
            frozen = type(item) is tuple or (mail and is_frozen_record(item))
            if (frozen and all(inner)) or isinstance(item, enum.Enum | range):
                constants[id(item)] = item
        return id(item) in constants

    return value if is_constant(value) else copy.deepcopy(value, constants)


def private(value: Any, what: str) -> Any:
    """A node's own copy of an input or a parameter. One that all shared would be a side door."""
    try:
        return value if type(value) in ATOMS else deep_copy(value)
    except Exception as error:
        raise InputError(
            f"{what}, a {type(value).__name__}, cannot be copied for each node ({error}). "
            "Pass plain data, such as a list."
        ) from None


def snapshot(value: Any) -> Any:
    """An output or a note as it is now, as far as that can be had."""
    try:
        return private(value, "A value")
    except InputError:
        return value
