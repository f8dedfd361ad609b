import networkx as nx

from tests.algorithms.support import valid


def test_the_partition_has_several_layers_and_arb_linial_shrinks_the_ids():
    assert max(valid("h-partition", nx.balanced_tree(4, 4)).outputs.values()) >= 4
    assert max(valid("arb-linial", "star:n=300", ids="random").outputs.values()) <= 49
