"""Copies of what passes between the experimenter and a node."""

import copy
from typing import Any

from actors.errors import InputError
from actors.meter import ATOMS


def private(value: Any, what: str) -> Any:
    """A node's own copy of an input or a parameter. One that all shared would be a side door."""
    try:
        return value if type(value) in ATOMS else copy.deepcopy(value)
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
