import networkx as nx
import pytest

from roundwise.graphs import load_topology
from tests.algorithms.support import tied, weakest


@pytest.mark.parametrize(("n", "k"), [(20, 1), (40, 2), (80, 2), (40, 4)])
def test_the_spanner_is_quick_and_sparse(n, k):
    result = weakest("baswana-sen", f"complete:n={n}", params={"k": k})
    assert result.limits == {"stretch": 2 * k - 1} and result.rounds <= k * (k + 3) / 2
    assert nx.Graph(result.outputs).size() <= k * n ** (1 + 1 / k)


@pytest.mark.slow
@pytest.mark.parametrize("k", [3, 4, 6])
def test_the_stretch_holds_with_deep_clusters_and_ties(k):
    for seed in range(40):
        graph = load_topology(f"gnp:n=30,p={0.1 + seed / 100},seed={seed}")
        weights = tied("baswana-sen", graph, seed) if seed % 2 else {}
        weakest("baswana-sen", graph, seed, params={"k": k}, **weights)
