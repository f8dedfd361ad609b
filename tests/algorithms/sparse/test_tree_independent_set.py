import networkx as nx
import pytest

from algorithms.mis.standing import Standing
from algorithms.sparse.tree_independent_set import TreeIndependentSet
from tests.algorithms.support import carried, notes, valid


def tree_of_hubs():
    """A root with 40 hubs below it, on whom leaves and smaller hubs hang."""
    tree = nx.star_graph(40)
    for hub in range(1, 41):
        for child in range(len(tree), len(tree) + 4 + hub % 3 * 12):
            tree.add_edge(hub, child)
            tree.add_edges_from((child, leaf) for leaf in range(len(tree), len(tree) + child % 7))
    return nx.convert_node_labels_to_integers(tree)


@pytest.mark.parametrize("per_scale", [0, 1])
def test_invariant_8_1_holds_after_each_scale(per_scale):
    tree = tree_of_hubs()
    Δ = max(d for _, d in tree.degree)
    figure = TreeIndependentSet(Δ, low=4, crowd=1, per_scale=per_scale)

    async def host(node):
        await figure.run(Standing(node))

    _, noted = notes(host, tree)
    assert len(figure.scales()) >= 3
    assert any(state.get("bad") for *_, state in noted) or per_scale
    assert any(state.get("priority") == 0 for *_, state in noted) or not per_scale
    for k in range(1, len(figure.scales()) + 1):
        G_IB = tree.subgraph(v for _, v, state in noted if state.get("scales_survived") == k)
        assert len(G_IB) or k > 2
        for v in G_IB:
            assert sum(G_IB.degree[w] > Δ / 2**k for w in G_IB[v]) <= Δ / 2 ** (k + 2)


def test_the_papers_own_thresholds_give_two_scales_on_large_hubs():
    assert TreeIndependentSet.for_trees(268).scales() == []
    assert TreeIndependentSet.for_trees(1000).scales() == [25, 25]
    assert carried(valid("tree-mis", "hubtree:hubs=2,degree=1000"), "phase1/tree-independent-set")
