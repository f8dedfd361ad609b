import math
from statistics import mean

import networkx as nx
import pytest

from tests.algorithms.support import weakest


@pytest.mark.parametrize("Δ", [8, 64])
def test_the_dominating_set_is_near_the_least(Δ):
    # In a clique all nodes are candidates at once, and only the lottery keeps the set small.
    cliques = nx.disjoint_union_all([nx.complete_graph(Δ + 1)] * 2)
    for graph, least in (cliques, 2), (nx.star_graph(Δ), 1), (nx.complete_bipartite_graph(Δ, Δ), 2):
        results = [weakest("dominating-set", graph, seed) for seed in range(4)]
        assert mean(sum(r.outputs.values()) for r in results) <= least * math.log(Δ + 1)
        assert max(r.rounds for r in results) <= 6 * math.log2(len(graph)) * math.log2(Δ)
