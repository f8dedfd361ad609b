import warnings

import networkx as nx
import pytest

from actors.errors import Notice
from roundwise.graphs import load_topology, to_networkx


def test_a_multidigraph_is_made_simple_and_left_alone():
    graph = nx.MultiDiGraph([("b", "a"), ("a", "b"), ("a", "b"), ("c", "c")])
    before = graph.copy()
    with pytest.warns(Notice, match=r"directions ignored.*merged \(2\).*dropped \(1\)"):
        topology = load_topology(graph)
    assert (topology.labels, topology.neighbours) == (["a", "b", "c"], [(1,), (0,), ()])
    assert nx.utils.graphs_equal(graph, before)


def test_a_simple_graph_keeps_its_labels_and_positions_without_a_notice():
    graph = nx.Graph([((1, 0), "7"), ("7", 7)])
    nx.set_node_attributes(graph, {(1, 0): [1, 2], "7": (3, 4, 5)}, "pos")
    with warnings.catch_warnings(action="error"):
        assert load_topology(graph).positions is None
    graph.nodes[7]["pos"] = (5, 6)
    again = to_networkx(load_topology(graph))
    assert dict(again.nodes(data="pos")) == {(1, 0): (1, 2), "7": (3, 4), 7: (5, 6)}
    assert set(again["7"]) == {(1, 0), 7}
