"""All the algorithms for one problem on one graph: a sweep that picks its own algorithms."""

import os
import warnings
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import attrs

from actors import models
from actors.errors import InputError, Notice, notify, unknown
from algorithms.catalogue import Algorithm, catalogue
from algorithms.checkers import Problem
from roundwise.files import keep_apart
from roundwise.runs.problems import own_checker, pose
from roundwise.runs.settings import Settings
from roundwise.sweeps.axes import takes
from roundwise.sweeps.comparison import Comparison, check_measure
from roundwise.sweeps.executor import Executor
from roundwise.sweeps.planning import SweepPlan, list_seeds, plan_sweep, read_once
from roundwise.sweeps.plot import check_picture
from roundwise.sweeps.sweeping import check_call, run_sweep
from roundwise.usercode.behaviours import resolve


def compare(
    problem: Any,
    graph: Any,
    *,
    with_: Any = (),
    seeds: int | Iterable[int] = 3,
    seed: int = 0,
    params: Mapping[str, Any] | None = None,
    time_limit: float | None = 20,
    output: str | os.PathLike[str] | None = None,
    plot: str | os.PathLike[str] | None = None,
    measure: str = "rounds",
    jobs: int | None = None,
    scheduler: Any = None,
    progress: Callable[[int, int], None] | None = None,
    graph_options: Mapping[str, Any] | None = None,
    **settings: Any,
) -> Comparison:
    """Run every catalogue entry that solves the problem and fits the graph.

    The arguments not named here are those of `sweep`.

    Args:
        problem: What `run` takes as a problem. Its limits also set parameters of the same name.
        graph: What `run` takes as a graph.
        with_: Further algorithms, as `run` takes them: one, or a list.
        time_limit: Processor seconds for each run, or None for no limit.

    >>> found = compare("mis", "cycle:n=9", seeds=1, jobs=1)
    >>> "luby" in [line["algorithm"] for line in found.summary()], "tree-mis" in found.skipped
    (True, True)
    """
    check_call(jobs, scheduler, params=params, graph_options=graph_options)
    if time_limit is not None and not (isinstance(time_limit, int | float) and time_limit > 0):
        raise InputError(f"The time limit must be a positive number, not {time_limit!r}.")
    if not problem:
        raise InputError("Name the problem to compare algorithms for, such as mis.")
    check_picture(plot)
    if isinstance(graph, str | os.PathLike):
        keep_apart([output, plot], {"the graph": graph})
    posed, all_seeds = pose(problem, {}), list_seeds(seeds, seed)
    if isinstance(problem, str) and not ("=" in problem or own_checker(posed)):
        problem = posed.name  # Only by this very name does an entry keep its own limits.
    given = Settings.of(settings := {**settings, "problem": problem}, "compare")
    settings["model"] = given.model  # Which a synchronizer implies, and the rows are to show.
    akin = _akin(posed)
    rivals = {name: rival for name, rival in _rivals(posed, with_).items() if name not in akin}
    entries = {name: resolve(algorithm) for name, algorithm in rivals.items()}
    chosen = _params(posed, params or {}, list(entries.values()))
    topology = read_once(graph, list(entries.values()), given, graph_options or {})
    weighted = any("weights" in entry.needs for entry in entries.values())
    if weighted and topology.weights is None and given.weights is None:
        notify("The graph has no weights. All algorithms get the same random ones.")
        settings["weights"] = "random"

    def plan_of(names: list[str]) -> SweepPlan:
        taken = {k: v for k, v in chosen.items() if any(takes(entries[n], k) for n in names)}
        plan = plan_sweep(
            [rivals[name] for name in names], topology, {}, all_seeds, taken, False, {}, settings
        )
        context = attrs.evolve(plan.context, compares=True, time_limit=time_limit)
        return attrs.evolve(plan, context=context)

    asked = pose(problem, {k: int(str(v)) for k, v in chosen.items() if str(v).isdecimal()})
    held: dict[str, Problem] = {}
    unfit: dict[str, str] = {}
    for name, entry in entries.items():
        try:
            held[name] = _held_to(entry, asked, given, plan_of)
        except InputError as error:
            unfit[name] = str(error)
    unfit |= akin
    if not held:
        reasons = list(dict.fromkeys(unfit.values()))
        raise InputError("\n  ".join(["No algorithm fits."] * (len(reasons) > 1) + reasons))
    plan = plan_of(list(held))
    check_measure(measure, posed, plan.delayed)
    rows = run_sweep(plan, output, jobs, scheduler, progress)
    result = Comparison(rows, plan.points, posed, entries, unfit, held)
    if plot is not None:
        result.plot(plot, measure)
    return result


def _rivals(problem: Problem, others: Any) -> dict[str, Any]:
    """By name, as a sweep takes them."""
    rivals: dict[str, Any] = {
        name: name
        for name, entry in catalogue().items()
        if problem.is_solved_by(str(entry.problem).partition(":")[0])
    }
    for other in others if isinstance(others, list | tuple) else [others]:
        name = resolve(other).name
        if rivals.setdefault(name, other) != other:
            raise InputError(f"Two algorithms are called {name}. Rename yours.")
    if not rivals:
        raise InputError(
            f"The catalogue has no algorithm for {problem.name}. Name some with --with."
        )
    return rivals


def _akin(problem: Problem) -> dict[str, str]:
    """The entries that a reader would miss, each with its reason."""
    other = problem.definition.akin
    return {
        name: f"{name} gives outputs of another form. Compare its kind as {other}."
        for name, entry in catalogue().items()
        if other and entry.problem == other
    }


def _params(problem: Problem, given: Mapping[str, Any], entries: list[Algorithm]) -> dict[str, Any]:
    """An algorithm is told a limit that it has a parameter for, as it will be held to it."""
    known = dict.fromkeys(name for entry in entries for name in entry.parameters)
    for name in given:
        if not any(takes(entry, name) for entry in entries):
            raise unknown(f"parameter of an algorithm for {problem.name}", name, known)
    return {**{name: value for name, value in problem.limits.items() if name in known}, **given}


def _held_to(
    entry: Algorithm, asked: Problem, given: Settings, plan_of: Callable[[list[str]], SweepPlan]
) -> Problem:
    """The problem that will judge it. Raises `InputError` if it does not fit."""
    name = entry.name
    # A run would switch to that model, but rounds and chains of messages are not to be ranked.
    run_in, stated = models.named(given.model), models.named(entry.model)
    if (entry.problem or stated.exclusive) and (why := run_in.unlike(stated, given.keywords())):
        raise InputError(f"{name} {why}")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", Notice)  # The run itself will give them.
        plan = plan_of([name])
        held = Executor(plan.context).plan(plan.points[0].runs[0]).problem or asked
    if (key := asked.definition.defining) and (own := held.limit(key)) != asked.limit(key):
        raise InputError(
            f"{name} is for {key}={own}, not {asked.limit(key)}. "
            f"Compare its kind as {asked.name}:{key}={own}."
        )
    return held
