"""Run an algorithm on a graph."""

import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from typing import TYPE_CHECKING, Any, TypeAlias

import attrs

from actors import Behaviour, engines
from actors.errors import BandwidthExceeded
from actors.job import Job, Outcome
from algorithms.catalogue import Algorithm
from roundwise.plan import Plan, make_plan
from roundwise.result import Result

if TYPE_CHECKING:
    from roundwise.traces.recording import TraceOptions

TraceTarget: TypeAlias = "str | os.PathLike[str] | TraceOptions | None"
Progress: TypeAlias = Callable[[int, int], None]


def run(
    algorithm: str | Algorithm | Behaviour,
    graph: Any,
    *,
    seed: int = 0,
    model: str = "local",
    bandwidth: int | None = None,
    params: Mapping[str, Any] | None = None,
    inputs: Mapping[Any, Any] | None = None,
    problem: str | None = None,
    ids: str = "sorted",
    max_rounds: int | None = None,
    trace: TraceTarget = None,
    engine: str = "actors",
    shuffle: int | None = None,
) -> Result:
    """Run one behaviour on every node, and check what the nodes decide.

    Args:
        algorithm: A catalogue name, ``file.py:function``, or an ``async`` function of a node.
        graph: A networkx graph, a path, or a generator spec such as ``grid:rows=3,cols=4``.
        seed: Fixes all randomness of the run.
        model: ``local`` measures messages; ``congest`` also limits them.
        bandwidth: CONGEST's bits per edge, direction and round; by default 8 words.
        params: Keyword arguments of the behaviour.
        inputs: Each node's ``node.input``, by label.
        problem: The checker to apply; by default the algorithm's own.
        ids: ``sorted`` for the labels' ranks, or ``random``.
        max_rounds: Ends the run, as ``incomplete``, after this many non-silent rounds.
        trace: A file for the message log, or `TraceOptions`.
        engine: What drives the nodes. The result does not depend on it.
        shuffle: A seed by which to shuffle the order in which nodes take their turns.

    >>> run("luby", "cycle:n=9").status
    'valid'
    """
    engines.engine(engine)
    with engines.calm_collector():
        plan = make_plan(
            algorithm,
            graph,
            seed=seed,
            model=model,
            bandwidth=bandwidth,
            params=params,
            inputs=inputs,
            problem=problem,
            ids=ids,
            max_rounds=max_rounds,
            shuffle=shuffle,
        )
        return execute(plan, engine, trace)


async def run_async(
    algorithm: str | Algorithm | Behaviour,
    graph: Any,
    *,
    trace: TraceTarget = None,
    engine: str = "actors",
    **settings: Any,
) -> Result:
    """`run` for trio callers: the nodes are tasks of the caller's loop, and can be cancelled."""
    import trio

    from actors.engines import tasks

    engines.engine(engine)
    plan = make_plan(algorithm, graph, **settings)
    if engine != "actors":

        def check_cancelled(round: int, decided: int) -> None:
            trio.from_thread.check_cancelled()

        return await trio.to_thread.run_sync(execute, plan, engine, trace, check_cancelled)
    with _underway(plan, trace, None) as (job, conclude):
        return conclude(await tasks.run_async(job))


def execute(
    plan: Plan, engine: str = "actors", trace: TraceTarget = None, progress: Progress | None = None
) -> Result:
    with _underway(plan, trace, progress) as (job, conclude):
        return conclude(engines.engine(engine)(job))


@contextmanager
def _underway(
    plan: Plan, trace: TraceTarget, progress: Progress | None
) -> Iterator[tuple[Job, Callable[[Outcome], Result]]]:
    with ExitStack() as stack:
        stack.enter_context(engines.calm_collector())
        log = None
        if trace is not None:
            from roundwise.traces.recording import recording

            log = stack.enter_context(recording(trace, plan))

        def conclude(outcome: Outcome) -> Result:
            result = plan.conclude(outcome)
            if log:
                log.finish(result)
            return result

        try:
            yield (
                attrs.evolve(plan.job, recorder=log.record if log else None, progress=progress),
                conclude,
            )
        except BandwidthExceeded as error:
            if plan.algorithm.needs_local:
                error.args = (f"{error}\n{plan.algorithm.needs_local}",)
            raise
