import networkx as nx

from algorithms.matching.match import match
from algorithms.matching.pairing import Pairing
from tests.algorithms.support import fresh_rngs, probe, small_cases


@small_cases
def test_match_is_the_figures(seed):
    G = nx.gnp_random_graph(12, 0.25, seed=seed)
    U1, U2 = (set(G), set(G)) if seed % 2 else (set(range(8)), set(range(4, 12)))
    rng = fresh_rngs(G, seed)
    prop = {u: rng[u].choice(sorted(U2 & set(G[u]))) for u in U1 if U2 & set(G[u])}
    F = nx.DiGraph((max(u for u in prop if prop[u] == v), v) for v in set(prop.values()))
    b = {
        v: 0 if not F.in_degree[v] else 1 if not F.out_degree[v] else rng[v].getrandbits(1)
        for v in F
    }
    M = {u: v for u, v in F.edges if (b[u], b[v]) == (0, 1)}

    async def one_call(node):
        pairing = await Pairing.start(node)
        targets = [p for p, id in pairing.ids.items() if id in U2 and node.id in U1]
        await match(pairing, targets, node.id in U2)
        return None if pairing.open else pairing.output

    assert probe(one_call, G, seed=seed) == dict.fromkeys(G) | M | {v: u for u, v in M.items()}
