import networkx as nx
import numpy as np
import pytest

from roundwise.graphs import load_topology
from roundwise.viewer import stress_sgd
from roundwise.viewer.layout import layout


@pytest.mark.parametrize(
    "graph",
    ["path:n=1", "path:n=40", "cycle:n=3", "star:n=30", "complete:n=6", "tree:n=40", "tree:n=900",
     "gnp:n=80,p=0.02", "gnp:n=9,p=0", "geometric:n=100,r=0.2", "karate"],
)  # fmt: skip
@pytest.mark.parametrize("plain", [False, True], ids=["numpy", "plain"])
def test_no_node_hides_another(graph, plain, monkeypatch):
    if plain:
        monkeypatch.setattr("roundwise.viewer.layout._solver", lambda: stress_sgd)
    points = layout(load_topology(graph))
    gaps = np.abs(points[:, None] - points) + 9 * np.eye(len(points))
    assert np.isfinite(points).all() and gaps.min() > (0.1 if plain else 0.2)
    assert np.array_equal(points, layout(load_topology(graph)))


def test_a_grid_without_positions_is_drawn_square():
    graph = load_topology(nx.convert_node_labels_to_integers(nx.grid_2d_graph(6, 9)))
    points = layout(graph)
    ways = np.array([points[u] - points[v] for u, v in graph.edges()])
    assert np.all(np.minimum(abs(ways.real), abs(ways.imag)) < 0.15 * abs(ways))


def test_a_small_tree_hangs_in_layers():
    points = layout(load_topology(nx.balanced_tree(2, 3)))
    assert np.unique(points.imag.round(6), return_counts=True)[1].tolist() == [1, 2, 4, 8]
