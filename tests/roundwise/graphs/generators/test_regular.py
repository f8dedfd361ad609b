import networkx as nx
import pytest

from roundwise.graphs import generators, load_topology
from tests.roundwise.graphs.support import degrees


@pytest.mark.parametrize(("n", "d"), [(1, 0), (10, 9), (30, 27), (20_000, 3), (660, 640)])
def test_regular(n, d):
    assert degrees(load_topology(f"regular:n={n},d={d}")) == [d] * n


def test_switching_mends_a_dense_pairing():
    ends = generators.regular._paired_and_switched(60, 29, 0).reshape(-1, 2).tolist()
    assert {degree for _, degree in nx.Graph(ends).degree} == {29}
    assert all(u != v for u, v in ends)
