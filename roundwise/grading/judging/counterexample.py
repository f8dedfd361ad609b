"""A failing case as plain data, before any file is written."""

from collections.abc import Mapping
from typing import Any

import attrs

from roundwise.grading.judging.verdicts import CaseFailure
from roundwise.grading.reports.grades import Counterexample
from roundwise.grading.suites.rules import Rules
from roundwise.runs.inputs import MadeInputs, by_index
from roundwise.runs.knowledge import knowledge
from roundwise.runs.settings import CHOSEN
from roundwise.text.plain import plain

_SHOWN = 90


@attrs.frozen
class Described:
    example: Counterexample
    graph: dict[str, Any]
    """As node-link JSON: an edge list loses isolated nodes."""
    tables: dict[str, dict[str, Any]]
    """By setting, those that only a file can repeat."""


def describe(rules: Rules, failure: CaseFailure) -> Described:
    case = failure.case
    graph, settings = case.graph, rules.settings(case)
    labels = plain(list(graph.labels))
    ends = list(graph.edges()) if graph.arrows is None else graph.arcs()
    edges = [(labels[a], labels[b]) for a, b in ends]
    weights = None if graph.weights is None else [*map(graph.by_ends(graph.weights).get, ends)]
    stored: dict[str, Any] = {} if graph.arrows is None else {"directed": True}
    stored["nodes"] = [{"id": label} for label in labels]
    stored["links"] = [
        {"source": a, "target": b} | ({"weight": weights[k]} if weights else {})
        for k, (a, b) in enumerate(edges)
    ]

    def table(values: Mapping[int, Any]) -> dict[str, Any]:
        return {str(labels[v]): plain(value) for v, value in sorted(values.items())}

    ids = knowledge(graph, settings).ids
    scheme = settings.ids if isinstance(settings.ids, str) else CHOSEN
    inputs = by_index(settings.inputs, graph, ids, case.seed) or rules.sides(graph)
    rows = {} if graph.ascending else dict(enumerate(graph.neighbours))
    shown = {
        "IDs": table(dict(enumerate(ids))) if scheme in ("random", CHOSEN) else {},
        "ports": table({v: [labels[u] for u in row] for v, row in rows.items()}),
        "inputs": table(inputs),
        "bounds": {name: (settings.bounds or {})[name] for name in case.loose},
    }
    tables = {
        "ids": shown["IDs"] if scheme == CHOSEN else {},
        "ports": shown["ports"],
        "inputs": {} if isinstance(settings.inputs, MadeInputs) else shown["inputs"],
    }
    example = Counterexample(
        graph.n,
        edges,
        case.seed,
        scheme,
        failure.found_on,
        weights=weights,
        oriented=graph.arrows is not None,
        given={name: _line(values) for name, values in shown.items() if values},
    )
    return Described(example, stored, {name: each for name, each in tables.items() if each})


def _line(values: Mapping[str, Any]) -> str:
    text = ", ".join(f"{key}: {value}" for key, value in values.items())
    return text if len(text) <= _SHOWN else f"{text[:_SHOWN]} ..."
