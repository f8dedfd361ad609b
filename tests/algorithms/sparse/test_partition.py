import networkx as nx
import pytest

from tests.algorithms.support import unprepared, valid


def test_the_partition_has_several_layers_and_arb_linial_shrinks_the_ids():
    assert max(valid("h-partition", nx.balanced_tree(4, 4)).outputs.values()) >= 4
    assert max(valid("arb-linial", "star:n=300", ids="random").outputs.values()) <= 49


@pytest.mark.parametrize(
    ("name", "params"),
    [
        ("few-rounds-coloring", {"k": 50}),
        ("arb-ruling-set", {}),
        ("arbdefective-coloring", {}),
        ("split-coloring", {"arboricity": 16, "p": 5}),
    ],
)
def test_a_node_that_gets_no_layer_stays_undecided(name, params):
    result = unprepared(name, nx.lollipop_graph(60, 3), **{"arboricity": 1} | params)
    assert result.status == "incomplete" and not result.violations
    assert result.undecided == [*range(60)]
