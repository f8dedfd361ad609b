"""Check a sweep before anything runs, and list its runs."""

import json
import math
import os
from collections.abc import Callable, Iterator, Mapping
from functools import cache, cached_property
from itertools import product
from typing import Any

import attrs

from actors.errors import InputError, unknown
from actors.models import MODELS
from actors.topology import Topology
from algorithms.catalogue import Algorithm
from roundwise.files.given import GivenFile
from roundwise.graphs import Limits, load_topology
from roundwise.graphs.generators import Spec, arguments, is_spec, parse_spec
from roundwise.runs.edges import lacks_weights, load_for, weights_name
from roundwise.runs.inputs import MadeInputs
from roundwise.runs.knowledge import check_needs
from roundwise.runs.plan import check_ahead
from roundwise.runs.problems import OwnChecker, pose
from roundwise.runs.settings import Settings
from roundwise.sweeps.axes import Axis, Unparsed, check_size, find_axes, listed, missing, takes
from roundwise.sweeps.columns import DELAYS, FOUND, QUALITY, Row
from roundwise.text.plain import plain
from roundwise.usercode.behaviours import resolve
from roundwise.usercode.dependencies import Script
from roundwise.usercode.fingerprints import code_of, digest, identity

FORMAT = "v1"
"""Leads each run's key, and changes if keys are ever made differently."""


@attrs.frozen
class Run:
    """What a worker is asked to do. Numbers stand for what it was given at the start."""

    key: str
    algorithm: int
    graph: Spec | int
    params: Mapping[str, Any]
    seed: int


@attrs.frozen
class Combination:
    """One combination of settings, which is run once for each seed."""

    labels: Row
    """The first columns of its rows."""
    family: str
    """The graph, less what is varied."""
    runs: list[Run]
    model: str


@attrs.frozen
class SweepContext:
    """What all runs share, and each worker is given once."""

    algorithms: list[Algorithm | str]
    scripts: list[Script]
    """The users' files that the algorithms and the settings name."""
    topologies: list[Topology]
    limits: Limits
    settings: Mapping[str, Any]
    compares: bool = False
    """Whether this is a comparison, whose answers are rated and whose entries may prove unfit."""
    time_limit: float | None = None


@attrs.frozen
class SweepPlan:
    context: SweepContext
    varied: list[str]
    points: list[Combination]

    @cached_property
    def delayed(self) -> bool:
        """Whether some run has a virtual time."""
        return "delay" in self.context.settings or any(
            MODELS[p.model].default_delay for p in self.points
        )

    @property
    def found(self) -> tuple[str, ...]:
        """The columns that workers fill in."""
        return (*FOUND, *DELAYS * self.delayed, *[QUALITY] * self.context.compares)

    def row(self, combination: Combination, run: Run, found: Row) -> Row:
        graph = {"graph": str(run.graph)} if isinstance(run.graph, Spec) else {}
        measured = {name: found.get(name) for name in self.found}
        return {
            **combination.labels,
            **graph,
            "model": combination.model,
            "seed": run.seed,
            **measured,
            "run": run.key,
        }


def plan_sweep(
    algorithms: Any,
    graphs: Any,
    vary: Mapping[str, Any],
    seeds: list[int],
    params: Mapping[str, Any],
    fresh_graphs: bool,
    graph_options: Mapping[str, Any],
    settings: Mapping[str, Any],
) -> SweepPlan:
    given = _several(algorithms, "algorithm")
    entries = [resolve(algorithm) for algorithm in given]
    _check_names([entry.name for entry in entries], params, entries)
    scripts = [Script.named_by(algorithm) for algorithm in given]
    identities = [digest(identity(*each)) for each in zip(given, entries, scripts, strict=True)]
    settings = _checked(settings)
    shared = Settings.of(settings)
    models = [shared.with_model(entry).model for entry in entries]
    for entry in entries:
        check_needs(entry, shared)
    others = list(filter(None, map(Script.named_by, settings.values())))
    known = {key: code_of(value) for key, value in settings.items()}
    common = digest([known, *(script.files for script in others)] if others else known)

    sources = [
        _source(graph, entries, shared, graph_options) for graph in _several(graphs, "graph")
    ]
    topologies = [source for source in sources if isinstance(source, Topology)]
    specs = [source for source in sources if isinstance(source, Spec)]
    axes = find_axes(vary, specs, entries, params)
    check_size(len(sources) * len(entries) * len(seeds) * math.prod(len(a.values) for a in axes))
    if fresh_graphs:
        _check_redrawable(specs, axes)

    variants = [
        (number, *variant)
        for number, entry in enumerate(entries)
        for variant in _variants(entry, params, axes, shared.problem)
    ]
    points: dict[str, Combination] = {}
    read = cache(lambda of: read_once(of, entries, shared, graph_options))
    for place, source in enumerate(sources, 1):
        for graph, family, graph_values in _graphs(source, axes, read):
            if isinstance(graph, Spec):
                beneath = {} if graph.beneath is None else _facts(graph.beneath, shared)
                name, what = str(graph), (graph.name, {**graph.values, **beneath})
            else:
                name = family = graph.name or f"graph {place}"
                what = (name, _facts(graph, shared))
            for number, chosen, param_values in variants:
                values = graph_values | param_values
                labels = {
                    "algorithm": entries[number].name,
                    "graph": name,
                    **{axis.column: values.get(axis.column) for axis in axes},
                    "params": json.dumps(plain(chosen), sort_keys=True, ensure_ascii=False),
                }
                redrawn = fresh_graphs and _is_random(graph)
                key = digest([identities[number], what, chosen, common, redrawn])
                task = graph if isinstance(graph, Spec) else topologies.index(graph)
                runs = [
                    Run(f"{FORMAT}-{seed}-{key}", number, _drawn(task, seed, redrawn), chosen, seed)
                    for seed in seeds
                ]
                points.setdefault(key, Combination(labels, family, runs, models[number]))
    limits = {key: value for key, value in graph_options.items() if hasattr(Limits, key)}
    named = [a if isinstance(a, str) else e for a, e in zip(given, entries, strict=True)]
    files = [*filter(None, scripts), *others]
    context = SweepContext(named, files, topologies, Limits(**limits), settings)
    return SweepPlan(context, [axis.column for axis in axes], list(points.values()))


def _several(given: Any, what: str) -> list[Any]:
    if not isinstance(given, list | tuple):
        return [given]
    if not given:
        raise InputError(f"The sweep has no {what}. Give at least one.")
    return list(given)


def _check_names(names: list[str], params: Mapping[str, Any], entries: list[Algorithm]) -> None:
    for name in names:
        if names.count(name) > 1:
            raise InputError(
                f"Two algorithms are called {name}. Keep one, and vary its parameters."
            )
    for name in params:
        if not any(takes(entry, name) for entry in entries):
            known = dict.fromkeys(key for entry in entries for key in entry.parameters)
            raise unknown(f"parameter of {' or '.join(names)}", name, known)


def _checked(given: Mapping[str, Any]) -> dict[str, Any]:
    """The settings that differ from the defaults. A bad one would fail every run alike."""
    check_ahead(checked := Settings.of(given, "sweep"))
    # Else as given, since saved runs are known by their digest. A file counts by what it holds.
    read: dict[str, Any] = {"ids": checked.ids, "ports": checked.ports, "bounds": checked.bounds}
    if isinstance(checked.inputs, GivenFile):
        read["inputs"] = checked.inputs
    return Settings(**{**given, **read}).keywords()


def _source(
    graph: Any, entries: list[Algorithm], given: Settings, options: Mapping[str, Any]
) -> Spec | Topology:
    """Files are read here, once. Specs are built by the workers."""
    if is_spec(graph):
        load_topology("path:n=1", **options)  # Checks the options.
        spec, name = parse_spec(graph), weights_name(given)
        if name is not None and not spec.file:
            raise lacks_weights(graph, name)
        return spec
    return read_once(graph, entries, given, options)


def read_once(
    graph: Any, entries: list[Algorithm], given: Settings, options: Mapping[str, Any]
) -> Topology:
    """With all that these algorithms need of it, and named as the caller named it."""
    topology = load_for(entries, graph, given, **options)
    if isinstance(graph, str | os.PathLike):
        return attrs.evolve(topology, name=os.fsdecode(graph))
    return topology


def _facts(graph: Topology, given: Settings) -> dict[str, Any]:
    """What tells this graph's runs from another's. Its labels do, where settings go by them."""
    by_label = given.ids == "labels" or isinstance(given.inputs, MadeInputs)
    by_label = by_label or any(
        isinstance(value, Mapping | GivenFile) for value in (given.ids, given.ports, given.weights)
    )
    return {"fingerprint": graph.fingerprint} | ({"labels": graph.labels} if by_label else {})


def _is_random(graph: object) -> bool:
    return isinstance(graph, Spec) and "seed" in arguments(graph.name)


def _drawn(graph: Spec | int, seed: int, redrawn: bool) -> Spec | int:
    return (
        attrs.evolve(graph, values={**graph.values, "seed": seed})
        if redrawn and isinstance(graph, Spec)
        else graph
    )


def _check_redrawable(specs: list[Spec], axes: list[Axis]) -> None:
    if not any(map(_is_random, specs)):
        raise InputError("No graph here is random, so none can be fresh. Drop --fresh-graphs.")
    if any("seed" in s.values for s in specs) or any(a.of_graph and a.name == "seed" for a in axes):
        raise InputError("--fresh-graphs sets the graph's seed. Drop it, or the seed you gave.")


def _graphs(
    source: Spec | Topology, axes: list[Axis], read: Callable[[Any], Topology]
) -> Iterator[tuple[Spec | Topology, str, Row]]:
    """Each graph, its family, and its varied values by column."""
    if isinstance(source, Topology):
        yield source, source.name, {}
        return
    order = arguments(source.name)
    own = [axis for axis in axes if axis.of_graph and axis.name in order]
    varied = [axis.name for axis in own]
    family = Spec(source.name, {k: v for k, v in source.values.items() if k not in varied})
    for values in product(*(axis.values for axis in own)):
        spec = source.replace(**dict(zip(varied, values, strict=True)))
        if lacking := missing(spec):
            raise InputError(
                f"{source} lacks {lacking[0]}. Put it in the spec, or add --vary {lacking[0]}=..."
            )
        spec = Spec(spec.name, {key: spec.values[key] for key in order if key in spec.values})
        if spec.file:
            spec = attrs.evolve(spec, beneath=read(spec.values["of"]))
        yield spec, str(family), {axis.column: spec.values[axis.name] for axis in own}


def _variants(
    entry: Algorithm, fixed: Mapping[str, Any], axes: list[Axis], problem: str | OwnChecker | None
) -> Iterator[tuple[dict[str, Any], Row]]:
    """Each set of parameters that this algorithm takes, and its varied values by column."""
    own = [axis for axis in axes if not axis.of_graph and takes(entry, axis.name)]
    for values in product(*(axis.values for axis in own)):
        chosen = {name: value for name, value in fixed.items() if takes(entry, name)}
        chosen |= {axis.name: value for axis, value in zip(own, values, strict=True)}
        for name, value in chosen.items():
            if isinstance(value, Unparsed):
                chosen[name] = entry.parameter(name).parse(str(value))
        complete = entry.complete_params(chosen)
        if problem:
            pose(problem, complete)
        yield chosen, {axis.column: chosen[axis.name] for axis in own}


def list_seeds(seeds: Any, first: int) -> list[int]:
    def whole(value: Any) -> bool:
        return hasattr(value, "__index__") and not isinstance(value, bool)

    if whole(seeds) and not hasattr(seeds, "__len__") and whole(first):
        if seeds < 1:
            raise InputError(f"seeds must be at least 1, not {seeds}.")
        seeds = range(first, first + seeds)
    found = listed(seeds, "seeds")
    if not all(map(whole, found)):
        raise InputError("seeds must be a count, or a list of integers.")
    return list(dict.fromkeys(found))
