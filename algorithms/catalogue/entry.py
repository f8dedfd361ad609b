"""One entry of the catalogue."""

import inspect
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

import attrs

from actors import Behaviour, Bounds
from actors.diagnostics.signatures import signature_of
from actors.errors import InputError, unknown
from actors.topology import Topology
from algorithms.checkers import Problem
from algorithms.parameters import Parameter, parameters_of

USUAL = frozenset({"id", "n", "max_degree", "id_bound"})
"""What nodes know unless a run hides it."""
NEEDS = USUAL | {"weights", "orientation"}


def _needs(given: str | Iterable[str]) -> frozenset[str]:
    needs = frozenset(given.split() if isinstance(given, str) else given)
    if strange := needs - NEEDS:
        raise unknown("need", min(strange), sorted(NEEDS))
    return needs


def _is_ours(entry: "Algorithm") -> bool:
    module = getattr(entry.behaviour, "__module__", None) or ""
    return bool(entry.problem) and module.startswith("algorithms.")


def _assumed(entry: "Algorithm") -> frozenset[str]:
    """Ours may read all the usual. Anyone else's is left to try, and fails on its own line."""
    return USUAL if _is_ours(entry) else frozenset()


@attrs.frozen
class Setup:
    """A run before its first round, as the experimenter sees it. Nodes are indices."""

    graph: Topology
    ids: Sequence[int]
    bounds: Bounds
    params: Mapping[str, Any]
    inputs: Mapping[int, Any]

    def with_params(self, **params: Any) -> "Setup":
        return attrs.evolve(self, params={**self.params, **params})


@attrs.frozen(eq=False)
class Algorithm:
    """A behaviour, and what is known about it."""

    name: str
    behaviour: Behaviour = attrs.field()
    problem: str | None = None
    model: str = "local"
    """The model for which it is stated: ``congest`` if every message fits the default bandwidth."""
    bound: str = ""
    source: str = ""
    budget: Callable[..., int | None] | None = None
    """The worst-case schedule, from the bounds and the parameters by keyword."""
    prepare: Callable[[Setup], Setup] | None = None
    """Refuses graphs and inputs that do not fit, and fills in what nodes are told at the start."""
    promise: Callable[[Setup], Problem] | None = None
    """The problem with its limits, where they depend on the run."""
    two_phase: bool = False
    """Whether nodes report ``survivor`` and ``fallbacks``, which make up ``shattering``."""
    statistics: Callable[[Setup, Mapping[str, Mapping[int, Any]]], dict[str, Any]] | None = None
    """Sums up the nodes' reports, after the run."""
    needs_local: str = ""
    """Which steps do not fit CONGEST, and what to use instead."""
    needs: frozenset[str] = attrs.field(
        default=attrs.Factory(_assumed, takes_self=True), converter=_needs
    )
    """Which of `NEEDS` its nodes read, as in ``"id n weights"``. A run that hides one is refused;
    weights and an orientation are turned on."""
    takes_sides: bool = attrs.Factory(lambda self: self.prepare is None, takes_self=True)
    """Whether a generated bipartite graph's sides are its inputs, in a run that gives none."""
    deterministic: bool | None = attrs.Factory(
        lambda self: False if _is_ours(self) else None, takes_self=True
    )
    """Whether its nodes never draw a random number. None if its author has not said."""

    @behaviour.validator
    def _is_behaviour(self, _: object, behaviour: Any) -> None:
        calls = (behaviour, inspect.unwrap(behaviour), type(behaviour).__call__)
        # A lambda cannot be async, but may pass the node on to a behaviour.
        is_lambda = getattr(behaviour, "__name__", "") == "<lambda>"
        if not (is_lambda or any(map(inspect.iscoroutinefunction, calls))):
            raise InputError(
                f"{self.name} is not a behaviour. Write it as `async def name(node): ...`, "
                "and pass the function itself, without calling it."
            )
        try:
            signature_of(behaviour).bind_partial(None)
        except TypeError:
            raise InputError(f"{self.name} must take the node as its first argument.") from None

    @cached_property
    def parameters(self) -> dict[str, Parameter]:
        return parameters_of(self.behaviour)

    @property
    def summary(self) -> str:
        return (inspect.getdoc(self.behaviour) or "").partition("\n")[0]

    def parameter(self, name: str) -> Parameter:
        if name in self.parameters:
            return self.parameters[name]
        if any(p.kind is p.VAR_KEYWORD for p in signature_of(self.behaviour).parameters.values()):
            return Parameter(name, None, None)
        raise unknown(f"parameter of {self.name}", name, self.parameters)

    def parse_params(self, settings: Sequence[str]) -> dict[str, Any]:
        """Read ``KEY=VALUE`` texts."""
        params = {}
        for setting in settings:
            key, equals, text = setting.partition("=")
            if not equals:
                raise InputError(f"Write a parameter as KEY=VALUE, not as {setting!r}.")
            name = key.strip().replace("-", "_")
            params[name] = self.parameter(name).parse(text.strip())
        return params

    def complete_params(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """Check the given parameters, and add the defaults."""
        checked = {name: self.parameter(name).check(value) for name, value in given.items()}
        for name, parameter in self.parameters.items():
            if parameter.required and name not in given:
                raise InputError(f"{self.name} needs the parameter {name}. Add -p {name}=VALUE.")
        return {name: parameter.default for name, parameter in self.parameters.items()} | checked

    def describe(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "problem": self.problem,
            "model": self.model,
            "bound": self.bound,
            "deterministic": self.deterministic,
            "source": self.source,
            "needs": sorted(self.needs),
            "summary": self.summary,
            "parameters": [parameter.describe() for parameter in self.parameters.values()],
        }
