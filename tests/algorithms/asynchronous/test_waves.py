import networkx as nx
import pytest

from tests.algorithms.support import go
from tests.conformance import GRAPH


@pytest.mark.parametrize("name", ["async-flood", "async-echo"])
def test_a_wave_takes_two_messages_an_edge_and_its_tree_depends_on_the_seed(name):
    results = [go(name, GRAPH, seed=seed) for seed in range(5)]
    assert all(r.status == "valid" and r.messages == 2 * r.graph.edges for r in results)
    assert len({str(r.outputs) for r in results}) > 1


def test_the_echo_counts_each_component_at_its_root():
    graph = nx.disjoint_union(nx.cycle_graph(5), nx.path_graph(3))
    result = go("async-echo", graph, params={"root": 2})
    assert result.reports["size"] == {2: 5, 5: 3} and result.status == "valid"


def test_async_bfs_corrects_a_distance():
    slow = go("async-bfs", "cycle:n=8", delay={(0, 7): 100})
    assert slow.status == "valid" and slow.outputs[7] == 1
    assert slow.messages > go("async-bfs", "cycle:n=8", delay=1).messages
