import pytest

from roundwise import run
from tests.algorithms.support import notes


@pytest.mark.parametrize("name", ["one-round-coloring", "few-rounds-coloring"])
def test_too_few_draws_leave_nodes_undecided_and_the_rest_proper(name):
    params = {"x": 1} if name == "one-round-coloring" else {"x": 1, "k": 50}
    result = run(name, "cycle:n=500", params=params, engine="direct")
    assert result.status == "incomplete" and not result.violations
    assert 40 < len(result.undecided) < 250


def test_few_rounds_go_by_the_arboricity_and_not_the_degree():
    graph = "forests:n=2000,k=3,hubs=10"
    result, noted = notes("few-rounds-coloring", graph, params={"k": 4, "arboricity": 3})
    assert result.status == "valid" and result.rounds <= 2 * 4 + 1
    assert result.limits["palette"] == 1056 and result.graph.max_degree > 300
    assert {state["layer"] for *_, state in noted} == {1, 2}
