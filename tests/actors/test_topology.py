import networkx as nx

from roundwise import run


def test_the_order_of_edges_changes_nothing():
    edges = list(nx.karate_club_graph().edges)
    backwards = nx.Graph([(v, u) for u, v in reversed(edges)])
    assert run("matching", nx.Graph(edges)).to_json() == run("matching", backwards).to_json()
