import networkx as nx
import pytest

from tests.algorithms.support import weakest


@pytest.mark.parametrize("n", [20, 200])
def test_the_vertex_cover_is_within_three_times_the_least(n):
    result = weakest("vertex-cover", tree := nx.random_labeled_tree(n, seed=n))
    least = len(nx.bipartite.maximum_matching(tree)) // 2  # By Kőnig's theorem.
    assert result.limits == {"ratio": 3} and least < sum(result.outputs.values()) <= 3 * least
