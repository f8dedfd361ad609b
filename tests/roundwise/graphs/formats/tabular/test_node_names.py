def test_whole_numbers_saved_as_floats_keep_their_order(load):
    graph = load("2.000000e+00 1.000000e+01\n1.000000e+01 3.000000e+00\n")
    assert (graph.nodes, graph.edges) == ([2, 3, 10], "2-10 3-10")
    assert "such as '2.000000e+00' as 2" in graph.notices
