"""The grader searches the orders of delivery."""

import shlex
from pathlib import Path

import pytest

from roundwise import grade
from roundwise.grading.judging.verdicts import CaseFailure, verdict_on
from roundwise.grading.suites.suite import make_suite
from roundwise.usercode.behaviours import resolve
from tests.actors.support import ping_pong
from tests.extras import ROOT

pytestmark = pytest.mark.slow

EXERCISES = ROOT / "demos" / "exercises"


def test_a_failure_shrinks_to_a_triangle_and_its_command_holds_the_schedule(cli, tmp_path):
    source = f"{EXERCISES / 'ex13_corrections.py'}:corrected_distance"
    (failed,) = grade(source, "bfs", model="asynchronous", family="connected", out=tmp_path)
    example = failed.failure.counterexample
    assert (example.nodes, len(example.edges)) == (3, 3) and "--schedule" in example.command
    assert "gave 2, not 1" in cli(*shlex.split(example.command)[1:]).out
    assert '"schedule":' in Path(example.page).read_text()


def test_the_verdict_is_that_of_the_worst_schedule_whatever_the_seeds_delays():
    suite = make_suite(graphs=["cycle:n=3"], problem="bfs", model="asynchronous", seeds=8)
    entry = resolve(str(EXERCISES / "ex13_corrections.py"))
    assert all(
        isinstance(verdict_on(suite.rules, entry, case), CaseFailure) for case in suite.cases
    )


def test_an_endless_run_is_stopped(tmp_path):
    (failed,) = grade(ping_pong, "mis", model="asynchronous", family="cycles", out=tmp_path)
    assert "after 10,000 messages" in failed.failure.message


def test_an_entry_brings_its_model_and_a_synchronizer_is_graded_too():
    assert grade("ghs", "mst", weights="random", seeds=1, family="cycles", large=False).ok
    assert grade("luby", "mis", synchronizer="alpha", seeds=1, family="cycles", large=False).ok
