from collections import Counter

import networkx as nx
import pytest

from roundwise.graphs import load_graph, load_topology
from tests.roundwise.graphs.support import RANDOM


@pytest.mark.parametrize("spec", RANDOM)
def test_the_seed_alone_decides(spec):
    default, zero, one = (load_topology(spec + s).fingerprint for s in ("", ",seed=0", ",seed=1"))
    assert default == zero != one


def test_gnp_has_its_expected_size():
    assert load_topology("gnp:n=1000,p=0.01").edge_count == pytest.approx(4995, abs=250)


def test_trees_are_uniform():
    seen = Counter(load_topology(f"tree:n=4,seed={seed}").fingerprint for seed in range(1600))
    assert len(seen) == 4**2 and 65 < min(seen.values()) <= max(seen.values()) < 135
    assert nx.is_tree(load_graph("tree:n=500"))


def test_ba_prefers_high_degrees():
    topology = load_topology("ba:n=2000,m=3")
    assert (topology.edge_count, topology.degeneracy) == (3 * 1997, 3)
    assert topology.max_degree > 60
