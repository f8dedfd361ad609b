import pytest

from roundwise.grading.judging.shrink import _smaller
from roundwise.grading.suites import cases
from roundwise.graphs import load_topology
from roundwise.runs.settings import Settings

pytestmark = pytest.mark.usefixtures("in_empty_folder")


def test_the_suite_varies_seeds_ids_and_labels():
    suite = cases.ordinary_cases("any", range(5, 8), ["sorted", "random"], [])
    assert [case.size for case in suite] == sorted(case.size for case in suite)
    assert {(case.seed, case.ids) for case in suite} == {
        (seed, ids) for seed in (5, 6, 7) for ids in ("sorted", "random")
    }
    graphs = [case.graph for case in suite if case.graph.ascending]
    assert len({graph.fingerprint for graph in graphs if graph.n <= 4}) == 1 + 2 + 8 + 64
    assert len({graph.fingerprint for graph in graphs if graph.name.startswith("star:n=40")}) == 3
    assert len(graphs) < len(suite)
    in_order = cases.ordinary_cases("any", range(1), ["sorted"], [], Settings(ports="sorted"))
    assert all(case.graph.ascending for case in in_order)


@pytest.mark.parametrize("given", [{}, {"weights": "random", "oriented": True, "ports": "random"}])
def test_relabelled_and_smaller_graphs_keep_their_sides(given):
    graph = cases.with_edge_settings(
        load_topology("bipartite:left=3,right=4,p=0.7"), Settings.of(given), 0
    )
    turned = [cases.relabelled(graph, turn, 1) for turn in range(3)]
    smaller = [g for g in _smaller(graph, [0]) if hasattr(g, "sides")]
    assert {g.left for g in turned} == {3} and len(smaller) > graph.n + graph.edge_count
    for g in *turned, *smaller:
        assert all(g.sides[a] != g.sides[b] for a, b in g.edges())
