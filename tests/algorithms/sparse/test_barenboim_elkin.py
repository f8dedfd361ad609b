import attrs
import networkx as nx
import pytest

from actors import Bounds
from algorithms.catalogue import catalogue
from algorithms.sparse.partition import Partition
from roundwise import run
from tests.algorithms.support import indexed, notes, valid


def test_the_tradeoff_colours_properly_in_groups():
    graph, known = indexed("ba:n=400,m=5"), Bounds(400, 399, 400)
    result, noted = notes("barenboim-elkin-mis", graph, params={"method": "tradeoff"})
    color = {v: state["color"] for _, v, state in noted if "color" in state}
    assert all(color[v] != color[u] for v, u in graph.edges)
    assert Partition(5, 15).layers(known) == 13
    assert {c // 16 for c in color.values()} == set(range(4))
    assert len({state["layer"] for *_, state in noted if "layer" in state}) > 2
    assert result.status == "valid"
    assert result.rounds < valid("barenboim-elkin-mis", graph).rounds * 0.7


@pytest.mark.parametrize("name", ["barenboim-elkin-mis", "barenboim-elkin-matching"])
def test_too_small_an_arboricity_is_incomplete_and_never_invalid(name):
    entry = attrs.evolve(catalogue()[name], prepare=None)
    for method in entry.parameters["method"].choices:
        params = {"method": method, "arboricity": 1}
        result = run(entry, nx.lollipop_graph(12, 5), params=params, engine="direct")
        assert result.status == "incomplete" and not result.violations
        assert result.outputs
