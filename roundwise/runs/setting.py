"""What there is to say about one setting of a run, and the checks that several share."""

import operator
import os
from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Any, TypeAlias

import attrs

from actors.errors import InputError, unknown
from roundwise.files.given import GivenFile

Check: TypeAlias = Callable[[str, Any], Any]
"""From the setting's name and a caller's value to the value to run with, or an `InputError`."""


def _as_it_is(value: Any) -> Any:
    return value


@attrs.frozen
class Flag:
    """A setting on the command line."""

    metavar: str | None
    kind: Any = str
    """What is typed: ``str``, ``int``, ``bool``, or ``list[str]`` if it may be repeated."""
    names: tuple[str, ...] = ()
    """By default the setting's own name."""
    panel: str | None = None
    read: Callable[[Any], Any] = _as_it_is
    """From what was typed to the setting."""
    spell: Callable[[Any], Iterable[Any]] | None = None
    """And back: one value for each use of the flag."""


@attrs.frozen
class Setting:
    help: str
    flag: Flag | None = None
    check: Check | None = None
    """Needs no graph. What depends on one is checked when the plan is made."""
    stored: str = ""
    """Its key in a trace's header. A ``group.key`` is written only if the setting is used."""
    refused: Mapping[str, str] = attrs.Factory(dict)
    """The commands that cannot take it, and why."""


def declare(default: Any, *args: Any, **facts: Any) -> Any:
    """A field of `Settings`. After the default, it takes the arguments of `Setting`."""
    return attrs.field(default=default, metadata={Setting: Setting(*args, **facts)})


def integer(least: int | None = None) -> Check:
    def check(name: str, value: Any) -> int:
        if isinstance(value, bool) or not hasattr(value, "__index__"):
            raise InputError(f"{name} must be an integer, not {value!r}.")
        if least is not None and value < least:
            raise InputError(f"{name} must be at least {least}, not {value}.")
        return operator.index(value)

    return check


def one_of(kind: str, choices: Collection[str], tidy: Callable[[Any], Any] = _as_it_is) -> Check:
    def check(_: str, value: Any) -> Any:
        if (value := tidy(value)) not in choices:
            raise unknown(kind, value, choices)
        return value

    return check


def mapping(*others: type) -> Check:
    """A dict, or one of the forms in which the command line gives the same."""

    def check(name: str, value: Any) -> Any:
        if not isinstance(value, (Mapping, *others)):
            raise InputError(f"{name} must be a dict, not a {type(value).__name__}.")
        return value

    return check


def truth(name: str, value: Any) -> bool:
    if not isinstance(value, bool):
        raise InputError(f"{name} must be True or False, not {value!r}.")
    return value


def by_node(kind: str, schemes: tuple[str, ...]) -> Check:
    """The name of a scheme; or something for each node, in a dict or a file."""

    def check(name: str, value: Any) -> Any:
        if isinstance(value, Mapping | GivenFile) or (isinstance(value, str) and value in schemes):
            return value
        if not isinstance(value, str | os.PathLike):
            raise InputError(
                f"{name} must be {', '.join(schemes)}, a dict by label or a file, not {value!r}."
            )
        if isinstance(value, str) and value.isalpha() and not os.path.exists(value):
            raise InputError(f"{unknown(kind, value, schemes)} Or name a file.")
        return GivenFile.read(value)

    return check


def name_or_file(value: str | GivenFile) -> list[str]:
    return [value.name if isinstance(value, GivenFile) else value]
