from collections import Counter
from itertools import combinations

import networkx as nx

from algorithms.decomposition import network
from algorithms.decomposition import panconesi_srinivasan as ps
from roundwise import load_graph
from tests.algorithms.support import carried, valid


def test_the_decompositions_invariants_hold_at_every_call(monkeypatch):
    calls, real_decompose, real_grow = {}, ps.decompose, ps.grow_trees
    path, trees = {}, {}

    async def decompose(node, label, N, U, p):
        # A node is in one call at each depth, so the chain of arguments names the call.
        chain = path[node.id] = (*path.get(node.id, ()), (N, U))
        place = await real_decompose(node, label, N, U, p)
        calls.setdefault(chain, {})[node.id] = node.degree, place
        path[node.id] = chain[:-1]
        return place

    async def grow(node, is_root, radius):
        tree = await real_grow(node, is_root, radius)
        trees.setdefault(path[node.id], {})[node.id] = tree.root
        return tree

    monkeypatch.setattr(ps, "decompose", decompose)
    monkeypatch.setattr(network, "decompose", decompose)
    monkeypatch.setattr(ps, "grow_trees", grow)
    grid = load_graph("grid:rows=17,cols=17")
    result = valid("decomposition", grid, p=3)
    assert carried(result, "split/rulers/split"), "the call that divides the IDs did not nest"
    assert carried(result, "contract/contract"), "the call that divides the nodes did not nest"
    assert len(trees) > 5
    for chain, root_of in trees.items():
        assert all(
            root_of[v] is not None for v, (degree, *_) in calls[chain].items() if degree >= 3
        )
        assert all(size > 3 for root, size in Counter(root_of.values()).items() if root is not None)
    for chain, nodes in calls.items():
        assert all(
            place.color < ps.budget(*chain[-1], 3).quality.colors for *_, place in nodes.values()
        )
    rulers = set(trees[((289, 289),)].values()) - {None}
    assert all(nx.shortest_path_length(grid, u, v) >= 3 for u, v in combinations(rulers, 2))
