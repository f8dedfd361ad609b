"""Run a sweep, saving each row as it comes."""

import os
from collections.abc import Callable, Generator, Iterable, Mapping
from contextlib import ExitStack, closing
from functools import partial
from pathlib import Path
from typing import Any

import attrs

from actors.errors import InputError, notify
from algorithms.catalogue.changes import corrections_after, params_before
from roundwise.files import keep_apart
from roundwise.sweeps.checkpoint import open_checkpoint
from roundwise.sweeps.columns import TIMEOUT, Row, columns
from roundwise.sweeps.executor import DIED, Executor, over_time
from roundwise.sweeps.planning import Run, SweepContext, SweepPlan, list_seeds, plan_sweep
from roundwise.sweeps.plot import check_plot
from roundwise.sweeps.rows import Rows
from roundwise.usercode.behaviours import resolve
from roundwise.version import __version__
from roundwise.workers import cluster, pool

_MAX_NOTICES = 10


def sweep(
    algorithms: Any,
    graph: Any,
    *,
    vary: Mapping[str, Iterable[Any]] | None = None,
    seeds: int | Iterable[int] = 1,
    seed: int = 0,
    params: Mapping[str, Any] | None = None,
    fresh_graphs: bool = False,
    output: str | os.PathLike[str] | None = None,
    plot: str | os.PathLike[str] | None = None,
    measure: str = "rounds",
    jobs: int | None = None,
    scheduler: Any = None,
    progress: Callable[[int, int], None] | None = None,
    graph_options: Mapping[str, Any] | None = None,
    **settings: Any,
) -> Rows:
    """Run every combination, and return one row for each run. A run that fails is a row too.

    Args:
        algorithms: What `run` takes as an algorithm, or a list of them.
        graph: What `run` takes as a graph, or a list of them. A spec may lack what is varied.
        vary: Values by generator argument or parameter. ``graph.p`` and ``param.p`` say which.
        seeds: How many seeds, counted from ``seed``; or the seeds themselves.
        params: Fixed parameters. Each algorithm gets those that it takes.
        fresh_graphs: Draw a random graph anew for each seed, where all would share one.
        output: A CSV file that gains each row as it comes. Runs that it holds are not repeated.
        plot: A .png, .svg or .pdf file, for a picture of the column named by ``measure``.
        jobs: How many processes; by default one for each core. With 1, runs stay in this one.
        scheduler: The address of a Dask scheduler, or a ``distributed.Client``.
        progress: Called with the counts of finished runs and of all, at the start and after each.
        graph_options: Options of `load_graph`.
        settings: Any other setting of `run`, such as ``model``, ``problem`` or ``drop``.

    >>> [row["status"] for row in sweep("luby", "cycle", vary={"n": [9, 99]}, jobs=1)]
    ['valid', 'valid']
    """
    check_call(jobs, scheduler, vary=vary, params=params, graph_options=graph_options)
    check_plot(plot, measure, delayed=True)  # A slip here shows before a large graph is read.
    for source in graph if isinstance(graph, list | tuple) else [graph]:
        if isinstance(source, str | os.PathLike):
            keep_apart([output, plot], {"one of the graphs": source})
    plan = plan_sweep(
        algorithms,
        graph,
        vary or {},
        list_seeds(seeds, seed),
        params or {},
        fresh_graphs,
        graph_options or {},
        settings,
    )
    check_plot(None, measure, plan.delayed)
    result = run_sweep(plan, output, jobs, scheduler, progress)
    if plot is not None:
        result.plot(plot, measure)
    return result


def run_sweep(
    plan: SweepPlan,
    output: str | os.PathLike[str] | None,
    jobs: int | None,
    scheduler: Any,
    progress: Callable[[int, int], None] | None,
) -> Rows:
    """Make the runs that the file lacks."""
    planned = {
        run.key: (combination, run) for combination in plan.points for run in combination.runs
    }
    with ExitStack() as stack:
        file = None
        if output is not None:
            file = stack.enter_context(
                open_checkpoint(Path(output), columns(plan.varied, plan.found), planned)
            )
        saved = file.saved if file else {}
        same_limit = over_time(plan.context.time_limit)
        rows = {
            key: plan.row(*planned[key], found)
            for key, found in saved.items()
            if found["status"] != TIMEOUT or same_limit in str(found["error"])
        }
        stale = len(rows) < len(saved)
        if rows:
            notify(f"{output} already holds {len(rows):,} of the {len(planned):,} runs.")
        left = [run for key, (_, run) in planned.items() if key not in rows]
        if others := {str(row["version"]) for row in rows.values()} - {__version__}:
            left = _as_in(min(others), plan, left)
        if progress:
            progress(len(rows), len(planned))
        told: set[str] = set()
        finished = stack.enter_context(closing(_perform(plan.context, left, jobs, scheduler)))
        for run, found in finished:
            found = found or DIED
            rows[run.key] = row = plan.row(*planned[run.key], found)
            if file:
                file.add(row)
            for notice in found.get("notices", ()):
                if notice not in told and len(told) < _MAX_NOTICES:
                    told.add(notice)
                    notify(notice)
            if progress:
                progress(len(rows), len(planned))
        doubts = [doubt for graph in plan.context.topologies for doubt in graph.doubts]
        result = Rows((rows[key] for key in planned), plan.varied, plan.points, doubts)
        if file and (stale or list(rows) != list(planned)):
            file.rewrite(result)
    return result


def _as_in(version: str, plan: SweepPlan, left: list[Run]) -> list[Run]:
    """The missing runs as the file's version would make them, as far as parameters can."""
    notify(f"Some of them were made by Roundwise {version}, whose results may differ.")
    entries = [resolve(algorithm) for algorithm in plan.context.algorithms]
    before = [params_before(entry, version) for entry in entries]
    for combination in plan.points:
        for name in combination.runs[0].params:
            before[combination.runs[0].algorithm].pop(name, None)
    for entry, params in zip(entries, before, strict=True):
        if params:
            flags = " ".join(f"-p {name}={str(value).lower()}" for name, value in params.items())
            notify(
                f"In this file {entry.name} runs as it did then, which is {flags} today. "
                "For today's defaults, name another file."
            )
        for correction in corrections_after(entry, version):
            notify(f"Its {version} rows of {entry.name} are from before {correction}")
    return [attrs.evolve(run, params={**before[run.algorithm], **run.params}) for run in left]


def check_call(jobs: Any, scheduler: Any, **mappings: Any) -> None:
    for name, value in mappings.items():
        if value is not None and not isinstance(value, Mapping):
            raise InputError(f"{name} must be a dict, not a {type(value).__name__}.")
    if jobs is not None and (type(jobs) is not int or jobs < 1):
        raise InputError(f"jobs must be a whole number from 1 up, not {jobs!r}.")
    if scheduler is not None:
        if jobs is not None:
            raise InputError("A cluster has its own workers. Drop --jobs, or --scheduler.")
        cluster.require_dask()


def _perform(
    context: SweepContext, runs: list[Run], jobs: int | None, scheduler: Any
) -> Generator[tuple[Run, Row | None], None, None]:
    """Each run as it ends, with what it found; None if it killed its process."""
    if not runs:
        return
    make_executor = partial(Executor, context)
    if scheduler is not None:
        yield from cluster.map_on_cluster(make_executor, runs, scheduler, context.scripts)
    elif jobs == 1:
        yield from zip(runs, map(make_executor(), runs), strict=True)
    else:
        yield from pool.map_in_processes(make_executor, runs, jobs or pool.cores())
