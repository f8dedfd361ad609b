import pytest

from roundwise import run
from tests.algorithms.support import LARGE_GRID, carried, valid

FIVE = ["mis", "matching", "coloring", "ruling-set", "ghaffari"]
REGULAR = "regular:n=1000,d=8"


@pytest.mark.parametrize("name", FIVE)
@pytest.mark.parametrize("steps", [0, 1, 2])
@pytest.mark.parametrize("graph", [LARGE_GRID, pytest.param(REGULAR, marks=pytest.mark.slow)])
def test_phase_two_finishes_what_phase_one_leaves(name, steps, graph):
    result = valid(name, graph, phase1_steps=steps)
    assert all(phase.name.startswith(("phase1/", "phase2/")) for phase in result.phases)
    if steps == 0:
        assert result.shattering.survivors == result.shattering.largest == result.graph.nodes
    if steps < 2:
        assert carried(result, "phase2/")


@pytest.mark.parametrize("name", FIVE)
def test_a_false_bound_costs_a_retry_or_leaves_a_consistent_part(name):
    params = {"component_bound": 2, "phase1_steps": 1}
    assert valid(name, LARGE_GRID, **params).shattering.fallbacks > 0
    strict = run(name, LARGE_GRID, params=params | {"strict": True}, engine="direct")
    assert (strict.status, strict.violations, strict.shattering.fallbacks) == ("incomplete", [], 0)
    assert len(strict.undecided) + len(strict.outputs) == 400
