import math

import networkx as nx
import pytest

from roundwise.graphs import load_graph, load_topology
from tests.roundwise.graphs.support import degrees


def test_forests_are_sparse_with_hubs():
    assert nx.is_tree(load_graph("forests:n=300,k=1,hubs=4"))
    topology = load_topology("forests:n=3000,k=3,hubs=5")
    assert topology.edge_count <= 3 * 2999 and topology.degeneracy <= 5
    assert min(degrees(topology)[:5]) > 700 > 50 > max(degrees(topology)[5:])


@pytest.mark.parametrize("fanout", [0, 1, 5])
def test_hubtree(fanout):
    graph = load_graph(f"hubtree:hubs=12,degree=1000,fanout={fanout},scales=3")
    assert nx.is_tree(graph)
    assert [graph.degree[hub] for hub in range(12)] == [1000] * 4 + [500] * 4 + [250] * 4
    assert max(degree for v, degree in graph.degree if v >= 12) <= 2
    assert sum(v < 12 for v in graph[0]) == fanout


@pytest.mark.parametrize(("n", "d"), [(7, 2), (44, 3), (75, 3), (500, 4), (777, 5)])
def test_girth(n, d):
    graph = load_graph(f"girth:n={n},d={d}")
    assert len(graph) == n and 6 < nx.girth(graph) < math.inf
    assert max(degree for _, degree in graph.degree) == d
    assert 2 * graph.size() / n > 0.78 * d
