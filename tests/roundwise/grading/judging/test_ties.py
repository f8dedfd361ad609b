"""Mistakes that only a forced tie, or IDs far apart, bring out."""

import shlex

import pytest

from roundwise import grade
from roundwise.grading.judging import ties
from roundwise.grading.judging.verdicts import verdict_on
from roundwise.grading.suites.suite import make_suite
from roundwise.usercode.behaviours import LoadedBehaviour

pytestmark = pytest.mark.slow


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
