"""Mistakes that only a forced tie, or IDs far apart, bring out."""

import shlex
from pathlib import Path

import pytest

from roundwise import grade
from roundwise.grading import ties
from roundwise.grading.judging import Exam
from roundwise.grading.paper import make_paper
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
    paper = make_paper(problem="mis", family="trees", large=False, seeds=1)
    loaded = LoadedBehaviour.of(handed_in("node.rng.getrandbits(32)"))
    forced = ties._Twins(loaded.entry, (0, 1)).entry
    assert paper.rules.verdict(forced, paper.tied).rule == "independence"
    steps = list(ties.seek_tie(loaded, paper.rules, paper.tied))
    assert not any(steps) and ties._FORCED < len(steps) < 100


def test_ids_cut_to_16_bits_collide(handed_in):
    paper = make_paper(problem="mis", family="trees", seeds=1)
    found = Exam(LoadedBehaviour.of(handed_in("node.id & 0xFFFF")), paper).sit()
    assert (found.case.graph.n, found.case.stride, found.fault.rule) == (2, 2**16, "independence")
