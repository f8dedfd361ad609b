import networkx as nx

from actors.topology import Topology
from roundwise import run


def test_the_order_of_edges_changes_nothing():
    edges = list(nx.karate_club_graph().edges)
    backwards = nx.Graph([(v, u) for u, v in reversed(edges)])
    assert run("matching", nx.Graph(edges)).to_json() == run("matching", backwards).to_json()


def test_loops_and_repeats_are_dropped():
    graph = Topology.from_edges("ab", [("a", "a"), ("a", "b"), ("b", "a")], "pair")
    assert graph.neighbours == [(1,), (0,)]
    assert repr(graph) == "<Topology 'pair': 2 nodes, 1 edges>"
