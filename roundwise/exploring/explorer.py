"""`explore`: the search as a user calls it, and what it reports."""

import io
import os
import tempfile
import warnings
from collections.abc import Hashable, Mapping, Sequence
from contextlib import redirect_stdout, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

import attrs

from actors import Behaviour
from actors.engines import direct
from actors.errors import InputError, ModelError, Notice
from actors.job import Outcome
from actors.models import MODELS
from actors.records import ByName
from algorithms.catalogue import Algorithm
from roundwise.exploring.search import ScheduleSearch, following
from roundwise.files import check_writable
from roundwise.runner import execute
from roundwise.runs.execution import advice_on
from roundwise.runs.plan import Plan, plan_for
from roundwise.runs.result import GraphFacts
from roundwise.runs.setting import integer
from roundwise.runs.settings import Settings
from roundwise.text.plain import plain
from roundwise.text.shell import command_line
from roundwise.usercode.behaviours import resolve
from roundwise.usercode.functions import UserFunction, spelling_of

if TYPE_CHECKING:
    from roundwise.viewer.page import Page

LIMIT, SAMPLES = 5_000, 200
_SHOWN_OF_ENDLESS = 300
"""How many messages a page shows of a run that never ends, beyond those of its schedule."""


@attrs.frozen
class FailingSchedule(ByName):
    reason: str
    """``invalid``, ``incomplete``, ``endless``, or the class of the error, such as ``Deadlock``."""
    message: str
    schedule: list[tuple[Hashable, Hashable]]
    """For ``run(..., schedule=...)``: the first deliveries, after which the oldest goes first."""
    command: str | None
    """Repeats the run, if a command line can name all that it was given."""
    page: str | None = None


@attrs.frozen(repr=False)
class Exploration:
    """What `explore` tried, and what it found."""

    algorithm: str
    graph: GraphFacts
    seed: int
    problem: str | None
    exhaustive: bool
    """Whether the schedules that passed cover every order of delivery."""
    schedules: int
    random_schedules: int
    """How many of them were random."""
    failure: FailingSchedule | None
    _failing: Plan | None = attrs.field(default=None, eq=False)

    @property
    def ok(self) -> bool:
        return self.failure is None

    @property
    def status(self) -> str:
        return "passed" if self.ok else "failed"

    @property
    def method(self) -> str:
        """Which search it was, in words."""
        drawn, listed = self.random_schedules, self.schedules - self.random_schedules
        if self.exhaustive:
            return f"exhaustive: every order of delivery, of which nodes can tell {listed:,} apart"
        if drawn:
            return (
                f"random: too many orders to try all, so {listed:,} in turn and {drawn:,} at random"
            )
        return f"in turn, as far as schedule {listed:,}"

    def __repr__(self) -> str:
        return f"<Exploration of {self.algorithm}: {self.status}; {self.method}>"

    def to_json(self) -> dict[str, Any]:
        """What ``--json`` prints."""
        names = [f.name for f in attrs.fields(Exploration) if not f.name.startswith("_")]
        return {name: plain(getattr(self, name)) for name in [*names, "status", "method"]}

    def view(self, output: str | os.PathLike[str] | None = None) -> "Page":
        """The page that plays the failing schedule."""
        from roundwise.traces import TraceOptions
        from roundwise.viewer import view
        from roundwise.viewer.frames import STEPS_UP_TO

        if self._failing is None:
            raise InputError("No schedule failed, so there is none to play. View a run instead.")
        with tempfile.TemporaryDirectory(prefix="roundwise-") as folder:
            trace = TraceOptions(Path(folder, "run.jsonl"), steps=self.graph.nodes <= STEPS_UP_TO)
            with suppress(ModelError), redirect_stdout(io.StringIO()):
                execute(self._failing, "direct", trace)
            return view(str(trace.path), output, title=os.path.basename(self.algorithm))


def explore(
    algorithm: str | Algorithm | Behaviour,
    graph: Any,
    *,
    limit: int = LIMIT,
    samples: int = SAMPLES,
    html: str | os.PathLike[str] | None = None,
    **settings: Any,
) -> Exploration:
    """Run a behaviour of the asynchronous model under many orders of delivery, until one fails.

    It takes the settings of `roundwise.run`. The seed, and so each node's randomness, stays fixed.

    Args:
        limit: How many runs the search of all orders may take.
        samples: How many random orders to try if that is not enough.
        html: Where to write the page that plays a failure.

    >>> explore("async-bfs", "cycle:n=3").exhaustive
    True
    """
    named = [os.fspath(graph)] if isinstance(graph, str | os.PathLike) else None
    given = Settings.of(settings, "explore")
    return explored(algorithm, resolve(algorithm), graph, named, given, limit, samples, html)


def explored(
    source: object,
    entry: Algorithm,
    graph: Any,
    graph_words: Sequence[str] | None,
    given: Settings,
    limit: int,
    samples: int,
    html: str | os.PathLike[str] | None,
) -> Exploration:
    """`explore`, given the words that name the graph on a command line."""
    limit, samples = integer(least=0)("limit", limit), integer(least=1)("samples", samples)
    MODELS[given.model].check("explore")
    if html is not None:
        check_writable(html)
    plan = plan_for(entry, graph, given)
    if given.max_messages is None:
        plan = _limited(plan, max(50_000, 200 * plan.job.topology.edge_count))
    # What is printed or noticed in one run would come thousands of times.
    with open(os.devnull, "w", encoding="utf-8") as void, redirect_stdout(void):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("default", Notice)
            search = ScheduleSearch(
                plan.job, lambda ended: _classify(plan, ended)[0], limit, samples
            )
        failure, failing = None, None
        if search.schedule is not None:
            failure, failing = _failure(plan, search.schedule)
    for warning in {str(each.message): each for each in caught}.values():
        warnings.warn(warning.message, stacklevel=3)
    found = Exploration(
        entry.name,
        GraphFacts(**plan.job.topology.summary()),
        given.seed,
        plan.problem.name if plan.problem else None,
        search.exhaustive,
        search.systematic + search.random,
        search.random,
        failure,
        failing,
    )
    if failure is None:
        return found
    if html is not None:
        found.view(html)
    if failure.reason == "endless":
        given = attrs.evolve(given, max_messages=plan.chosen.max_messages)
    command = _command(source, graph_words, attrs.evolve(given, schedule=failure.schedule))
    page = None if html is None else os.fspath(html)
    return attrs.evolve(found, failure=attrs.evolve(failure, command=command, page=page))


def _limited(plan: Plan, most: int) -> Plan:
    job = attrs.evolve(plan.job, max_messages=most)
    return attrs.evolve(plan, job=job, chosen=attrs.evolve(plan.chosen, max_messages=most))


def _classify(plan: Plan, ended: Outcome | ModelError) -> tuple[tuple[str, str] | None, str]:
    """The reason and the rule, and the same in words."""
    if isinstance(ended, ModelError):
        kind = type(ended).__name__, type(ended.__cause__).__name__
        return kind, f"{ended}{advice_on(ended, plan)}"
    result = plan.conclude(ended)
    for broken in result.violations[:1]:
        return ("invalid", broken.rule), f"{broken.rule}: {broken.message}"
    if result.cut_short:
        text = f"The run has not ended after {result.messages:,} messages. See --max-messages."
        return ("endless", ""), text
    for label in result.undecided[:1]:
        return ("incomplete", ""), f"Node {label} halted without an output."
    return None, ""


def _failure(plan: Plan, schedule: list[tuple[int, int]]) -> tuple[FailingSchedule, Plan]:
    plan = following(plan, schedule)
    chosen, named = plan.chosen, plan.chosen.schedule
    try:
        kind, message = _classify(plan, direct.run(plan.job))
    except ModelError as error:
        kind, message = _classify(plan, error)
    if kind is None:
        raise InputError(
            "A schedule failed once, and passed when it was run again. Draw only from node.rng, "
            "and keep no state outside the behaviour."
        )
    if kind[0] == "endless":
        plan = _limited(plan, min(chosen.max_messages or 0, 2 * len(named) + _SHOWN_OF_ENDLESS))
    return FailingSchedule(kind[0], message, named, None), plan


def _command(source: object, graph: Sequence[str] | None, given: Settings) -> str | None:
    name = source if isinstance(source, str) else spelling_of(source)
    values = [v for k, v in given.keywords().items() if k not in ("params", "bounds", "schedule")]
    if name is None or graph is None or not all(map(_can_be_typed, values)):
        return None
    return command_line(["roundwise", "run", name, *graph, *given.flags()])


def _can_be_typed(value: Any) -> bool:
    if isinstance(value, list | tuple):
        return all(isinstance(each, str) for each in value)
    if isinstance(value, UserFunction):
        return value.spelling is not None
    return not isinstance(value, Mapping)
