import networkx as nx

from algorithms.coloring.one_shot import one_shot_coloring
from algorithms.coloring.palette import Palette
from tests.algorithms.support import fresh_rngs, probe, small_cases


@small_cases
def test_one_shot_coloring_is_the_figures(seed):
    G = nx.gnp_random_graph(12, 0.25, seed=seed)
    rng = fresh_rngs(G, seed)
    pick = {v: rng[v].choice(range(1, G.degree[v] + 2)) for v in G}
    keeps = {v: all(v > u for u in G[v] if pick[u] == pick[v]) for v in G}

    async def one_call(node):
        await one_shot_coloring(palette := await Palette.start(node))
        return None if palette.open else palette.color

    assert probe(one_call, G, seed=seed) == {v: pick[v] if keeps[v] else None for v in G}
