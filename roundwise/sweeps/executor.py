"""One run of a sweep, wherever it takes place."""

import warnings
from collections.abc import Mapping
from functools import partial
from typing import Any

from actors import engines, models
from actors.errors import BandwidthExceeded, MessageRefused, Notice, RoundwiseError
from actors.topology import Topology
from algorithms.catalogue import Algorithm
from roundwise.graphs.generators import Spec
from roundwise.runs.edges import asked_of_graph
from roundwise.runs.execution import Progress, for_engine, plainest_engine, underway
from roundwise.runs.inputs import load_inputs
from roundwise.runs.plan import Plan, make_plan
from roundwise.runs.problems import load_checker
from roundwise.runs.result import Result
from roundwise.runs.settings import Settings
from roundwise.sweeps.columns import COSTS, DELAYS, GRAPH_FACTS, QUALITY, TIMEOUT, UNFIT, Row
from roundwise.sweeps.planning import Run, SweepContext
from roundwise.text import printable
from roundwise.usercode.behaviours import resolve
from roundwise.version import __version__
from roundwise.workers.watchdog import OutOfTime, within

_LONGEST_ERROR = 2000


def _one_line(text: str) -> str:
    return printable(" ".join(text.split()))[:_LONGEST_ERROR]


def failed(error: str, status: str = "error") -> Row:
    return {"status": status, "error": _one_line(error), "version": __version__}


DIED = failed("The process died during this run, repeatedly. Did it run out of memory?")


def naming(algorithm: str, text: str) -> str:
    return text if text.startswith(f"{algorithm} ") else f"{algorithm}: {text}"


def over_time(seconds: float | None) -> str:
    """How a row says so, which also tells under which limit it was saved."""
    return f"the time limit of {seconds or 0:.10g} s. Raise --time-limit."


class Executor:
    """Keeps the last generated graph, which the next run usually needs too."""

    def __init__(self, context: SweepContext, moved: Mapping[str, str] | None = None) -> None:
        self.context = context
        self.moved = moved or {}
        """The folders in which the user's files were unpacked, and where the user has them."""
        self.entries = [resolve(algorithm) for algorithm in context.algorithms]
        self.settings = dict(context.settings)
        for name, load in ("problem", load_checker), ("inputs", load_inputs):
            if name in self.settings:  # Once, so that an edit in mid-sweep changes no row.
                self.settings[name] = load(self.settings[name])
        self.built: tuple[tuple[Spec, bool], Topology] | None = None
        self.too_slow: set[int] = set()

    def __call__(self, run: Run) -> Row:
        """What the run found: the columns of `FOUND`, and its ``notices``."""
        limit, entry = self.context.time_limit, self.entries[run.algorithm]
        if run.algorithm in self.too_slow:
            return failed(f"An earlier seed passed {over_time(limit)}", TIMEOUT)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", Notice)
            try:
                found = within(limit, partial(self._run, run))
            except OutOfTime:
                self.too_slow.add(run.algorithm)
                found = failed(f"Passed {over_time(limit)}", TIMEOUT)
            except Exception as error:
                ours = isinstance(error, RoundwiseError)
                text = str(error) if ours else f"{type(error).__name__}: {error}"
                for here, there in self.moved.items():
                    text = text.replace(here, there)
                found = failed(text)
                if self.context.compares and (why := _unfit(entry, error)):
                    found = failed(why, UNFIT)
        notices = [str(each.message) for each in caught]
        if self.context.compares:
            notices = [naming(entry.name, notice) for notice in notices]
        return found | {"notices": list(dict.fromkeys(notices))}

    def plan(self, run: Run, **changes: Any) -> Plan:
        entry, settings = self.entries[run.algorithm], self.settings | changes
        oriented = "oriented" in asked_of_graph(Settings(**settings), [entry])
        plan = make_plan(
            entry, self._graph(run.graph, oriented), seed=run.seed, params=run.params, **settings
        )
        return for_engine(plan, plainest_engine(plan))

    def _run(self, run: Run, progress: Progress | None) -> Row:
        plan = self.plan(run)
        with underway(plan, None, progress) as (job, conclude):
            result = conclude(outcome := engines.engine(plainest_engine(plan))(job))
        found = _measured(result)
        if not (self.context.compares and plan.problem):
            return found
        answer = plan.answer(outcome).without(set(outcome.crashed))
        if result.ok:
            return found | {QUALITY: plan.problem.quality(answer)}
        promised = self.plan(run, problem=None).problem
        if result.status == "invalid" and promised and not promised.check(answer):
            return found | failed(f"It promises less than is asked ({found['error']}).", UNFIT)
        return found

    def _graph(self, graph: Spec | int, oriented: bool) -> Topology:
        if isinstance(graph, int):
            return self.context.topologies[graph]
        if self.built is None or self.built[0] != (graph, oriented):
            self.built = None  # Never two in memory.
            self.built = (graph, oriented), graph.build(self.context.limits, oriented=oriented)
        return self.built[1]


def _unfit(entry: Algorithm, error: BaseException) -> str | None:
    """Why this error shows only that the algorithm is stated for a more generous model."""
    stated = models.named(entry.model)
    if not entry.problem:  # A bare behaviour has its model only for want of a word on it.
        return None
    if not isinstance(error, BandwidthExceeded):
        refused = isinstance(error, MessageRefused)
        return (
            f"This model refuses one of its messages. It is stated for {stated.title}."
            if refused
            else None
        )
    if entry.needs_local or not stated.takes("bandwidth"):
        why = entry.needs_local or f"It is stated for {stated.title}."
        return f"A message outgrew the bandwidth. {why}"
    return None


def _measured(result: Result) -> Row:
    error = None
    if result.cut_short:
        spent = models.named(result.model).costs[0]
        error = f"Stopped at the {spent[:-1]} limit. Raise --max-{spent}."
    elif result.violations:
        error = f"{result.violations[0].rule}: {result.violations[0].message}"
    elif not result.ok:
        error = f"Nodes without an output: {len(result.undecided):,}."
    return {
        "status": result.status,
        **{name: result.graph[name] for name in GRAPH_FACTS},
        **{name: getattr(result, name) for name in (*COSTS, *DELAYS)},
        **dict(result.shattering or {}),
        "error": error and _one_line(error),
        "version": result.version,
    }
