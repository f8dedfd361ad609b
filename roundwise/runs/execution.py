"""Hand a plan to an engine, and conclude."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager
from typing import Any, Protocol, TypeAlias

import attrs

from actors import engines
from actors.errors import BandwidthExceeded, BehaviourError, Deadlock, InputError, ModelError
from actors.events import Event, Watch
from actors.job import Job, Outcome
from actors.runtime.collector import long_lived
from roundwise import ranks
from roundwise.runs.plan import Plan
from roundwise.runs.result import Result

Progress: TypeAlias = Callable[[int, int], None]

_UNDER_FAULTS = (
    "This run has faults, and the code may count on a message that never came. "
    "See whether it also fails without them."
)


class Log(Protocol):
    watch: Watch | None

    def abridge(self, value: Any, /) -> Any: ...
    def record(self, events: list[Event]) -> None: ...
    def finish(self, result: Result) -> None: ...


OpenLog: TypeAlias = Callable[[Plan], AbstractContextManager[Log]]


def perform(
    plan: Plan, engine: str, open_log: OpenLog | None = None, progress: Progress | None = None
) -> Result:
    plan, open_log = for_engine(plan, engine), open_log if ranks.is_main(engine) else None
    with ranks.together(engine), underway(plan, open_log, progress) as (job, conclude):
        return conclude(engines.engine(engine)(job))


def for_engine(plan: Plan, engine: str) -> Plan:
    """The plan as this engine runs it, if it can."""
    engine = engines.canonical(engine)
    plan.job.model.check(f"engine {engine}")
    if plan.job.latencies is not None and engine != "delayed":
        raise InputError(
            f"The {engine} engine has no delays in a run with rounds. Add --engine delayed to keep "
            "the rounds, or --model asynchronous to do without."
        )
    if plan.job.adversaries and engine == "mpi":
        raise InputError("The mpi engine has no faults. Use any other for them.")
    if plan.job.shuffle is not None and engine == "reference":
        raise InputError(
            "The reference engine takes no shuffle: trio picks the order of its tasks. "
            "Drop shuffle, or use another engine."
        )
    if engine == "delayed" and plan.chosen.delay is None:
        return attrs.evolve(plan, chosen=attrs.evolve(plan.chosen, delay="fixed:1"))
    return plan


def plainest_engine(plan: Plan) -> str:
    """The fastest engine that can run this plan in one process."""
    return "direct" if plan.job.latencies is None else "delayed"


@contextmanager
def underway(
    plan: Plan, open_log: OpenLog | None, progress: Progress | None
) -> Iterator[tuple[Job, Callable[[Outcome], Result]]]:
    """The job for an engine, and what makes a result of its outcome."""
    with ExitStack() as stack:
        stack.enter_context(long_lived(plan.job.topology.n))
        log = stack.enter_context(open_log(plan)) if open_log else None

        def conclude(outcome: Outcome) -> Result:
            result = plan.conclude(outcome)
            if log:
                log.finish(result)
            return result

        job = attrs.evolve(plan.job, recorder=None, progress=progress)
        if log:
            job = attrs.evolve(job, recorder=log.record, keep=log.abridge, watch=log.watch)
        try:
            yield job, conclude
        except ModelError as error:
            if advice := advice_on(error, plan):
                error.args = (f"{error}{advice}",)
            raise


def advice_on(error: ModelError, plan: Plan) -> str:
    """A further line for the error, if the plan knows a likely cause."""
    if isinstance(error, BandwidthExceeded) and plan.algorithm.needs_local:
        return f"\n{plan.algorithm.needs_local}"
    if isinstance(error, BehaviourError | Deadlock) and plan.job.adversaries:
        return f"\n{_UNDER_FAULTS}"
    return ""
