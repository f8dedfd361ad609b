"""A failing case as a student gets it: described, saved, recorded, and with its command."""

import inspect
import json
import os
import signal
import tempfile
from collections.abc import Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path
from types import FrameType
from typing import Any

import attrs

from actors import Node
from actors.errors import InputError, ModelError, RoundwiseError
from actors.models import MODELS
from actors.topology import Topology
from roundwise.files import atomic_write, check_writable
from roundwise.files.given import GivenFile
from roundwise.grading.judging.verdicts import CaseFailure
from roundwise.grading.reports.grades import Counterexample
from roundwise.grading.suites.rules import Rules
from roundwise.runner import execute
from roundwise.runs.inputs import MadeInputs, by_index
from roundwise.runs.knowledge import knowledge
from roundwise.runs.problems import CheckerError
from roundwise.runs.settings import CHOSEN
from roundwise.text.plain import plain
from roundwise.text.shell import command_line
from roundwise.traces import TraceOptions
from roundwise.usercode.behaviours import LoadedBehaviour
from roundwise.usercode.functions import UserFunction, spelling_of
from roundwise.usercode.state import seed_globals
from roundwise.viewer import view
from roundwise.viewer.frames import STEPS_UP_TO
from roundwise.workers.process import call

_ENDLESS_ROUNDS = 50
"""How much of a run that never ends is shown."""
_SECONDS_TO_RECORD = 1
_SHOWN = 90


def counterexample(
    loaded: LoadedBehaviour, rules: Rules, failure: CaseFailure, stem: Path
) -> Counterexample:
    """Write ``stem.json`` and ``stem.html``. The verdict stands even if the disk is full."""
    file, page = Path(f"{stem}.json"), Path(f"{stem}.html")
    example, node_link, tables = _describe(rules, failure)
    rules = rules.changed(schedule=failure.schedule)
    try:
        stem.parent.mkdir(parents=True, exist_ok=True)
        page.unlink(missing_ok=True)
        saved = _save(failure.case.graph, node_link, tables, stem)
    except OSError as error:
        return attrs.evolve(example, unsaved=f"Cannot write in {stem.parent}: {error.strerror}.")
    except InputError as error:
        return attrs.evolve(example, unsaved=str(error))
    words = _command(loaded, rules, failure, file, saved)
    example = attrs.evolve(
        example, file=str(file), command=command_line(words) or None, words=words
    )
    with suppress(RoundwiseError, OSError), tempfile.TemporaryDirectory() as folder:
        trace = Path(folder, "trace.jsonl")
        seconds = (rules.limits.seconds or 0) + _SECONDS_TO_RECORD
        call(attrs.evolve(rules.limits, seconds=seconds), _record, loaded, rules, failure, trace)
        drawn = view(trace, steps=rules.steps)
        try:
            drawn.save(page)
        except InputError as error:
            example = attrs.evolve(example, unsaved=str(error))
    return attrs.evolve(example, page=str(page) if page.exists() else None)


def _describe(rules: Rules, failure: CaseFailure) -> tuple[Counterexample, Any, dict[str, Any]]:
    """With its graph as node-link JSON, and by setting the tables that only a file can repeat."""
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
    return example, stored, {name: each for name, each in tables.items() if each}


def _line(values: Mapping[str, Any]) -> str:
    text = ", ".join(f"{key}: {value}" for key, value in values.items())
    return text if len(text) <= _SHOWN else f"{text[:_SHOWN]} ..."


def _save(graph: Topology, node_link: Any, tables: dict[str, Any], stem: Path) -> dict[str, Any]:
    """Write the graph, and the tables that go with it. Returns the settings that read them."""
    weights = "weight" if graph.edge_count else "random"  # A file with no edge has no attribute.
    saved: dict[str, Any] = {
        "weights": None if graph.weights is None else weights,
        "oriented": graph.arrows is not None,
    }
    with atomic_write(f"{stem}.json") as out:
        print(json.dumps(node_link), file=out)
    for name, table in tables.items():
        with atomic_write(path := os.path.join(".", f"{stem}.{name}.json")) as out:
            print(json.dumps(table), file=out)
        saved[name] = GivenFile(path, b"", "json")
    return saved


def _command(
    loaded: LoadedBehaviour, rules: Rules, failure: CaseFailure, file: Path, saved: dict[str, Any]
) -> list[str]:
    case = failure.case
    name = loaded.source if isinstance(loaded.source, str) else spelling_of(loaded.func)
    functions = [
        f for f in (rules.common.problem, rules.common.inputs) if isinstance(f, UserFunction)
    ]
    if name is None or not all(function.spelling for function in functions):
        return []
    command = "audit" if failure.reason == "locality" else "run"
    if failure.reason not in ("unfinished", "locality") and failure.rule != "endless":
        rules = rules.changed(max_rounds=None)
    flags = attrs.evolve(rules.settings(case), seed=0, **saved).flags(command)
    paths = [os.path.join(".", path) if path[0] == "-" else path for path in (name, str(file))]
    return ["roundwise", command, *paths, *flags, "--seed", str(case.seed)]


def _record(loaded: LoadedBehaviour, rules: Rules, failure: CaseFailure, trace: Path) -> None:
    case = failure.case
    if failure.rule == "endless":
        rules = rules.changed(max_rounds=min(rules.common.max_rounds or 1, _ENDLESS_ROUNDS))
        if MODELS[rules.common.model].takes("max_messages"):
            rules = rules.changed(max_messages=_ENDLESS_ROUNDS * max(1, case.graph.edge_count))
        case = attrs.evolve(case, large=False)
    plan = rules.plan(loaded.entry, case)
    if failure.reason == "time" and hasattr(signal, "setitimer"):
        watched = attrs.evolve(plan.job, behaviour=partial(_interruptible, loaded))
        plan = attrs.evolve(plan, job=watched)
        # An exception at the line that hangs ends the trace in good order.
        signal.signal(signal.SIGALRM, _interrupt)
        signal.setitimer(signal.ITIMER_REAL, 0.1, 0.1)
    options = TraceOptions(trace, steps=rules.steps and case.graph.n <= STEPS_UP_TO)
    seed_globals(case.seed)
    with suppress(ModelError, CheckerError):
        execute(plan, "direct", options)


async def _interruptible(loaded: LoadedBehaviour, node: Node, /, **params: Any) -> Any:
    try:
        return await loaded(node, **params)
    except TimeoutError as error:
        # Drop the handler's own frame, so that the error points at the behaviour's line.
        entry = error.__traceback__
        while entry and entry.tb_next:
            if entry.tb_next.tb_frame.f_code is _interrupt.__code__:
                entry.tb_next = None
            entry = entry.tb_next
        raise


def _interrupt(number: int, frame: FrameType | None) -> None:
    while frame:
        if frame.f_code.co_flags & inspect.CO_COROUTINE:
            raise TimeoutError("still running, and stopped by the grader")
        frame = None if frame.f_code is _record.__code__ else frame.f_back


def check_folder(folder: Path) -> None:
    """It is made at the first failure, so see now that it can be."""
    existing = next(path for path in (folder, *folder.absolute().parents) if path.exists())
    if not existing.is_dir():
        raise InputError(f"Cannot keep counterexamples in {folder}: {existing} is no folder.")
    check_writable(existing / "counterexample.json")
