def test_a_count_with_a_caption(load):
    assert load("n 5\ne\n1 2\n0 1\n2 0\n").nodes == [0, 1, 2, 3, 4]
    assert load("hub: 2\n1: hub\n2: 1\n").edges == "1-2 1-hub 2-hub"


def test_counted_nodes_without_an_edge_are_kept(load):
    assert load("5\n3\n0 1\n1 2\n2 0\n").nodes == [0, 1, 2, 3, 4]
    assert load("2024\n1 2\n2 3\n").nodes == [1, 2, 3]
