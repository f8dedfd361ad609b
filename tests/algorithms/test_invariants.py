"""What must hold between a subroutine's rounds, read off its messages."""

from collections import Counter, defaultdict
from itertools import groupby, pairwise

import networkx as nx

from actors.events import Send
from algorithms.coloring.cole_vishkin import cole_vishkin_rounds
from algorithms.matching import hkp
from algorithms.maths import ceil_div, ceil_log2
from algorithms.mis.independent_set import Desire
from roundwise import load_graph
from tests.algorithms.support import recorded, valid

# Its 280 IDs are fewer than Linial's 17² colours, so the reductions start in round 1.
REGULAR, Δ, Q = load_graph("regular:n=280,d=8"), 8, 17


def is_proper(color):
    return all(color[u] != color[v] for u, v in REGULAR.edges)


def colors_by_round(method):
    """The colours announced in each round."""
    _, sends = recorded(Send, "linear-coloring", REGULAR, params={"method": method})
    by_round = groupby(sends, key=lambda send: send.round)
    return {round: {s.node: s.payload.color for s in same} for round, same in by_round}


def test_the_additive_colouring_settles_within_q_rounds_and_then_stays_proper():
    said, held = colors_by_round("additive"), {}
    for round in range(1, Q + 1):
        held |= said.get(round, {})
    assert 3 in said, "nobody had to move twice"
    assert is_proper(held) and max(held.values()) < Q
    assert all(held[v] == v for v in range(Q)), "a node with a = 0 moved"
    assert max(said) > Q
    for round in (r for r in said if r > Q):
        assert all(held[v] == 2 * Q - round for v in said[round])
        held |= said[round]
        assert is_proper(held)
    assert max(held.values()) <= Δ


def test_each_phase_of_kuhn_wattenhofer_halves_a_proper_palette():
    said, m, w = colors_by_round("kuhn-wattenhofer"), len(REGULAR), Δ + 1
    starts = range(1, max(said) + 1, w + 1)
    assert len(starts) == 5
    for start in starts:
        assert is_proper(said[start]) and max(said[start].values()) < m
        m = w * ceil_div(m, 2 * w)


def test_after_its_forests_turn_each_edge_has_a_matched_end():
    result = valid("panconesi-rizzi", REGULAR)
    matched_at = {v: r for v, r in result.decided_at.items() if result.outputs[v] is not None}
    first_turn = 2 + cole_vishkin_rounds(len(REGULAR))
    assert max(matched_at.values()) > first_turn + 12, "only two forests had work"
    for v in REGULAR:
        for f, parent in enumerate(sorted(u for u in REGULAR[v] if u > v), start=1):
            assert min(matched_at.get(end, 10**9) for end in (v, parent)) <= first_turn + 6 * f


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


def test_ghaffaris_exponents_start_at_one_and_move_by_one():
    _, sends = recorded(Send, "ghaffari", REGULAR, params={"c": 9})
    exponents = defaultdict(list)
    for send in sends:
        if type(send.payload) is Desire:
            exponents[send.node].append(send.payload.e)
    assert {history[0] for history in exponents.values()} == {1}
    assert min(map(min, exponents.values())) == 1
    assert {b - a for history in exponents.values() for a, b in pairwise(history)} == {-1, 0, 1}
