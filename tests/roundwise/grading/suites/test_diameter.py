import networkx as nx
import pytest

from roundwise.graphs import load_topology

pytestmark = pytest.mark.usefixtures("in_empty_folder")


def test_the_diameter_is_exact():
    from roundwise.grading.suites.diameter import diameter

    graphs = [nx.gnp_random_graph(25, k / 200, seed=k) for k in range(60)]
    for graph in *graphs, nx.cycle_graph(9), nx.grid_2d_graph(4, 7):
        parts = map(graph.subgraph, nx.connected_components(graph))
        assert diameter(load_topology(graph)) == max(map(nx.diameter, parts))
