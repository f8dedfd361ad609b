import math
from itertools import pairwise

import networkx as nx
import pytest

from tests.algorithms.support import SIXTEEN_REGULAR, carried, indexed, open_after, valid


@pytest.mark.parametrize("spec", ["cycle:n=500", SIXTEEN_REGULAR])
def test_the_longest_live_path_shrinks_in_every_oriented_step(spec):
    graph = indexed(spec)
    result = valid("oriented-coloring", graph, model="congest")
    upwards = nx.DiGraph(map(sorted, graph.edges))
    left = [open_after(result, round) for round in range(1, result.rounds + 1, 2)]
    longest = [len(nx.dag_longest_path(upwards.subgraph(nodes))) for nodes in left]
    assert len(longest) > 1 and all(a > b for a, b in pairwise(longest))
    Δ, ℓ = result.graph.max_degree, math.ceil(math.sqrt(3 * math.log2(len(graph))))
    assert result.rounds <= 1 + 2 * (math.ceil(math.log2(Δ)) + 2 * ℓ)
    assert carried(result, "orient") == 2 * len(graph.edges)
