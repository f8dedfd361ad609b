"""The checks of ``roundwise run``, ``audit`` and ``grade``, as assertions for pytest.

Each takes the arguments of the function that it wraps, and returns what that returns.
"""

from typing import Any

from actors.topology import Topology
from roundwise.auditing import Audit, audit
from roundwise.grading import Grade, grade
from roundwise.grading.suites import cases
from roundwise.runner import run
from roundwise.runs.problems import CheckFunction
from roundwise.runs.result import Result
from roundwise.text import printable_lines
from roundwise.usercode.behaviours import AlgorithmLike

__all__ = ["assert_local", "assert_passes", "assert_valid", "corner_cases"]


def assert_valid(
    algorithm: AlgorithmLike, graph: Any, problem: str | CheckFunction | None = None, **more: Any
) -> Result:
    """One run, in this process, ends with outputs that the problem's checker accepts."""
    __tracebackhide__ = True
    result = run(algorithm, graph, problem=problem, **more)
    if result.status != "valid":
        said = [f"{broken.rule}: {broken.message}" for broken in result.violations[:5]]
        if result.undecided:
            said.append(f"Nodes without an output: {result.undecided[:5]}")
        if result.status == "unchecked":
            said.append('Name a checker, as in problem="mis".')
        heading = f"The run of {result.algorithm} is {result.status}."
        raise AssertionError(printable_lines("\n".join([heading, *said])))
    return result


def assert_local(algorithm: AlgorithmLike, graph: Any, **more: Any) -> Audit:
    """`roundwise.audit` finds no witness."""
    __tracebackhide__ = True
    report = audit(algorithm, graph, **more)
    if report.witness:
        raise AssertionError(printable_lines(f"{report.algorithm} is not local.\n{report.witness}"))
    return report


def assert_passes(submission: AlgorithmLike, problem: str | CheckFunction, **more: Any) -> Grade:
    """`roundwise.grade` passes it. The message of a failure holds the shrunk counterexample."""
    __tracebackhide__ = True
    grades = grade([submission], problem, **more)
    if not grades.ok:
        raise AssertionError(printable_lines("\n".join(map(str, grades))))
    return grades[0]


def corner_cases(family: str = "any") -> list[Topology]:
    """The grader's graphs of up to 6 nodes, for ``pytest.mark.parametrize``."""
    return list(filter(cases.membership(family), cases.corner_graphs()))
