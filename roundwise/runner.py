"""Run an algorithm on a graph."""

import os
from collections.abc import Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, TypeAlias

from actors import Behaviour, engines
from actors.errors import InputError
from algorithms.catalogue import Algorithm
from roundwise import ranks
from roundwise.runs.execution import OpenLog, Progress, for_engine, perform, underway
from roundwise.runs.inputs import InputsFunction
from roundwise.runs.plan import Plan, make_plan
from roundwise.runs.problems import CheckFunction
from roundwise.runs.result import Result
from roundwise.runs.settings import among

if TYPE_CHECKING:
    from roundwise.traces.recording import TraceOptions

TraceTarget: TypeAlias = "str | os.PathLike[str] | TraceOptions | None"


class _Cancelled(BaseException):
    """The caller of `run_async` cancelled it."""


def run(
    algorithm: str | Algorithm | Behaviour,
    graph: Any,
    *,
    seed: int = 0,
    model: str = "local",
    bandwidth: int | None = None,
    params: Mapping[str, Any] | None = None,
    inputs: Mapping[Any, Any] | str | InputsFunction | None = None,
    problem: str | CheckFunction | None = None,
    ids: str | Mapping[Any, int] = "sorted",
    ports: str | Mapping[Any, Sequence[Any]] | None = None,
    weights: str | int | Mapping[tuple[Any, Any], float] | None = None,
    oriented: bool = False,
    bounds: Mapping[str, int | None] | None = None,
    max_rounds: int | None = None,
    trace: TraceTarget = None,
    engine: str = "actors",
    shuffle: int | None = None,
    drop: float | str | None = None,
    crash: Any = None,
    crash_fraction: float | str | None = None,
    cut: Any = None,
    delay: Any = None,
    max_messages: int | None = None,
    schedule: str | Sequence[tuple[Any, Any]] | None = None,
    synchronizer: str | None = None,
) -> Result:
    """Run one behaviour on every node, and check what the nodes decide.

    Args:
        algorithm: A catalogue name, ``file.py:function``, or an ``async`` function of a node.
        graph: A networkx graph, a path, or a generator spec such as ``grid:rows=3,cols=4``.
        seed: Fixes all randomness of the run.
        model: ``local`` measures messages; ``congest`` also limits them; ``broadcast-congest``
            has one message for all ports; ``asynchronous`` has no rounds.
        bandwidth: CONGEST's bits per edge, direction and round; by default 8 words.
        params: Keyword arguments of the behaviour.
        inputs: Each node's ``node.input``, by label; a file of them; or a function of the graph
            and a seeded generator that makes them, also as ``file.py:function``.
        problem: A name, ``file.py:function``, or a function of the graph and the outputs that
            yields violations. By default the algorithm's own.
        ids: ``sorted`` for the labels' ranks, ``random``, ``labels``, ``{label: id}``, or ``none``.
        ports: ``random``, or ``{label: [neighbours in port order]}``.
        weights: An edge attribute or a file's column, ``{(u, v): weight}``, or ``random``.
        oriented: Whether channels tell which way their edges point.
        bounds: Loosens ``n``, ``max_degree`` or ``id_bound``; None in place of a number hides it.
        max_rounds: Ends the run, as ``incomplete``, after this many non-silent rounds.
        trace: A file for the message log, or `TraceOptions`.
        engine: ``actors``, ``direct``, ``delayed``, ``mpi`` or ``reference``: what drives the
            nodes. The result does not depend on it.
        shuffle: A seed by which to shuffle the order in which nodes take their turns.
        drop: The probability of losing a message, or ``"P@A:B"`` for rounds A to B.
        crash: ``{label: round}``: the first round that each of these nodes misses.
        crash_fraction: The share of nodes that crash in rounds 1 to 3, or ``"P@A:B"``.
        cut: ``[(u, v, first, last), ...]``: rounds in which the link from u to v fails.
        delay: ``"uniform:1,10"`` and the like, or ``{(u, v): delay}``: each link's latency with
            ``engine="delayed"``, and each message's in the asynchronous model.
        max_messages: Ends an asynchronous run, as ``incomplete``, after this many messages.
        schedule: ``[(sender, receiver), ...]``: its first deliveries; then the oldest goes first.
        synchronizer: ``alpha`` or ``beta``: runs a behaviour with rounds in that model.

    >>> run("luby", "cycle:n=9").status
    'valid'
    """
    settings = among(locals())
    engines.engine(engine)
    with ranks.together(engine):
        return execute(make_plan(algorithm, graph, **settings), engine, trace)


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

    from actors.engines import actors, in_trio

    if not in_trio.inside_trio():
        raise InputError(
            "run_async() is for programs that run on trio. In a notebook, or under asyncio, "
            "call `roundwise.run(...)` with the same arguments and no `await`."
        )
    engines.engine(engine)
    plan = make_plan(algorithm, graph, **settings)
    if engine != "actors":

        def check_cancelled(round: int, decided: int) -> None:
            try:
                trio.from_thread.check_cancelled()
            except trio.Cancelled as cancelled:
                # In disguise, or an engine with a trio loop of its own would take it for its own.
                raise _Cancelled from cancelled

        try:
            return await trio.to_thread.run_sync(execute, plan, engine, trace, check_cancelled)
        except _Cancelled as stop:
            raise stop.__cause__ or stop from None
    with underway(for_engine(plan, engine), _log(trace), None) as (job, conclude):
        return conclude(await actors.run_async(job))


def execute(
    plan: Plan, engine: str = "actors", trace: TraceTarget = None, progress: Progress | None = None
) -> Result:
    """`run`, for a plan that is made already."""
    return perform(plan, engine, _log(trace), progress)


def _log(trace: TraceTarget) -> OpenLog | None:
    if trace is None:
        return None
    from roundwise.traces.recording import recording

    return partial(recording, trace)
