"""What an assignment asks, and whether one run meets it."""

import math
import time
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any

import attrs

from actors import engines
from actors.asynchronous.terms import MODEL
from actors.errors import (
    BandwidthExceeded,
    BehaviourError,
    Deadlock,
    InputError,
    ModelError,
    Notice,
    RoundwiseError,
)
from actors.figures import figure
from actors.job import Job, Outcome
from actors.topology import Topology
from algorithms.catalogue import Algorithm
from algorithms.checkers import Problem
from roundwise.grading.advice import advice
from roundwise.grading.budget import Budget
from roundwise.grading.cases import LARGEST, Case
from roundwise.grading.report import UNJUDGED
from roundwise.grading.schedules import at_its_worst, message_limit
from roundwise.graphs.generators import Bipartite
from roundwise.runs.asynchrony import model_for
from roundwise.runs.plan import Plan, plan_for
from roundwise.runs.problems import own_checker
from roundwise.runs.result import Result
from roundwise.runs.settings import CHOSEN, Settings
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


@contextmanager
def noted() -> Iterator[list[str]]:
    """Holds back the block's notices. The list has them once it has ended."""
    notices: list[str] = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", Notice)
        yield notices
    notices += [str(each.message) for each in caught if issubclass(each.category, Notice)]


@attrs.frozen
class Fault:
    """Why one run fails. Shrinking keeps the reason and the rule."""

    reason: str
    message: str
    rule: str = ""
    """The checker's rule, the exception's type, or the audit's test."""
    nodes: Sequence[Any] = ()
    schedule: Sequence[tuple[Any, Any]] | None = None
    """Without rounds: the order of delivery under which it fails, if not by the seed's delays."""

    def resembles(self, other: "Fault | None") -> bool:
        return other is not None and (self.reason, self.rule) == (other.reason, other.rule)


@attrs.frozen
class Passed:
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


@attrs.frozen
class Rules:
    common: Settings
    """What all cases share."""
    budgets: Sequence[Budget]
    families: Sequence[str]
    """Counterexamples stay within all of these."""
    schemes: Sequence[str]
    limits: ResourceLimits
    problem: Problem
    """With the teacher's limits."""
    steps: bool = True
    """Whether a counterexample's page may show the code."""
    fixed: bool = False
    """Whether the settings name nodes, so that no graph can be shrunk."""
    takes_sides: bool = True

    def sides(self, graph: Topology) -> dict[int, str]:
        """The inputs that this graph itself gives its nodes."""
        taken = self.takes_sides and self.common.inputs is None
        return graph.sides if taken and isinstance(graph, Bipartite) else {}

    def for_entry(self, entry: Algorithm) -> "Rules":
        """A run would take limits from the entry's parameters or its promise. Spell them out."""
        rules = self.changed(model=model_for(entry, self.common))
        rules = attrs.evolve(rules, takes_sides=entry.takes_sides)
        offered = entry.parameters.keys() & self.problem.definition.limits
        if not own_checker(self.problem) and (offered or entry.promise or entry.problem):
            return rules.changed(problem=self.problem.pinned(str(self.common.problem)))
        return rules

    def settings(self, case: Case) -> Settings:
        """Less the weights and ports, which the case's graph has."""
        graph, own = case.graph, dict[str, Any](seed=case.seed, weights=None, ports=None)
        if case.stride > 1:
            own["ids"] = {label: v * case.stride for v, label in enumerate(graph.labels)}
        elif case.ids != CHOSEN:
            own["ids"] = case.ids
        if case.loose:
            high = {"n": 2 * graph.n + 3, "max_degree": 2 * graph.max_degree + 3, "id_bound": 2**64}
            own["bounds"] = {**(self.common.bounds or {}), **{key: high[key] for key in case.loose}}
        if case.large and self.common.max_rounds:
            own["max_rounds"] = self.common.max_rounds * math.ceil(graph.n / LARGEST.n) ** 2
        if self.common.model == MODEL or self.common.synchronizer:
            limit = self.common.max_messages
            own |= {"max_rounds": None, "max_messages": limit or message_limit(graph)}
        return attrs.evolve(self.common, **own)

    def changed(self, **settings: Any) -> "Rules":
        return attrs.evolve(self, common=attrs.evolve(self.common, **settings))

    def plan(self, entry: Algorithm, case: Case) -> Plan:
        return plan_for(entry, case.graph, self.settings(case))

    def verdict(self, entry: Algorithm, case: Case) -> Fault | Passed:
        *_, verdict = self.judge(entry, case, self.limits)
        assert not isinstance(verdict, ResourceLimits)
        return verdict

    def judge(
        self, entry: Algorithm, case: Case, limits: ResourceLimits
    ) -> Iterator[ResourceLimits | Fault | Passed]:
        """Steps for a `Worker`, and last the verdict. Only the run has the student's allowance."""
        ours = attrs.evolve(limits, seconds=min(60 + 10 * (limits.seconds or 0), 1e7))
        schedule = None
        try:
            yield ours
            plan = self.plan(entry, case)
            yield limits
            start, used = time.monotonic(), time.process_time()
            plan = at_its_worst(plan, partial(self._kind_of_fault, case, plan))
            schedule = plan.chosen.schedule
            job = self._with_deadline(plan.job) if case.large else plan.job
            outcome = engines.engine("direct")(job)
            seconds = time.monotonic() - start
        except _Overdue as error:
            yield Fault("budget", str(error), "endless")
            return
        except ModelError as error:
            if isinstance(error.__cause__, MemoryError):
                raise
            cause = error.__cause__ or error
            reason = _REASONS.get(type(cause)) or _REASONS.get(type(error), "model")
            text = f"{error}{advice(cause)}"
            yield Fault(reason, text, type(cause).__name__, [error.node], schedule)
            return
        except InputError as error:
            yield Fault("refused", str(error))
            return
        yield ours
        try:
            with noted() as notices:
                result = plan.conclude(outcome)
            fault = self._fault(case, plan, result)
        except RoundwiseError as error:
            yield Fault(UNJUDGED, str(error))
        else:
            traffic = result.messages + result.bits // _BITS_PER_MESSAGE
            costs = seconds, time.process_time() - used, case.graph.edge_count, traffic
            fault = fault and attrs.evolve(fault, schedule=schedule)
            yield fault or Passed(result.rounds, result.max_message_bits, *costs, notices)

    def _with_deadline(self, job: Job) -> Job:
        """An endless run on a large graph would meet the time limit first, which may be excused."""
        budget = next((budget for budget in self.budgets if budget.unit == "round"), None)
        if budget is None or job.faults:
            return job
        allowed = budget.allows(job.topology, job.bounds)

        def watch(round: int, decided: int) -> None:
            if round > allowed and decided < job.topology.n:
                raise _Overdue(
                    f"After round {round:,} some node still has no output, but the budget "
                    f"{budget.text} allows {allowed:,} on this graph. Does the run end at all?"
                )

        return attrs.evolve(job, progress=watch)

    def _kind_of_fault(self, case: Case, plan: Plan, outcome: Outcome) -> tuple[str, str] | None:
        with warnings.catch_warnings(action="ignore"), suppress(RoundwiseError):
            fault = self._fault(case, plan, plan.conclude(outcome))
            return (fault.reason, fault.rule) if fault else None
        return UNJUDGED, ""

    def _fault(self, case: Case, plan: Plan, result: Result) -> Fault | None:
        if result.violations:
            broken = result.violations[0]
            text = f"The output breaks {broken.rule}: {broken.message.removesuffix('.')}."
            rounds = [result.decided_at.get(v) for v in broken.nodes]
            together = len(set(rounds)) == 1 and not plan.job.asynchrony
            if broken.rule in ("independence", "properness") and together:
                text += f"\nBoth decided in round {rounds[0]}. Is a tie between them broken?"
            return Fault("invalid", text, broken.rule, broken.nodes)
        waiting = result.undecided[:1]
        if result.cut_short:
            who = f"node {waiting[0]} has no output" if waiting else "some node is still running"
            spent = f"{plan.job.max_rounds:,} non-silent rounds"
            if plan.job.asynchrony:
                spent = f"{result.messages:,} messages"
            text = f"The run does not end: after {spent}, {who}."
            return Fault("unfinished", text, "endless", waiting)
        if waiting:
            text = f"Node {waiting[0]} halted without an output."
            return Fault("unfinished", text, "undecided", waiting)
        for budget in self.budgets:
            unit, allowed = budget.unit, budget.allows(case.graph, plan.job.bounds)
            if (used := getattr(result, f"{unit}s")) > allowed:
                text = (
                    f"The run took {figure(used)} {unit}{'s' * (used != 1)}, but the "
                    f"budget {budget.text} allows {allowed:,} on this graph."
                )
                last = sorted(result.decided_at, key=lambda v: -result.decided_at[v])[:1]
                return Fault("budget", text, "" if unit == "round" else f"{unit}s", last)
        return None
