"""What a sweep varies, and whether the graph or the algorithm is meant."""

import inspect
from collections.abc import Iterable, Mapping, Sequence
from itertools import islice
from typing import Any

import attrs

from actors.diagnostics.signatures import signature_of
from actors.errors import InputError, unknown
from algorithms.catalogue import Algorithm
from roundwise.graphs.generators import Spec, arguments
from roundwise.sweeps.columns import FIXED_COLUMNS

MAX_RUNS = 1_000_000


class Unparsed(str):
    """A value as typed on the command line, which each algorithm reads in its own way."""


@attrs.frozen
class Axis:
    column: str
    of_graph: bool
    name: str
    values: Sequence[Any]


def takes(entry: Algorithm, name: str) -> bool:
    kinds = [p.kind for p in signature_of(entry.behaviour).parameters.values()]
    return name in entry.parameters or inspect.Parameter.VAR_KEYWORD in kinds


def listed(values: Any, what: str) -> list[Any]:
    """The values as a list, without reading far past the limit."""
    if isinstance(values, str | Mapping) or not isinstance(values, Iterable):
        raise InputError(f"{what} needs a list of values, not {values!r}.")
    found = list(islice(values, MAX_RUNS + 1))
    if not found:
        raise InputError(f"{what} has no values. Give at least one.")
    check_size(len(found))
    return [value.item() if type(value).__module__ == "numpy" else value for value in found]


def check_size(runs: int) -> None:
    if runs > MAX_RUNS:
        raise InputError(f"The sweep has more than {MAX_RUNS:,} runs. Split it into several.")


def find_axes(
    vary: Mapping[str, Any], specs: list[Spec], entries: list[Algorithm], fixed: Mapping[str, Any]
) -> list[Axis]:
    axes: dict[tuple[bool, str], Axis] = {}
    for given, values in vary.items():
        owner, _, name = str(given).rpartition(".")
        of_graph = _means_graph(owner, name, specs, entries, fixed)
        if (of_graph, name) in axes or (not of_graph and name in fixed):
            raise InputError(f"{name} is given twice. Vary it or fix it, once.")
        clashes = owner or name in FIXED_COLUMNS
        column = f"{'graph' if of_graph else 'param'}.{name}" if clashes else name
        axes[of_graph, name] = Axis(column, of_graph, name, listed(values, f"Varying {given}"))
    return list(axes.values())


def _means_graph(
    owner: str, name: str, specs: list[Spec], entries: list[Algorithm], fixed: Mapping[str, Any]
) -> bool:
    if owner not in ("", "graph", "param"):
        raise InputError(f"Cannot vary {owner}.{name}. Write {name}, graph.{name} or param.{name}.")
    specs = [] if owner == "param" else specs
    entries = [] if owner == "graph" else entries
    graphs = [spec for spec in specs if name in arguments(spec.name)]
    algorithms = [entry for entry in entries if takes(entry, name)]
    if not graphs and not algorithms:
        known = [key for spec in specs for key in arguments(spec.name)]
        known += [key for entry in entries for key in entry.parameters]
        raise unknown("generator argument or parameter", name, dict.fromkeys(known))
    named = [entry for entry in algorithms if name in entry.parameters]
    lacking = any(name in missing(spec) for spec in graphs)
    if graphs and named and not lacking and name not in fixed:
        raise InputError(
            f"Both {graphs[0].name} and {named[0].name} take {name}. "
            f"Vary graph.{name} or param.{name}."
        )
    return bool(graphs)


def missing(spec: Spec) -> list[str]:
    needed = [a.name for a in arguments(spec.name).values() if a.default is None]
    return [name for name in needed if name not in spec.values]
