import pytest

from tests.algorithms.support import weakest


@pytest.mark.parametrize("Δ", [4, 16])
def test_proposals_take_two_rounds_for_each_port(Δ):
    # With sorted ports, the whole left side courts one node at a time.
    graph = f"bipartite:left={Δ},right={Δ},p=1"
    for name in "bipartite-matching", "vertex-cover":
        assert weakest(name, graph, ports="sorted").rounds == 2 * Δ
        assert weakest(name, f"bipartite:left=60,right=60,p={Δ / 120}").rounds <= 2 * Δ + 6
