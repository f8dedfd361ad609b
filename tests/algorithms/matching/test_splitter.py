from collections import Counter
from itertools import pairwise

import networkx as nx
import pytest

from algorithms.matching import splitter
from algorithms.rounds import neighbour_ids
from tests.algorithms.support import probe


def regular_bipartite(n, d):
    """Even nodes are left."""
    return nx.Graph((2 * i, 2 * ((i + k * k) % n) + 1) for i in range(n) for k in range(d))


@pytest.mark.parametrize("ell", [4, 8, 16])
def test_the_splitter_halves_and_loses_little(ell, monkeypatch):
    graph, arrows = regular_bipartite(50, 4), splitter.long_arrows
    graph.remove_edges_from(list(graph.edges)[::23])
    seen = Counter()

    async def watched(copy, left, ell):
        out = await arrows(copy, left, ell)
        seen.update(long=1, reversed=out != [left] * copy.degree, both=out == [left, left])
        return out

    async def host(node):
        ids = await neighbour_ids(node)
        return {
            ids[port] for port in await splitter.split(node, [node.ports], node.id % 2 == 0, ell)
        }

    monkeypatch.setattr(splitter, "long_arrows", watched)
    kept = probe(host, graph, model="congest")
    assert seen["long"] and seen["reversed"] and (seen["both"] or ell > 4)
    assert all(v in kept[u] for v in graph for u in kept[v])
    assert all(len(kept[v]) <= (graph.degree[v] + 1) // 2 for v in graph)
    assert sum(map(len, kept.values())) / 2 >= (1 - 3 / ell) * len(graph.edges) / 2


@pytest.mark.parametrize("ell", [2, 4, 8, 16])
def test_arrows_on_a_cycle_grow_to_length_ell(ell):
    async def host(node):
        ids = await neighbour_ids(node)
        out = await splitter.long_arrows(node, node.input, ell)
        return {ids[port] for port in node.ports if out[port]}

    order = [37 * i % 120 for i in range(120)]
    out = probe(host, nx.cycle_graph(order), inputs={v: i % 2 == 0 for i, v in enumerate(order)})
    edges = list(pairwise([*order, order[0]]))
    assert all((v in out[u]) != (u in out[v]) for u, v in edges)
    turns = [
        i for i in range(120) if (edges[i][1] in out[order[i]]) != (order[i] in out[order[i - 1]])
    ]
    assert all(b - a >= ell for a, b in pairwise(turns))


@pytest.mark.parametrize("edges", range(1, 9))
def test_a_short_path_keeps_every_other_edge(edges):
    async def host(node):
        return len(await splitter.split(node, [node.ports], node.id % 2 == 0, 8))

    assert list(probe(host, nx.path_graph(edges + 1)).values()) == [1] * edges + [edges % 2]
