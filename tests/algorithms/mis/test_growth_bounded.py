from collections import defaultdict

import pytest

from algorithms.mis import growth_bounded
from algorithms.mis.growth_bounded import competitions
from tests.algorithms.support import go, indexed, notes, valid


def test_the_number_of_competitions():
    assert [competitions(U) for U in (1, 3, 4, 5, 2025, 2**64)] == [2, 2, 2, 3, 5, 5]


@pytest.mark.parametrize(
    ("spec", "ids"),
    [
        ("grid:rows=16,cols=16", "sorted"),
        ("geometric:n=300,r=0.13", "random"),
        ("path:n=3", "sorted"),
    ],
)
def test_rulers_and_the_ruled_in_growth_bounded_graphs(spec, ids):
    graph = indexed(spec)
    result, noted = notes("growth-bounded-mis", graph, ids=ids)
    assert result.status == "valid"
    length = result.budget // len(graph)
    assert result.rounds <= 4 * length
    roles, r, rulers = {}, {}, {}
    for round, v, state in noted:
        r[v] = state.get("r", r.get(v))
        if role := state.get("role"):
            roles[round // length, v] = role
            if role == "ruler":
                rulers[round // length, v] = round, r[v]
    for (phase, v), role in roles.items():
        assert role != "competitor" or result.decided_at[v] <= (phase + 1) * length
    for (phase, v), how in rulers.items():
        assert result.decided_at[v] > (phase + 1) * length and (phase + 1, v) in roles
        assert all(rulers.get((phase, u), how) == how for u in graph[v])
        assert not any((phase + 1, u) in roles for u in graph[v] if (phase, u) not in rulers)
    restarts = [v for phase, v in roles if phase and (phase - 1, v) not in rulers]
    assert spec != "grid:rows=16,cols=16" or (rulers and restarts)


def test_a_competition_counts_only_those_who_still_compete():
    graph = indexed("geometric:n=300,r=0.1")
    result, noted = notes("growth-bounded-mis", graph, ids="random")
    r, scores = result.ids_by_label, defaultdict(dict)
    for round, v, state in noted:
        if "r" in state and round < result.budget // len(graph):
            scores[round][v] = state["r"]
    for _, now in sorted(scores.items()):
        least = {v: min([r[v], *(r[u] for u in graph[v] if u in now)]) for v in now}
        assert now == {v: (r[v] ^ least[v]).bit_length() for v in now}
        r = now
    assert len(scores) > 1


@pytest.mark.slow
@pytest.mark.parametrize("spec", ["path:n=20000", "grid:rows=140,cols=140"])
@pytest.mark.parametrize("ids", ["sorted", "random"])
def test_the_phases_do_not_grow_with_a_grid(spec, ids):
    result = valid("growth-bounded-mis", spec, ids=ids)
    assert result.rounds <= 5 * result.budget // result.graph.nodes


def test_a_node_that_outlasts_the_competitions_competes_again(monkeypatch):
    outlasted, compete = [], growth_bounded._compete

    async def watched(I):
        if (role := await compete(I)) is None and I.open:
            outlasted.append(I.node.id)
        return role

    monkeypatch.setattr(growth_bounded, "_compete", watched)
    valid("growth-bounded-mis", "path:n=300", ids="random")
    assert not outlasted
    monkeypatch.setattr(growth_bounded, "competitions", lambda id_bound: 1)
    assert go("growth-bounded-mis", "path:n=300", ids="random").status == "valid" and outlasted
