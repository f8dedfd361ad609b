"""Mistakes that only a forced tie, or IDs far apart, bring out."""

import shlex
from pathlib import Path

import pytest

from roundwise import grade
from roundwise.grading.judging import ties
from roundwise.grading.judging.runner import SuiteRunner
from roundwise.grading.judging.verdicts import verdict_on
from roundwise.grading.suites.suite import make_suite
from roundwise.usercode.behaviours import LoadedBehaviour
from tests.roundwise.grading.corpus import DRAW, TIES_WIN, source

pytestmark = pytest.mark.slow


@pytest.fixture
def handed_in(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def handed_in(priority):
        Path("mis.py").write_text(source("mis", {DRAW: priority} | TIES_WIN))
        return "mis.py:mis"

    return handed_in


def test_a_tie_at_fair_odds_comes_with_an_honest_seed(handed_in, cli):
    file = handed_in("node.rng.randrange(10000)")
    failure = grade(file, "mis", family="trees", large=False, seeds=1, out="out")[0].failure
    assert "Few seeds show this" in failure.message and failure.counterexample.nodes == 2
    assert "both joined" in cli(*shlex.split(failure.counterexample.command)[1:]).out


def test_a_tie_at_long_odds_is_forced_and_measured_but_not_sought(handed_in):
    suite = make_suite(problem="mis", family="trees", large=False, seeds=1)
    loaded = LoadedBehaviour.of(handed_in("node.rng.getrandbits(32)"))
    forced = ties._ForcedTie(loaded.entry, (0, 1)).entry
    assert verdict_on(suite.rules, forced, suite.tied).rule == "independence"
    steps = list(ties.seek_tie(loaded, suite.rules, suite.tied))
    assert not any(steps) and ties._FORCED < len(steps) < 100


def test_ids_cut_to_16_bits_collide(handed_in):
    suite = make_suite(problem="mis", family="trees", seeds=1)
    found = SuiteRunner(LoadedBehaviour.of(handed_in("node.id & 0xFFFF")), suite).run()
    assert (found.case.graph.n, found.case.stride, found.rule) == (2, 2**16, "independence")
