import networkx as nx

from algorithms.checkers import optimum
from tests.algorithms.support import subsets


def test_the_search_finds_the_optimum():
    for seed in range(30):
        graph = nx.random_regular_graph(3 + seed % 3, 16, seed)
        cover = 16 - max(map(len, nx.find_cliques(nx.complement(graph))))
        around = [{v, *graph[v]} for v in graph]
        least = len(next(s for s in subsets(graph) if not any(map(s.isdisjoint, around))))
        for sets, best in (list(graph.edges), cover), (around, least):
            assert [optimum.hit_with_fewer(sets, k) for k in (best, best + 1)] == [None, best]
