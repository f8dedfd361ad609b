import networkx as nx
import pytest

from tests.roundwise.graphs.support import RANDOM, oriented


@pytest.mark.parametrize(
    "spec", ["tree:n=40", "star:n=5", "balanced:fanout=2,depth=3", "hubtree:hubs=4,degree=3"]
)
def test_trees_point_towards_node_0(spec):
    arcs = oriented(spec)
    assert nx.is_arborescence(arcs.reverse()) and not arcs[0]


@pytest.mark.parametrize("spec", RANDOM)
def test_other_orientations_have_no_cycle(spec):
    assert nx.is_directed_acyclic_graph(oriented(spec))
