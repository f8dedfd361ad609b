from collections import Counter, defaultdict
from itertools import pairwise

import networkx as nx

from actors import Bounds
from algorithms.matching import hkp
from algorithms.matching.pairing import Pairing
from algorithms.maths import ceil_div, ceil_log2
from tests.algorithms.support import valid


def test_each_bipartite_iteration_removes_a_tenth_of_the_edges(monkeypatch):
    left_over, retire = Counter(), Pairing.retire

    async def watched(self, end):
        await retire(self, end)
        left_over[end] += len(self.live) * self.open

    monkeypatch.setattr(Pairing, "retire", watched)
    graph = nx.bipartite.random_graph(40, 40, 0.3, seed=1)
    result = valid("hkp", graph, model="congest", inputs=dict(graph.nodes(data="bipartite")))
    degrees = [2 * len(graph.edges), *left_over.values()]
    assert len(degrees) > 2
    assert all(after <= 0.9 * before for before, after in pairwise(degrees))
    assert result.params["bipartite"]
    assert 10 * result.budget < 1 + hkp.match_hkp_rounds(
        Bounds(80, result.graph.max_degree, 80), False
    )


def test_a_spanner_has_left_degree_one_and_keeps_its_share(monkeypatch):
    graph, kept, split = (
        nx.bipartite.random_graph(60, 60, 0.15, seed=3),
        defaultdict(list),
        hkp.split,
    )

    async def watched(node, *arguments):
        kept[node.id].append(await split(node, *arguments))
        return kept[node.id][-1]

    monkeypatch.setattr(hkp, "split", watched)
    valid("hkp", graph, inputs=dict(graph.nodes(data="bipartite")))
    blocks, spanners = defaultdict(Counter), defaultdict(Counter)
    for v in (v for v in range(60) if graph.degree[v] > 1):
        i, neighbours = ceil_log2(graph.degree[v]), sorted(graph[v])
        calls = kept[v][:i]  # A node left with no edge makes no further call.
        ports = calls[-1] if all(calls) else ()
        assert len(ports) <= 1
        blocks[i].update(neighbours)
        spanners[i].update(neighbours[port] for port in ports)
    assert len(blocks) >= 3
    for i, block in blocks.items():
        assert all(spanners[i][u] <= ceil_div(y, 2**i) for u, y in block.items())
        assert spanners[i].total() >= block.total() / 2 ** (i + 1)
