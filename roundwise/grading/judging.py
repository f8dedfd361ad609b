"""Judge one behaviour on one paper, and shrink what fails. This needs no second process."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import Any, TypeVar

import attrs

from roundwise.grading.cases import Case, furnish, numbered
from roundwise.grading.large import affordable, growth
from roundwise.grading.paper import Paper
from roundwise.grading.report import UNJUDGED
from roundwise.grading.rules import Fault, Passed, Rules
from roundwise.grading.sharing import shared_state
from roundwise.grading.shrink import SMALL, Found, shrink
from roundwise.grading.ties import seek_tie
from roundwise.runs.problems import own_checker
from roundwise.runs.settings import Texts
from roundwise.usercode.behaviours import LoadedBehaviour
from roundwise.usercode.state import seed_globals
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


@attrs.frozen
class Finding:
    case: Case
    fault: Fault
    first: Case
    """The case that failed, before shrinking."""


class Exam:
    """Runs all in this process, with no limit on time and no audit. A subclass adds those."""

    def __init__(self, loaded: LoadedBehaviour, paper: Paper) -> None:
        """Raises `InputError` if the behaviour does not take the paper's parameters."""
        params = paper.rules.common.params
        if isinstance(params, Texts):
            params = loaded.entry.parse_params(params)
        loaded.entry.complete_params(params or {})
        self.loaded, self.paper = loaded, paper
        self.rules = paper.rules.changed(params=params).for_entry(loaded.entry)
        self.passed: list[Passed] = []
        self.notices: list[str] = []
        self.limits = self.rules.limits
        seconds = min(self.limits.seconds or 1, _SECONDS_WHILE_SHRINKING)
        self.brief = attrs.evolve(self.limits, seconds=seconds)

    def perform(
        self, limits: ResourceLimits, task: Callable[..., Iterable[T | ResourceLimits]], *args: Any
    ) -> Iterator[T]:
        """What a task that runs the student's code yields. It may raise `Stopped`."""
        return (item for item in task(*args) if not isinstance(item, ResourceLimits))

    def first_witness(self, cases: Sequence[Case]) -> Found | None:
        """The first of these cases on which the behaviour is not local."""
        return None

    def sit(self, explain: bool = True) -> Finding | None:
        """The first failure, if any. To explain it is to shrink it and look for its cause."""
        failed = self.first_failure(self.paper.cases) or self.first_large_failure()
        if failed and (failed[1].reason in (UNJUDGED, "forbidden") or not explain):
            return Finding(*failed, failed[0])
        found = failed and self.shrunk(failed)
        if not found or (found[1].reason not in _KILLED and found[1].rule != "endless"):
            # Peeking explains other failures, and keeps their commands from repeating them.
            cases = [case for case in self.paper.audited if not found or case.graph.n <= SMALL]
            if peeked := self.first_witness(cases):
                failed = found = peeked
                if explain:
                    found = shrink(peeked, self.rules, self.first_witness, reseed=False)
        if not found:
            failed = found = self.tie()
        if not failed or not found:
            return None
        hints = self.hints(*found) if explain else ""
        return Finding(
            found[0], attrs.evolve(found[1], message=found[1].message + hints), failed[0]
        )

    def first_failure(self, cases: Sequence[Case]) -> Found | None:
        spent, total = 0.0, 60 + 30 * (self.limits.seconds or 0)
        for case, verdict in self.verdicts(cases, self.limits):
            if isinstance(verdict, Passed):
                if (spent := spent + verdict.seconds) > total:
                    raise Stopped("time", f"The cases together took more than {total:g} s.")
                self.passed.append(verdict)
            elif found := self.confirmed(case, verdict):
                return found
        return None

    def confirmed(self, case: Case, fault: Fault) -> Found | None:
        """Earlier runs in that process may be to blame, as when they filled its memory."""
        if fault.reason == UNJUDGED:
            return case, fault
        if fault.reason not in _KILLED:
            flaky = Fault("locality", _UNREPEATABLE + fault.message, "repeat")
            return self.repeated(case, fault) or (case, flaky)
        ((_, afresh),) = self.verdicts([case], self.limits_for(fault))
        if isinstance(afresh, Fault):
            return case, fault if fault.resembles(afresh) else afresh
        self.passed.append(afresh)
        return None

    def first_large_failure(self) -> Found | None:
        """Being slow is no fault here: a behaviour meets as many of these as it can afford."""
        slowest, cases = max(run.cpu for run in self.passed), self.paper.large
        task = _judge_large, self.loaded, self.rules, cases, list(self.passed)
        case, verdict = None, None
        try:
            for item in self.perform(self.limits, *task) if cases else ():
                if isinstance(item, int):
                    case = cases[item]
                elif isinstance(item, Passed):
                    self.passed.append(item)
                else:
                    verdict = item
        except Stopped as stop:
            verdict = self.blame(stop, self.limits)
        if not case or not verdict:
            return None
        excused = slowest * growth(case.graph) > (self.limits.seconds or 0)
        if verdict.reason in ("time", "memory") and excused:
            self.notices.append(f"A submission was too slow to be tried on {case.graph.name}.")
            return None
        return self.confirmed(case, verdict)

    def tie(self) -> Found | None:
        if case := self.paper.tied:
            with suppress(Stopped):
                for found in self.perform(self.limits, seek_tie, self.loaded, self.rules, case):
                    if found and (found := self.repeated(*found)):
                        return found[0], attrs.evolve(
                            found[1], message=found[1].message + _RARE_TIE
                        )
        return None

    def shrunk(self, found: Found) -> Found:
        fault = found[1]
        if fault.reason == "locality":
            return found
        search = partial(self.first_like, fault, self.limits_for(fault))
        smaller = shrink(found, self.rules, search)
        return found if smaller is found else self.repeated(*smaller) or found

    def limits_for(self, fault: Fault) -> ResourceLimits:
        """Waiting out the whole limit for each smaller graph that hangs would take too long."""
        return self.brief if fault.reason == "time" else self.limits

    def hints(self, case: Case, fault: Fault) -> str:
        hints = ""
        # Only if two nodes with an edge pass.
        if case.graph.n == 1 and not (self.rules.fixed or self.rules.sides(case.graph)):
            edge = furnish(_PAIR, self.rules.common, case.seed)
            ((_, pair),) = self.verdicts([attrs.evolve(case, graph=edge)], self.brief)
            if isinstance(pair, Passed):
                hints = _ISOLATED.format(case.graph.labels[0])
        if fault.reason not in _KILLED:
            with suppress(Stopped):
                task = shared_state, self.loaded, self.rules, case
                hints += "".join(self.perform(self.limits, *task))
        return hints

    def repeated(self, case: Case, fault: Fault) -> Found | None:
        """The failure as a new process shows it, which is what the student's command starts."""
        return self.first_like(fault, self.limits, [case])

    def first_like(
        self, fault: Fault, limits: ResourceLimits, cases: Sequence[Case]
    ) -> Found | None:
        for case, verdict in self.verdicts(cases, limits):
            if isinstance(verdict, Fault) and fault.resembles(verdict):
                return case, verdict
        return None

    def verdicts(
        self, cases: Sequence[Case], limits: ResourceLimits
    ) -> Iterator[tuple[Case, Fault | Passed]]:
        """Run the cases in one task, and after a case that stops it, in the next."""
        done = 0
        while done < len(cases):
            task = _judge, self.loaded, self.rules, cases[done:], limits
            try:
                for verdict in self.perform(limits, *task):
                    yield cases[done], verdict
                    done += 1
            except Stopped as stop:
                yield cases[done], self.blame(stop, limits)
                done += 1

    def blame(self, stop: Stopped, limits: ResourceLimits) -> Fault:
        in_checker = stop.limits not in (None, limits)  # Only a run has the student's limits.
        if in_checker and (own := own_checker(self.rules.problem)):
            return Fault(UNJUDGED, str(own.failure(str(stop).replace("The behaviour", "it", 1))))
        return Fault(stop.reason, str(stop))


def _judge(
    loaded: LoadedBehaviour, rules: Rules, cases: Sequence[Case], limits: ResourceLimits
) -> Iterator[ResourceLimits | Fault | Passed]:
    for case in cases:
        seed_globals(case.seed)
        yield from rules.judge(loaded.entry, case, limits)


def _judge_large(
    loaded: LoadedBehaviour, rules: Rules, cases: Sequence[Case], earlier: list[Passed]
) -> Iterator[int | ResourceLimits | Fault | Passed]:
    """Up to the first fault. Before each verdict comes the index of its case."""
    done: list[Passed] = []
    for k, case in enumerate(cases):
        if affordable(case.graph, earlier, done, rules.limits.seconds or 0):
            yield k
            for item in _judge(loaded, rules, [case], rules.limits):
                yield item
            if not isinstance(item, Passed):
                return
            done.append(item)
