"""An algorithm's parameters, read from its behaviour's signature."""

import inspect
import json
import math
import numbers
import types
import typing
from collections.abc import Callable
from typing import Annotated, Any, Literal

import attrs

from actors.diagnostics.signatures import signature_of
from actors.errors import InputError, unknown

_TRUTH = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
_KINDS = {bool: "true or false", int: "an integer", float: "a number", str: "text"}


@attrs.frozen
class About:
    """Describes a parameter and limits it: ``c: Annotated[float, About("...", above=0)] = 2``."""

    help: str = ""
    least: float | None = None
    above: float | None = None
    most: float | None = None


Confidence = Annotated[
    float,
    About("The constant c: a larger one fails less often, and costs more.", above=0, most=1000),
]


@attrs.frozen
class Parameter:
    name: str
    kind: type | None
    """bool, int, float or str; None if the signature says anything else."""
    default: Any
    optional: bool = False
    choices: tuple[str, ...] = ()
    about: About | None = None

    @property
    def required(self) -> bool:
        return self.default is inspect.Parameter.empty

    def parse(self, text: str) -> Any:
        """Read the value as typed on a command line. `check` judges the result."""
        if self.optional and text.lower() in ("none", "null"):
            return None
        if self.kind is str:
            return text
        if self.kind is bool or text.lower() in ("true", "false"):
            value: Any = _TRUTH.get(text.lower(), text)
        else:
            value = _literal(text)
        return value if self.kind is None else self._typed(value)

    def check(self, value: Any) -> Any:
        """The value to run with. Python callers' own, undescribed parameters pass as they are."""
        if self.about is None or (value is None and self.optional):
            return value
        value = value if self.kind is None else self._typed(value)
        least, above, most = self.about.least, self.about.above, self.about.most
        if least is not None and value < least:
            raise self._refuse(f"at least {least:g}", value)
        if above is not None and value <= above:
            raise self._refuse(f"above {above:g}", value)
        if most is not None and value > most:
            raise self._refuse(f"at most {most:g}", value)
        return value

    def describe(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "type": self.kind.__name__ if self.kind else None,
            "default": None if self.required else self.default,
            "choices": list(self.choices),
            "help": self.about.help if self.about else "",
        }

    def _typed(self, value: Any) -> Any:
        if self.choices and value not in self.choices:
            raise unknown(self.name, value, self.choices)
        if type(value) is self.kind and self.kind is not float:
            return value
        if isinstance(value, numbers.Real) and not isinstance(value, bool):
            number: Any = value
            finite = -math.inf < number < math.inf
            if self.kind is float and finite and abs(number) < 1e308:
                return number if type(number) is int else float(value)
            if self.kind is int and finite and number == int(number):
                return int(number)
        raise self._refuse(_KINDS[self.kind or str], value)

    def _refuse(self, wanted: str, value: Any) -> InputError:
        return InputError(f"The parameter {self.name} must be {wanted}, not {value!r}.")


def _literal(text: str) -> Any:
    readers: tuple[Callable[[str], Any], ...] = (int, float, json.loads)
    for read in readers:
        try:
            return read(text)
        except (ValueError, RecursionError):
            pass
    return text


def parameters_of(behaviour: Callable[..., Any]) -> dict[str, Parameter]:
    """The named parameters after the node."""
    try:
        signature = inspect.signature(behaviour, eval_str=True)
    except Exception:  # An annotation may name something that only a type checker imports.
        signature = signature_of(behaviour)
    return {
        p.name: _read(p)
        for p in list(signature.parameters.values())[1:]
        if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)
    }


def _read(parameter: inspect.Parameter) -> Parameter:
    hint, about, optional = parameter.annotation, None, parameter.default is None
    if typing.get_origin(hint) is Annotated:
        hint, *extras = typing.get_args(hint)
        about = next((extra for extra in extras if isinstance(extra, About)), None)
    if typing.get_origin(hint) in (typing.Union, types.UnionType):
        rest = [arm for arm in typing.get_args(hint) if arm is not type(None)]
        hint, optional = rest[0] if len(rest) == 1 else None, type(None) in typing.get_args(hint)
    choices = typing.get_args(hint) if typing.get_origin(hint) is Literal else ()
    if choices and all(type(choice) is str for choice in choices):
        return Parameter(parameter.name, str, parameter.default, optional, choices, about)
    kind = hint if hint in (bool, int, float, str) else None
    return Parameter(parameter.name, kind, parameter.default, optional, (), about)
