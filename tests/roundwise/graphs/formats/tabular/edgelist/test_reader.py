def test_gaps_in_ids_add_no_nodes(load):
    assert load("3 70\n70 900\n").nodes == [3, 70, 900]


def test_ids_from_one_add_no_node(load):
    assert load("1 2\n2 3\n").nodes == [1, 2, 3]


def test_extra_columns_are_ignored_and_errors_name_the_line(load, refusal):
    assert load("1 2 0\n2 3 -1\n").edges == "1-2 2-3"
    assert refusal("1 2 0\n7\n2 3 -1\n").startswith(", line 2: An edge needs two nodes")


def test_konect_bipartite_has_two_id_spaces(load):
    graph = load("% bip unweighted\n% 3 2 2\n1 1\n1 2\n2 2\n", "out.pairs")
    assert graph.edges == "L1-R1 L1-R2 L2-R2"
