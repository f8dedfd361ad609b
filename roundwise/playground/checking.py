"""Check my solution: the grader's suites in one process, so with no time limit and no audit."""

import io
from collections.abc import Iterator, Sequence
from contextlib import redirect_stdout
from typing import Any

import attrs

from roundwise.grading.judging.runner import SuiteRunner
from roundwise.grading.judging.verdicts import CaseFailure, CasePass
from roundwise.grading.suites.assignment import read_assignment
from roundwise.grading.suites.cases import Case
from roundwise.grading.suites.rules import Rules
from roundwise.grading.suites.suite import Suite, make_suite
from roundwise.playground.drawings import LIMITS, Json, drawing_of
from roundwise.playground.forms import form_of, read_form
from roundwise.playground.progress import ProgressStream
from roundwise.runs.inputs import by_index
from roundwise.runs.knowledge import knowledge
from roundwise.runs.settings import DECLARED
from roundwise.usercode.behaviours import LoadedBehaviour
from roundwise.workers.limits import ResourceLimits

_LIMITS = ("max_rounds", "max_messages")
"""The page has its own, within which an endless run can be watched."""
_OF_ONE_RUN = ("seed", "ids", "ports", "weights", "inputs", *_LIMITS)


class _NullStream(io.TextIOBase):
    def write(self, text: str) -> int:
        return len(text)


class _ReportingRunner(SuiteRunner):
    """Says where it is, which after Stop is all that shows where the code hung."""

    def __init__(
        self, loaded: LoadedBehaviour, suite: Suite, name: str, progress: ProgressStream
    ) -> None:
        super().__init__(loaded, suite)
        self.name, self.progress, self.runs = name, progress, 0

    def verdicts(
        self, cases: Sequence[Case], limits: ResourceLimits
    ) -> Iterator[CaseFailure | CasePass]:
        for case in cases:
            self.runs += 1
            size = f"{case.graph.n:,} node{'s' * (case.graph.n != 1)}"
            self.progress.report(f"Checking {self.name}: run {self.runs:,}, on {size}.")
            yield from super().verdicts([case], limits)


def check(request: Json, progress: ProgressStream) -> Json:
    """Every group gets its verdict, and the first that fails its counterexample."""
    loaded, suites = _exercise(request) if request.get("exercise") else _problem(request)
    reply: Json = {"groups": [], "runs": 0}
    for name, suite in suites.items():
        runner = _ReportingRunner(loaded, suite, name, progress)
        with redirect_stdout(_NullStream()):  # A print would come thousands of times.
            found = runner.run(explain="failure" not in reply)
        reply["groups"].append({"name": name, "passed": found is None})
        reply["runs"] += len(runner.passed)
        if found and "failure" not in reply:
            reply["failure"], graph = found.message, found.case.graph
            if graph.n <= LIMITS.max_nodes and graph.edge_count <= LIMITS.max_edges:
                reply |= work_of(suite.rules.changed(schedule=found.schedule), found.case)
    return reply


def _exercise(request: Json) -> tuple[LoadedBehaviour, dict[str, Suite]]:
    task = read_assignment(request["exercise"])
    loaded = LoadedBehaviour.of(
        f"{request['file']}:{task.function}".removesuffix(":"), task.imports
    )
    return loaded, {group.name: group.suite for group in task.groups}


def _problem(request: Json) -> tuple[LoadedBehaviour, dict[str, Suite]]:
    """As ``roundwise grade``, with those of the page's settings that fit any graph."""
    form = request["settings"]
    common = {
        name: typed
        for name, typed in form.items()
        if name not in _OF_ONE_RUN and "grade" not in DECLARED[name].refused
    }
    common |= {name: "random" for name in ("weights", "ports") if name in form}
    common |= {"ids": "none"} if form.get("ids") == "none" else {}
    suite = make_suite(family="any", **read_form(common).keywords("grade"))
    return LoadedBehaviour.of(request["algorithm"]), {"the grader's graphs": suite}


def work_of(rules: Rules, case: Case) -> Json:
    """The drawing and the settings with which Run repeats this case."""
    graph, settings = case.graph, rules.settings(case)
    ids = knowledge(graph, settings).ids
    inputs = by_index(settings.inputs, graph, ids, case.seed) or rules.sides(graph)
    drawing = drawing_of(graph, inputs)
    drawn: dict[str, Any] = {"oriented": False, **dict.fromkeys(["inputs", *_LIMITS])}
    if not isinstance(settings.ids, str):
        drawn["ids"] = "sorted"
        for node, id in zip(drawing["nodes"], ids, strict=True):
            node["id"] = str(id)
    return {"graph": drawing, "settings": form_of(attrs.evolve(settings, **drawn))}
