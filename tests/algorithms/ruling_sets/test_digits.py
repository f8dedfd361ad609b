import networkx as nx
import pytest

from algorithms.coloring.linial import linial_schedule
from algorithms.ruling_sets.digits import Digits
from roundwise import run
from tests.algorithms.support import indexed, left_after, radius, rulers, valid


@pytest.mark.parametrize("method", ["sweep", "minima"])
def test_each_digit_makes_neighbours_agree_and_costs_little_distance(method):
    graph = indexed("regular:n=250,d=8")
    result = valid("digit-ruling-set", graph, model="congest", method=method, beta=2)
    assert linial_schedule(250, 8) == ((), 250)  # So the colours are the IDs.
    m, B = (2, 16) if method == "sweep" else (4, 4)
    length, reach = (B - 1, 1) if method == "sweep" else (1, B - 1)
    assert (result.budget, result.limits["beta"]) == (m * length, m * reach)
    for i in range(1, m + 1):
        candidates = left_after(result, i * length)
        assert all((v - u) % B**i == 0 for v, u in graph.subgraph(candidates).edges)
        assert radius(graph, candidates) <= i * reach
    assert radius(graph, rulers(result)) >= 2


def test_one_digit_is_an_mis_and_minima_go_as_far_as_their_base():
    assert run("digit-ruling-set", "ba:n=99,m=3", params={"beta": 1}, problem="mis").ok
    result = valid("digit-ruling-set", path := nx.path_graph(16), method="minima", beta=1)
    assert Digits.of(16, 2).B == 4 and radius(path, rulers(result)) >= 3
