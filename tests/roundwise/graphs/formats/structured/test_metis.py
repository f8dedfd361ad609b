import pytest


@pytest.mark.parametrize("name", ["g.graph", "g"])
@pytest.mark.parametrize(
    "text",
    [
        "4 2\n2\n1 4\n\n2\n",
        "% weights on edges\n4 2 1\n2 3\n1 3 4 1\n\n2 1\n",
        "4 2 10\n3 2\n3 1 4\n1\n3 2\n",
        "4 2 011 2\n3 3 2 3\n3 3 1 3 4 1\n1 1\n% a remark\n3 3 2 1\n",
        "4 2 111\n1 3 2 3\n1 3 1 3 4 1\n1 1\n1 3 2 1\n",
        "4 2 100\n3 2\n3 1 4\n1\n3 2\n",
    ],
)
def test_metis_blank_lines_and_weights(load, text, name):
    graph = load(text, name)
    assert (graph.nodes, graph.edges, graph.notices) == ([1, 2, 3, 4], "1-2 2-4", "")
