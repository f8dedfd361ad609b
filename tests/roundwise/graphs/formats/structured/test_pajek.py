def test_pajek_joins_its_sections(load):
    graph = load('*Vertices 3\n*Arcs :1 "likes"\n1 2\n*Arcs :2 "knows"\n2 3\n')
    assert (graph.nodes, graph.edges) == ([1, 2, 3], "1-2 2-3")


def test_pajek_needs_no_vertex_lines(load):
    assert load("*Vertices 5\n*Edges\n1 2\n").nodes == [1, 2, 3, 4, 5]
