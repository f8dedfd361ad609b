import pytest


@pytest.mark.parametrize("name", ["g.adjlist", "g.txt"])
def test_adjacency_list_with_a_blank_line_and_a_lone_node(load, name):
    graph = load("1 2 3\n\n2 3\n3\n4\n", name)
    assert (graph.nodes, graph.edges) == ([1, 2, 3, 4], "1-2 1-3 2-3")
