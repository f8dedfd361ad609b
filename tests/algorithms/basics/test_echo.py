import networkx as nx
import pytest

from roundwise.graphs import load_topology
from tests.algorithms.support import weakest


@pytest.mark.parametrize("side", [4, 12])
def test_waves_take_time_in_the_diameter(side):
    graph = load_topology(f"torus:rows={side},cols={side}")
    D, m = side, graph.edge_count
    echo, leader = weakest("echo", graph), weakest("echo-leader", graph)
    assert 2 * D <= echo.rounds <= 2 * D + 1 and echo.messages == 2 * m
    assert echo.statistics == {"nodes_counted": graph.n}
    assert leader.rounds <= 3 * D + 1 and leader.messages <= 2 * m * (D + 2)
    assert leader.outputs[max(leader.ids_by_label, key=leader.ids_by_label.get)]


def test_the_echo_builds_a_bfs_tree_from_the_chosen_root():
    tree = nx.Graph(weakest("echo", "karate", ids="sorted", params={"root": 16}).outputs)
    depths = nx.shortest_path_length(nx.karate_club_graph(), 16)
    assert nx.shortest_path_length(tree, 16) == depths
