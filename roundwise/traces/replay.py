"""Run a recorded run again."""

import tempfile
from collections.abc import Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from actors import Behaviour
from actors.errors import InputError, ModelError, notify
from algorithms.catalogue import Algorithm, catalogue
from algorithms.catalogue.changes import corrections_after, params_before
from algorithms.checkers.outputs import FORMS
from roundwise.runs.execution import perform, plainest_engine
from roundwise.runs.plan import Plan, make_plan
from roundwise.runs.problems import CheckerError, CheckFunction, OwnChecker, checker
from roundwise.runs.settings import CHOSEN, Settings
from roundwise.traces.comparison import Difference, compare
from roundwise.traces.lines import DAMAGE, damaged
from roundwise.traces.reading import TraceFile
from roundwise.traces.recording import TraceOptions, recording
from roundwise.traces.values import label_of, unpack
from roundwise.usercode.behaviours import resolve
from roundwise.usercode.functions import split_file
from roundwise.version import __version__


class _FarEnough(Exception):
    """The replay has passed the end of an unfinished trace."""


def replay(
    trace: TraceFile,
    algorithm: str | Algorithm | Behaviour | None,
    params: Mapping[str, Any] | None,
    inputs: Mapping[Any, Any] | None,
    problem: str | CheckFunction | None = None,
) -> Difference | None:
    if (version := trace.header.get("version")) != __version__:
        notify(f"The trace was written by Roundwise {version}; this is {__version__}.")
    entry = _from_catalogue(trace) if algorithm is None else resolve(algorithm)
    plan = _plan(trace, entry, params, inputs, problem)
    unfinished = trace.status in ("interrupted", "cut off")
    last = max((event["round"] for event in trace), default=0) if unfinished else None

    def stop_in_time(round: int, decided: int) -> None:
        if last is not None and round > last:
            raise _FarEnough

    with tempfile.TemporaryDirectory(prefix="roundwise-") as folder:
        path = Path(folder, "replay.jsonl.gz")
        # A failure is part of the trace, and is compared like the rest.
        with suppress(ModelError, CheckerError, _FarEnough):
            log = partial(recording, _options(trace, path))
            perform(plan, plainest_engine(plan), log, stop_in_time)
        difference = compare(trace, TraceFile.open(path))
    if unfinished and difference and (not difference.left or difference.left["event"] == "result"):
        return None
    for correction in corrections_after(entry, version) if difference else ():
        notify(f"The trace is from before {correction}")
    return difference


def _from_catalogue(trace: TraceFile) -> Algorithm:
    # Never `resolve`, which would import whatever file the trace names.
    name = trace.header["algorithm"]
    if name not in catalogue():
        raise InputError(
            f"The trace is of {name}, which is not in the catalogue, and a trace's word is not "
            "enough to run code. If you trust that code, name it: --algorithm FILE.py:FUNCTION, "
            "or trace.replay(behaviour)."
        )
    return catalogue()[name]


def _harmless(trace: TraceFile, problem: object) -> str | OwnChecker | None:
    """The trace's problem if it is ours. In place of a user's, one that repeats its verdict."""
    if problem is None:
        return None
    name, form = str(problem), trace.header.get("own_problem")
    if form is None and split_file(name) is None:
        return name
    notify(
        f"The verdict is not checked again: a trace's word is not enough to run {name}. If you "
        "trust that code, name it: --problem FILE.py:FUNCTION, or trace.replay(problem=function)."
    )

    @checker(outputs=str(form) if str(form) in FORMS else "value")
    def as_recorded(graph: object, outputs: object) -> list[str]:
        if (trace.result or {}).get("error") == CheckerError.__name__:
            raise CheckerError
        return ["as recorded"] * (trace.status == "invalid")

    return OwnChecker(name, as_recorded, None)


def _plan(trace: TraceFile, entry: Algorithm, params: Any, inputs: Any, problem: Any) -> Plan:
    header = trace.header
    try:
        settings = Settings.from_json(header)
        # The trace's graph has the weights and the ports already, wherever they came from.
        settings |= {"weights": None, "ports": None}
        if settings["ids"] in (CHOSEN, "labels"):
            settings["ids"] = dict(zip(trace.graph.labels, header["graph"]["ids"], strict=True))
        settings["problem"] = problem or _harmless(trace, settings["problem"])
        if params is None:
            typed = "typed_params" in header
            params = unpack(header["typed_params"]) if typed else settings["params"]
            params = params_before(entry) | (params or {})
        if inputs is None:
            inputs = {label_of(label): unpack(value) for label, value in header["inputs"]}
    except InputError:
        raise
    except DAMAGE:
        raise damaged(trace.path, "in its header") from None
    return make_plan(entry, trace.graph, **settings | {"params": params, "inputs": inputs})


def _options(trace: TraceFile, path: Path) -> TraceOptions:
    recorded = trace.header["recorded"]
    return TraceOptions(
        path,
        nodes=list(map(label_of, recorded["nodes"])),
        rounds=recorded["rounds"],
        phases=recorded["phases"],
        messages=recorded.get("messages", True),
        payload_limit=recorded.get("payload_limit"),
    )
