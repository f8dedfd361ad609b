"""Run one behaviour on one test suite, and shrink what fails. This needs no second process."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import Any, TypeVar

import attrs

from actors.topology import Topology
from roundwise.grading.judging.shrink import SMALL, shrink
from roundwise.grading.judging.ties import seek_tie
from roundwise.grading.judging.verdicts import CaseFailure, CasePass, judge, verdict_on
from roundwise.grading.reports.grades import UNJUDGED
from roundwise.grading.suites.cases import LARGEST, Case, numbered, with_edge_settings
from roundwise.grading.suites.rules import Rules
from roundwise.grading.suites.suite import Suite
from roundwise.runs.problems import own_checker
from roundwise.runs.settings import Texts
from roundwise.usercode.behaviours import LoadedBehaviour
from roundwise.usercode.state import seed_globals, shared_variables
from roundwise.workers.limits import ResourceLimits, Stopped

T = TypeVar("T")

_KILLED = ("time", "memory", "crash")
_PAIR = numbered(2, [(0, 1)])
_SECONDS_WHILE_SHRINKING = 0.5
_UNREPEATABLE = (
    "The same run fails in one process and not in the next, so the behaviour keeps state outside "
    "its node, or has randomness other than node.rng. The failure was:\n"
)
_ISOLATED = "\nNode {} is isolated: it has no ports, and hears nothing."
_RARE_TIE = "\nFew seeds show this: it takes two neighbours that draw the same random value."
_TRAFFIC_OF_ONE, _TRAFFIC_OF_ALL = 1_500_000, 3_000_000
_TELLING_EDGES = 10


class SuiteRunner:
    """Runs all in this process, with no limit on time and no audit. A subclass adds those."""

    def __init__(self, loaded: LoadedBehaviour, suite: Suite) -> None:
        """Raises `InputError` if the behaviour does not take the suite's parameters."""
        params = suite.rules.common.params
        if isinstance(params, Texts):
            params = loaded.entry.parse_params(params)
        loaded.entry.complete_params(params or {})
        self.loaded, self.suite = loaded, suite
        self.rules = suite.rules.changed(params=params).for_entry(loaded.entry)
        self.passed: list[CasePass] = []
        self.notices: list[str] = []
        self.limits = self.rules.limits
        seconds = min(self.limits.seconds or 1, _SECONDS_WHILE_SHRINKING)
        self.brief = attrs.evolve(self.limits, seconds=seconds)

    def perform(
        self, limits: ResourceLimits, task: Callable[..., Iterable[T | ResourceLimits]], *args: Any
    ) -> Iterator[T]:
        """What a task that runs the student's code yields. It may raise `Stopped`."""
        return (item for item in task(*args) if not isinstance(item, ResourceLimits))

    def first_witness(self, cases: Sequence[Case]) -> CaseFailure | None:
        """The first of these cases on which the behaviour is not local."""
        return None

    def run(self, explain: bool = True) -> CaseFailure | None:
        """The first failure, if any. To explain it is to shrink it and look for its cause."""
        first = self.first_failure(self.suite.cases) or self.first_large_failure()
        if first and (first.reason in (UNJUDGED, "forbidden") or not explain):
            return attrs.evolve(first, found_on=first.case.graph.name)
        failure = first and self.shrunk(first)
        if not failure or (failure.reason not in _KILLED and failure.rule != "endless"):
            # Peeking explains other failures, and keeps their commands from repeating them.
            cases = [case for case in self.suite.audited if not failure or case.graph.n <= SMALL]
            if peeked := self.first_witness(cases):
                first = failure = peeked
                if explain:
                    failure = shrink(peeked, self.rules, self.first_witness, reseed=False)
        if not failure:
            first = failure = self.tie()
        if not first or not failure:
            return None
        failure = failure.with_hint(self.hints(failure) if explain else "")
        return attrs.evolve(failure, found_on=first.case.graph.name)

    def first_failure(self, cases: Sequence[Case]) -> CaseFailure | None:
        spent, total = 0.0, 60 + 30 * (self.limits.seconds or 0)
        for verdict in self.verdicts(cases, self.limits):
            if isinstance(verdict, CasePass):
                if (spent := spent + verdict.seconds) > total:
                    raise Stopped("time", f"The cases together took more than {total:g} s.")
                self.passed.append(verdict)
            elif failure := self.confirmed(verdict):
                return failure
        return None

    def confirmed(self, failure: CaseFailure) -> CaseFailure | None:
        """Earlier runs in that process may be to blame, as when they filled its memory."""
        if failure.reason == UNJUDGED:
            return failure
        if failure.reason not in _KILLED:
            flaky = CaseFailure(failure.case, "locality", _UNREPEATABLE + failure.message, "repeat")
            return self.repeated(failure) or flaky
        (afresh,) = self.verdicts([failure.case], self.limits_for(failure))
        if isinstance(afresh, CaseFailure):
            return failure if failure.resembles(afresh) else afresh
        self.passed.append(afresh)
        return None

    def first_large_failure(self) -> CaseFailure | None:
        """Being slow is no fault here: a behaviour meets as many of these as it can afford."""
        slowest, cases = max(run.cpu for run in self.passed), self.suite.large
        task = _judge_large, self.loaded, self.rules, cases, list(self.passed)
        case, failure = None, None
        try:
            for item in self.perform(self.limits, *task) if cases else ():
                if isinstance(item, int):
                    case = cases[item]
                elif isinstance(item, CasePass):
                    self.passed.append(item)
                else:
                    failure = item
        except Stopped as stop:
            failure = self.blame(case, stop, self.limits) if case else None
        if not failure:
            return None
        graph = failure.case.graph
        excused = slowest * _growth(graph) > (self.limits.seconds or 0)
        if failure.reason in ("time", "memory") and excused:
            self.notices.append(f"A submission was too slow to be tried on {graph.name}.")
            return None
        return self.confirmed(failure)

    def tie(self) -> CaseFailure | None:
        if case := self.suite.tied:
            with suppress(Stopped):
                for found in self.perform(self.limits, seek_tie, self.loaded, self.rules, case):
                    if found and (failure := self.repeated(found)):
                        return failure.with_hint(_RARE_TIE)
        return None

    def shrunk(self, failure: CaseFailure) -> CaseFailure:
        if failure.reason == "locality":
            return failure
        search = partial(self.first_like, failure, self.limits_for(failure))
        smaller = shrink(failure, self.rules, search)
        return failure if smaller is failure else self.repeated(smaller) or failure

    def limits_for(self, failure: CaseFailure) -> ResourceLimits:
        """Waiting out the whole limit for each smaller graph that hangs would take too long."""
        return self.brief if failure.reason == "time" else self.limits

    def hints(self, failure: CaseFailure) -> str:
        case, hints = failure.case, ""
        # Only if two nodes with an edge pass.
        if case.graph.n == 1 and not (self.rules.fixed or self.rules.sides(case.graph)):
            edge = with_edge_settings(_PAIR, self.rules.common, case.seed)
            (pair,) = self.verdicts([attrs.evolve(case, graph=edge)], self.brief)
            if isinstance(pair, CasePass):
                hints = _ISOLATED.format(case.graph.labels[0])
        if failure.reason not in _KILLED:
            with suppress(Stopped):
                task = _shared_state, self.loaded, self.rules, case
                hints += "".join(self.perform(self.limits, *task))
        return hints

    def repeated(self, failure: CaseFailure) -> CaseFailure | None:
        """The failure as a new process shows it, which is what the student's command starts."""
        return self.first_like(failure, self.limits, [failure.case])

    def first_like(
        self, failure: CaseFailure, limits: ResourceLimits, cases: Sequence[Case]
    ) -> CaseFailure | None:
        for verdict in self.verdicts(cases, limits):
            if isinstance(verdict, CaseFailure) and failure.resembles(verdict):
                return verdict
        return None

    def verdicts(
        self, cases: Sequence[Case], limits: ResourceLimits
    ) -> Iterator[CaseFailure | CasePass]:
        """Run the cases in one task, and after a case that stops it, in the next."""
        done = 0
        while done < len(cases):
            task = _judge, self.loaded, self.rules, cases[done:], limits
            try:
                for verdict in self.perform(limits, *task):
                    yield verdict
                    done += 1
            except Stopped as stop:
                yield self.blame(cases[done], stop, limits)
                done += 1

    def blame(self, case: Case, stop: Stopped, limits: ResourceLimits) -> CaseFailure:
        in_checker = stop.limits not in (None, limits)  # Only a run has the student's limits.
        if in_checker and (own := own_checker(self.rules.problem)):
            how = str(stop).replace("The behaviour", "it", 1)
            return CaseFailure(case, UNJUDGED, str(own.failure(how)))
        return CaseFailure(case, stop.reason, str(stop))


def _judge(
    loaded: LoadedBehaviour, rules: Rules, cases: Sequence[Case], limits: ResourceLimits
) -> Iterator[ResourceLimits | CaseFailure | CasePass]:
    for case in cases:
        seed_globals(case.seed)
        yield from judge(rules, loaded.entry, case, limits)


def _judge_large(
    loaded: LoadedBehaviour, rules: Rules, cases: Sequence[Case], earlier: list[CasePass]
) -> Iterator[int | ResourceLimits | CaseFailure | CasePass]:
    """Up to the first failure. Before each verdict comes the index of its case."""
    done: list[CasePass] = []
    for k, case in enumerate(cases):
        if _affordable(case.graph, earlier, done, rules.limits.seconds or 0):
            yield k
            for item in _judge(loaded, rules, [case], rules.limits):
                yield item
            if not isinstance(item, CasePass):
                return
            done.append(item)


def _affordable(
    graph: Topology, ordinary: list[CasePass], done: list[CasePass], seconds: float
) -> bool:
    """Whether a behaviour's traffic so far, and the large cases' time, leave room for this one."""
    telling = (run for run in [*ordinary, *done] if run.edges >= _TELLING_EDGES)
    expected = max(run.traffic / run.edges for run in telling) * graph.edge_count
    room = min(_TRAFFIC_OF_ONE, _TRAFFIC_OF_ALL - sum(run.traffic for run in done))
    return expected <= room and sum(run.cpu for run in done) <= seconds


def _growth(graph: Topology) -> float:
    """How many times longer than on any ordinary case a slow but right algorithm may take."""
    return 4 * max(graph.n / LARGEST.n, graph.edge_count / LARGEST.edges, 1) ** 3


def _shared_state(loaded: LoadedBehaviour, rules: Rules, case: Case) -> Iterator[str]:
    """A task that names the state outside its nodes that a run changes, if there is any."""
    before = shared_variables(loaded.func)
    seed_globals(case.seed)
    verdict_on(rules, loaded.entry, case)
    after = shared_variables(loaded.func)
    if changed := [name for name, value in after.items() if value != before.get(name)]:
        yield (
            f"\nNodes share state: the run changed {', '.join(changed[:3])}, of which all nodes "
            "have one copy between them. If they read it, that is the likely cause. Use local "
            "variables."
        )
