import pytest

from roundwise.grading.judging.runner import SuiteRunner
from roundwise.grading.suites.suite import make_suite
from roundwise.runs.knowledge import knowledge
from roundwise.usercode.behaviours import LoadedBehaviour


@pytest.mark.usefixtures("in_empty_folder")
def test_large_and_loose_cases_make_no_demand_that_was_not_asked_for():
    def told(**more):
        suite = make_suite(problem="mis", family="cycles", seeds=1, **more)
        every = [*suite.cases, *suite.large]
        return [(c.graph.n, knowledge(c.graph, suite.rules.settings(c)).bounds) for c in every]

    assert all(known.n == n and known.id_bound <= n**3 for n, known in told())
    assert any(known.n > n for n, known in told(loose=["n"]))
    assert max(n for n, _ in told()) == 420
    for room in {"bounds": {"n": 200}}, {"model": "congest", "bandwidth": 30}, {"large": False}:
        assert max(n for n, _ in told(**room)) <= 128


@pytest.mark.slow
def test_ids_cut_to_16_bits_collide(handed_in):
    suite = make_suite(problem="mis", family="trees", seeds=1)
    found = SuiteRunner(LoadedBehaviour.of(handed_in("node.id & 0xFFFF")), suite).run()
    assert (found.case.graph.n, found.case.stride, found.rule) == (2, 2**16, "independence")
