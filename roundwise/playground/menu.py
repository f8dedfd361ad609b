"""What the page offers: code to start from, generators, problems and settings."""

import inspect
import warnings
from collections.abc import Iterator
from pathlib import Path

from actors.errors import InputError, Notice
from actors.models import MODELS, Model
from algorithms.catalogue import Algorithm, catalogue
from algorithms.checkers import CHECKERS
from roundwise.graphs.generators import GENERATORS, arguments
from roundwise.playground.drawings import EXAMPLES, LIMITS, Json, drawing_from, drawing_of
from roundwise.playground.forms import fields
from roundwise.playground.viewer_page import PLACEHOLDER
from roundwise.runs.plan import make_plan
from roundwise.version import __version__
from roundwise.web.assets import read_asset

_ARGUMENTS = {
    "n": 12,
    "rows": 4,
    "cols": 5,
    "d": 3,
    "p": 0.3,
    "r": 0.4,
    "m": 2,
    "k": 2,
    "fanout": 2,
    "depth": 3,
    "hubs": 3,
    "degree": 4,
    "left": 5,
    "right": 5,
    "of": "complete:n=4",
}
"""What a generator's form holds at first."""
_LARGER = {"girth": {"n": 48}}
_RUN_LIMITS = {"max_rounds": 1000, "max_messages": 10_000}
"""Within these, a run that would never end can be watched."""


def menu(starters: list[Json]) -> Json:
    """`Menu` in static/logic/types.js."""
    specs = {starter["graph"] for starter in starters if isinstance(starter["graph"], str)}
    return {
        "placeholder": PLACEHOLDER,
        "version": __version__,
        "limits": {
            "nodes": LIMITS.max_nodes,
            "edges": LIMITS.max_edges,
            "bytes": LIMITS.max_bytes,
        },
        "starters": starters,
        "graphs": {spec: drawing_from(spec) for spec in sorted(specs)},
        "models": list(map(_model, MODELS.values())),
        "problems": sorted(CHECKERS),
        "settings": dict(fields()),
        "generators": dict(_generators()),
    }


def _model(model: Model) -> Json:
    return {
        "name": model.name,
        "costs": model.costs,
        "limit": {model.limit: str(_RUN_LIMITS[model.limit])},
        "explorable": model.takes("explore"),
        "impliedBy": list(model.implied_by),
    }


def first_steps() -> Iterator[Json]:
    for name, title, settings in (
        ("first", "A first algorithm", {"problem": "mis"}),
        ("mine", "An empty page", {}),
    ):
        yield {
            "name": f"start {name}",
            "title": title,
            "group": "Start here",
            "file": f"{name}.py",
            "code": read_asset(f"playground/static/{name}.txt"),
            "settings": settings,
            "graph": EXAMPLES[0],
        }


def algorithms() -> Iterator[Json]:
    """The bundled entries, by problem. The browser has no plug-ins."""
    entries = [e for e in catalogue().values() if e.behaviour.__module__.startswith("algorithms.")]
    problems = [entry.problem for entry in entries]
    for entry in sorted(entries, key=lambda entry: problems.index(entry.problem)):
        yield _starter(entry)


def _starter(entry: Algorithm) -> Json:
    behaviour = inspect.unwrap(entry.behaviour)
    for spec in EXAMPLES:
        with warnings.catch_warnings(action="ignore", category=Notice):
            try:
                plan = make_plan(entry, spec, model=entry.model)
            except InputError:
                continue
        graph = plan.job.topology
        return {
            "name": entry.name,
            "title": entry.name,
            "group": f"Algorithms: {entry.problem}",
            "file": f"{entry.name.replace('-', '_')}.py",
            "code": Path(inspect.getfile(behaviour)).read_text(encoding="utf-8"),
            "function": behaviour.__name__,
            "entry": entry.name,
            "parameters": [parameter.describe() for parameter in entry.parameters.values()],
            "settings": {"model": entry.model, "problem": plan.problem and plan.problem.name},
            "graph": drawing_of(graph) if graph.weights or graph.arrows else spec,
        }
    raise AssertionError(f"{entry.name} takes none of the playground's graphs")


def _generators() -> Iterator[tuple[str, Json]]:
    for name, generator in GENERATORS.items():
        examples = _ARGUMENTS | _LARGER.get(name, {})
        given = {
            a.name: str(examples.get(a.name, "") if a.default is None else a.default)
            for a in arguments(name).values()
        }
        yield name, {"help": (inspect.getdoc(generator) or "").partition("\n")[0], "given": given}
