import networkx as nx
import pytest

from roundwise.graphs import load_topology, to_networkx
from tests.algorithms.support import weakest


@pytest.mark.parametrize("n", [16, 64])
def test_distances_take_linear_time(n):
    for graph in f"path:n={n}", f"cycle:n={n}", f"regular:n={n},d=3":
        D = nx.diameter(to_networkx(load_topology(graph)))
        assert n < weakest("apsp", graph).rounds <= 3 * n + 2 * D
        assert weakest("bellman-ford", graph).rounds == n - 1
