import pytest


@pytest.mark.parametrize(
    "text",
    [
        "p edge 3 1\ne 1 2\n",
        "c\np col 3 1\nn 1 5\ne 1 2\n",
        "p sp 3 1\na 1 2 40\n",
        "p tw 3 1\n1 2\n",
        "p ds 3 1\nc a remark\n1 2\n",
    ],
)
def test_dimacs_dialect_comes_from_the_p_line(load, text):
    graph = load(text, "g.gr")
    assert (graph.nodes, graph.edges) == ([1, 2, 3], "1-2")
