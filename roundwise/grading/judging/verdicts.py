"""Run one case, and judge it by the rules."""

import time
import warnings
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

import attrs

from actors import engines
from actors.errors import (
    BandwidthExceeded,
    BehaviourError,
    Deadlock,
    InputError,
    ModelError,
    RoundwiseError,
)
from actors.job import Job, Outcome
from algorithms.catalogue import Algorithm
from roundwise.grading.judging.advice import advice
from roundwise.grading.judging.schedules import with_failing_schedule
from roundwise.grading.reports.grades import UNJUDGED
from roundwise.grading.suites.cases import Case
from roundwise.grading.suites.rules import Rules, held_notices
from roundwise.runs.plan import Plan
from roundwise.runs.result import Result
from roundwise.text import count
from roundwise.usercode.folders import Forbidden
from roundwise.workers.limits import ResourceLimits

_REASONS: dict[type, str] = {
    BandwidthExceeded: "bandwidth",
    BehaviourError: "exception",
    Deadlock: "unfinished",
    Forbidden: "forbidden",
}
_BITS_PER_MESSAGE = 100


class _Overdue(Exception):
    pass


@attrs.frozen
class CaseFailure:
    """Why one run fails. Shrinking keeps the reason and the rule."""

    case: Case
    reason: str
    message: str
    rule: str = ""
    """The checker's rule, the exception's type, or the audit's test."""
    nodes: Sequence[Any] = ()
    schedule: Sequence[tuple[Any, Any]] | None = None
    """Without rounds: the order of delivery under which it fails, if not by the seed's delays."""
    found_on: str = ""
    """Once it is shrunk: the graph that failed first."""

    def resembles(self, other: "CaseFailure") -> bool:
        return (self.reason, self.rule) == (other.reason, other.rule)

    def with_hint(self, hint: str) -> "CaseFailure":
        return attrs.evolve(self, message=self.message + hint)


@attrs.frozen
class CasePass:
    """The costs of a run that passed."""

    rounds: int
    max_message_bits: int
    seconds: float
    """By the clock."""
    cpu: float
    """Processor seconds, with the checker's."""
    edges: int
    traffic: int
    """The messages, a long one counted as several: a cost that no busy machine changes."""
    notices: Sequence[str] = ()
    """What the checker left unchecked."""


def verdict_on(rules: Rules, entry: Algorithm, case: Case) -> CaseFailure | CasePass:
    *_, verdict = judge(rules, entry, case, rules.limits)
    assert not isinstance(verdict, ResourceLimits)
    return verdict


def judge(
    rules: Rules, entry: Algorithm, case: Case, limits: ResourceLimits
) -> Iterator[ResourceLimits | CaseFailure | CasePass]:
    """Steps for a `Worker`, and last the verdict. Only the run has the student's limits."""
    ours = attrs.evolve(limits, seconds=min(60 + 10 * (limits.seconds or 0), 1e7))
    schedule = None
    try:
        yield ours
        plan = rules.plan(entry, case)
        yield limits
        start, used = time.monotonic(), time.process_time()
        plan = with_failing_schedule(plan, partial(_kind_of_failure, rules, case, plan))
        schedule = plan.chosen.schedule
        job = _with_deadline(rules, plan.job) if case.large else plan.job
        outcome = engines.engine("direct")(job)
        seconds = time.monotonic() - start
    except _Overdue as error:
        yield CaseFailure(case, "budget", str(error), "endless")
        return
    except ModelError as error:
        if isinstance(error.__cause__, MemoryError):
            raise
        cause = error.__cause__ or error
        reason = _REASONS.get(type(cause)) or _REASONS.get(type(error), "model")
        text = f"{error}{advice(cause)}"
        yield CaseFailure(case, reason, text, type(cause).__name__, [error.node], schedule)
        return
    except InputError as error:
        yield CaseFailure(case, "refused", str(error))
        return
    yield ours
    try:
        with held_notices() as notices:
            result = plan.conclude(outcome)
        failure = _failure(rules, case, plan, result)
    except RoundwiseError as error:
        yield CaseFailure(case, UNJUDGED, str(error))
    else:
        traffic = result.messages + result.bits // _BITS_PER_MESSAGE
        costs = seconds, time.process_time() - used, case.graph.edge_count, traffic
        failure = failure and attrs.evolve(failure, schedule=schedule)
        yield failure or CasePass(result.rounds, result.max_message_bits, *costs, notices)


def _with_deadline(rules: Rules, job: Job) -> Job:
    """An endless run on a large graph would meet the time limit first, which may be excused."""
    budget = next((budget for budget in rules.budgets if budget.unit == "round"), None)
    if budget is None or job.adversaries:
        return job
    allowed = budget.allows(job.topology, job.bounds)

    def watch(round: int, decided: int) -> None:
        if round > allowed and decided < job.topology.n:
            raise _Overdue(
                f"After round {round:,} some node still has no output, but the budget "
                f"{budget.text} allows {allowed:,} on this graph. Does the run end at all?"
            )

    return attrs.evolve(job, progress=watch)


def _kind_of_failure(
    rules: Rules, case: Case, plan: Plan, outcome: Outcome
) -> tuple[str, str] | None:
    with warnings.catch_warnings(action="ignore"), suppress(RoundwiseError):
        failure = _failure(rules, case, plan, plan.conclude(outcome))
        return (failure.reason, failure.rule) if failure else None
    return UNJUDGED, ""


def _failure(rules: Rules, case: Case, plan: Plan, result: Result) -> CaseFailure | None:
    if result.violations:
        broken = result.violations[0]
        text = f"The output breaks {broken.rule}: {broken.message.removesuffix('.')}."
        rounds = [result.decided_at.get(v) for v in broken.nodes]
        together = len(set(rounds)) == 1 and "rounds" in plan.job.model.costs
        if broken.rule in ("independence", "properness") and together:
            text += f"\nBoth decided in round {rounds[0]}. Is a tie between them broken?"
        return CaseFailure(case, "invalid", text, broken.rule, broken.nodes)
    waiting = result.undecided[:1]
    if result.cut_short:
        who = f"node {waiting[0]} has no output" if waiting else "some node is still running"
        spent = plan.job.model.spent(plan.job)
        text = f"The run does not end: after {spent}, {who}."
        return CaseFailure(case, "unfinished", text, "endless", waiting)
    if waiting:
        text = f"Node {waiting[0]} halted without an output."
        return CaseFailure(case, "unfinished", text, "undecided", waiting)
    for budget in rules.budgets:
        unit, allowed = budget.unit, budget.allows(case.graph, plan.job.bounds)
        if (used := getattr(result, f"{unit}s")) > allowed:
            text = (
                f"The run took {count(used, unit)}, but the "
                f"budget {budget.text} allows {allowed:,} on this graph."
            )
            last = sorted(result.decided_at, key=lambda v: -result.decided_at[v])[:1]
            return CaseFailure(case, "budget", text, "" if unit == "round" else f"{unit}s", last)
    return None
