import math
from itertools import combinations

import networkx as nx
import pytest

from roundwise.graphs import load_graph, load_topology
from tests.roundwise.graphs.support import oriented


@pytest.mark.parametrize(
    ("spec", "expected"),
    [
        ("path:n=9", nx.path_graph(9)),
        ("path:n=0", nx.Graph()),
        ("cycle:n=9", nx.cycle_graph(9)),
        ("star:n=9", nx.star_graph(8)),
        ("complete:n=9", nx.complete_graph(9)),
        ("gnp:n=9,p=1", nx.complete_graph(9)),
        ("gnp:n=9,p=0", nx.empty_graph(9)),
        (" Grid: rows = 3, cols=4,", nx.convert_node_labels_to_integers(nx.grid_2d_graph(3, 4))),
        ("karate", nx.karate_club_graph()),
        ("torus:rows=3,cols=4", nx.convert_node_labels_to_integers(nx.grid_2d_graph(3, 4, True))),
        ("hypercube:d=4", nx.convert_node_labels_to_integers(nx.hypercube_graph(4))),
        ("hypercube:d=0", nx.empty_graph(1)),
        ("balanced:fanout=3,depth=3", nx.balanced_tree(3, 3)),
        ("balanced:fanout=1,depth=3", nx.path_graph(4)),
        ("bipartite:left=2,right=5,p=1", nx.complete_bipartite_graph(2, 5)),
        ("bipartite:left=2,right=0,p=1", nx.empty_graph(2)),
        ("cover:k=1,of=grid:rows=1,cols=4", nx.path_graph(4)),
    ],
)
def test_fixed_graphs(spec, expected):
    graph = load_graph(spec)
    assert list(graph) == list(expected) and graph.name == spec
    assert set(map(frozenset, graph.edges)) == set(map(frozenset, expected.edges))


def test_positions():
    assert load_graph("grid:rows=3,cols=4").nodes[6]["pos"] == (2, 1)
    topology = load_topology("geometric:n=200,r=0.13")
    at = topology.positions
    near = [(u, v) for u, v in combinations(range(200), 2) if math.dist(at[u], at[v]) <= 0.13]
    assert list(topology.edges()) == near


def test_lines_and_rings_point_to_the_next_label():
    assert set(oriented("path:n=3").edges) == {(0, 1), (1, 2)}
    assert set(oriented("cycle:n=3").edges) == {(0, 1), (1, 2), (2, 0)}
    assert set(oriented("torus:rows=3,cols=4")[11]) == {8, 3}
    assert all(v < 3 <= u for v, u in oriented("bipartite:left=3,right=9,p=0.5").edges)
