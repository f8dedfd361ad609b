import networkx as nx

from algorithms.matching import fischer
from algorithms.rounds import neighbour_ids
from tests.algorithms.support import probe


def test_fischers_loads_stay_feasible_and_half_the_value_survives():
    graph, k = nx.bipartite.random_graph(40, 40, 0.15, seed=2), 4

    async def host(node):
        ids = await neighbour_ids(node)
        value = await fischer.fractional_matching(node, k)
        rounded = await fischer.round_values(node, node.id < 40, value, k)
        return [{ids[port]: x for port, x in stage.items()} for stage in (value, rounded)]

    stages = probe(host, graph)
    before, after = ({v: sum(stages[v][i].values()) for v in graph} for i in range(2))
    assert all(stages[u][i][v] == stages[v][i][u] for u, v in graph.edges for i in range(2))
    assert all(max(before[u], before[v]) > 2**k / 2 for u, v in graph.edges)
    assert max(before.values()) <= 2**k
    assert set(after.values()) == {0, 2**k}
    assert 2 * sum(after.values()) >= sum(before.values())
