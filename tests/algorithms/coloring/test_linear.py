from collections import Counter
from itertools import groupby

from actors.events import Send
from algorithms.coloring import linear
from algorithms.maths import ceil_div
from tests.algorithms.support import EIGHT_REGULAR, recorded, valid

# The 280 IDs of EIGHT_REGULAR are fewer than Linial's 17² colours, so reductions start at once.
Δ, Q = 8, 17


def test_every_level_of_bek_has_half_the_degree(monkeypatch):
    seen, real = Counter(), linear.bek

    async def watched(node, φ, m, Δ):
        assert node.degree <= Δ
        seen[Δ] += node.degree
        color = await real(node, φ, m, Δ)
        assert color <= Δ
        return color

    monkeypatch.setattr(linear, "bek", watched)
    valid("linear-coloring", "regular:n=300,d=40", ids="random", method="bek")
    assert list(seen) == [40, 20, 10, 5, 2, 1, 0]
    assert seen[20] > 0


def is_proper(color):
    return all(color[u] != color[v] for u, v in EIGHT_REGULAR.edges)


def colors_by_round(method):
    """The colours announced in each round."""
    _, sends = recorded(Send, "linear-coloring", EIGHT_REGULAR, params={"method": method})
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
    said, m, w = colors_by_round("kuhn-wattenhofer"), len(EIGHT_REGULAR), Δ + 1
    starts = range(1, max(said) + 1, w + 1)
    assert len(starts) == 5
    for start in starts:
        assert is_proper(said[start]) and max(said[start].values()) < m
        m = w * ceil_div(m, 2 * w)


def test_under_a_false_degree_the_additive_colouring_still_ends_on_time():
    # With Δ = 1 there are three colours, and nodes 0 to 2 hold them all.
    async def host(node):
        await linear.additive(node, node.id, 4, 1)
        return node.round

    result, sends = recorded(Send, host, "complete:n=4")
    assert [send.payload.color for send in sends if send.node == 3][:3] == [0, 1, 2]
    assert set(result.outputs.values()) == {linear.additive_rounds(4, 1)}
