from collections import Counter, defaultdict

import pytest

from actors import Signal
from tests.algorithms.support import indexed, mail, notes, valid


@pytest.mark.parametrize(("name", "step"), [("luby-degree", 3), ("alon-babai-itai", 4)])
def test_marking_goes_by_the_true_live_degree(name, step):
    graph = indexed("regular:n=300,d=8")
    result, noted = notes(name, graph)
    assert result.status == "valid" and 3 <= result.rounds / step <= 15
    for round, v, state in noted:
        assert (round - 1) % step == 0
        assert state["d"] == sum(result.decided_at[u] > round for u in graph[v])
    chance = sum(state["marked"] for round, _, state in noted if round == 1) / 300
    assert chance == pytest.approx(1 / 16 if step == 3 else 1 / 8, rel=0.4)


@pytest.mark.parametrize("spec", ["complete:n=40", "ba:n=200,m=3"])
def test_luby_keeps_the_marked_nodes_that_are_largest_by_degree_and_id(spec):
    graph, conflicts = indexed(spec), 0
    for seed in range(8):
        result, noted = notes("luby-degree", graph, seed=seed)
        rank = {(r, v): (state["d"], v) for r, v, state in noted if state["marked"]}
        for (r, v), mine in rank.items():
            rivals = [rank[r, u] for u in graph[v] if (r, u) in rank]
            joined = result.outputs[v] and result.decided_at[v] == r + 1
            assert joined == all(mine > other for other in rivals)
            conflicts += len(rivals)
    assert conflicts


def test_alon_babai_itai_settles_each_conflict_once_in_favour_of_the_degree():
    assert {valid("alon-babai-itai", "path:n=2", seed=s).rounds for s in range(8)} == {4}
    graph, favoured, lost_and_won = indexed("ba:n=600,m=2"), Counter(), 0
    result, noted = notes("alon-babai-itai", graph)
    marked = {(r + 2, v): state["d"] for r, v, state in noted if state["marked"]}
    sent = mail("alon-babai-itai", graph)[1]
    verdicts = {key: said for key, said in sent.items() if said in (Signal.KEEP, Signal.DROP)}
    assert set(verdicts) == {
        (r, v, u) for r, v in marked for u in graph[v] if v < u and (r, u) in marked
    }
    fates = defaultdict(set)
    for (r, v, u), verdict in verdicts.items():
        winner, loser = (v, u) if verdict is Signal.DROP else (u, v)
        fates[r, winner].add("won")
        fates[r, loser].add("lost")
        favoured[marked[r, winner] > marked[r, loser]] += marked[r, winner] != marked[r, loser]
    for r, v in marked:
        assert (result.outputs[v] and result.decided_at[v] == r) == ("lost" not in fates[r, v])
        lost_and_won += len(fates[r, v]) == 2
    assert lost_and_won and favoured[True] > 1.5 * favoured[False]
