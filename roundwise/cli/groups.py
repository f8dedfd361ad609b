"""Flags that several commands share, declared once as the fields of an attrs class."""

import functools
import inspect
from collections.abc import Callable
from typing import Any

import attrs
import typer


def panel(title: str) -> Callable[..., Any]:
    """A maker of options that ``--help`` lists together under this title."""

    def option(metavar: str | None, help: str, *names: str, **more: Any) -> Any:
        return typer.Option(*names, metavar=metavar, help=help, rich_help_panel=title, **more)

    return option


def expand_groups(command: Callable[..., None]) -> Callable[..., None]:
    """Show typer each field of an attrs-typed parameter as a flag of its own.

    The command still receives one instance per such parameter.
    """
    flat: list[inspect.Parameter] = []
    groups: dict[str, type] = {}
    for name, parameter in inspect.signature(command).parameters.items():
        if isinstance(parameter.annotation, type) and attrs.has(parameter.annotation):
            groups[name] = parameter.annotation
            flat += inspect.signature(parameter.annotation).parameters.values()
        else:
            flat.append(parameter)

    @functools.wraps(command)
    def expanded(**values: Any) -> None:
        for name, group in groups.items():
            values[name] = group(**{f.name: values.pop(f.name) for f in attrs.fields(group)})
        command(**values)

    flat = [parameter.replace(kind=parameter.KEYWORD_ONLY) for parameter in flat]
    expanded.__signature__ = inspect.Signature(flat)  # type: ignore[attr-defined]
    expanded.__annotations__ = {parameter.name: parameter.annotation for parameter in flat}
    return expanded
