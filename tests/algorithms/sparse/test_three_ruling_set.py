import math

import networkx as nx
import pytest

from roundwise import run
from tests.algorithms.support import carried, degree_within, indexed, notes, radius, rulers, valid


@pytest.mark.parametrize(("c", "stages"), [(6, 1), (0.5, 2), (0.05, 3)])
def test_the_stages_of_the_three_ruling_set(c, stages):
    graph, λ = indexed("forests:n=500,k=2,hubs=4"), 2
    params = {"c": c, "arboricity": λ}
    result, noted = notes("sparse-3-ruling-set", graph, params=params, model="congest")
    assert result.status == "valid" and result.rounds <= result.budget
    members = {v: state for _, v, state in noted if "member" in state}
    stage = {v: state["stage"] for v, state in members.items()}
    assert next(p for p in result.phases if "stages" in p.name).last_round == 3 * stages
    assert all(stage[v] == stage[u] for v, u in graph.subgraph(members).edges)
    assert radius(graph, members) <= 2 and rulers(result) <= set(members)
    assert (None in stage.values()) == (stages == 3)
    if c >= 0.5:
        for name in "M1", "M2":
            part = [v for v, state in members.items() if state["member"] == name]
            assert (part or c < 6) and degree_within(graph, part) <= 2 * λ * c * math.log2(500)
        assert not result.shattering.fallbacks


def test_the_low_degrees_have_their_mis_first():
    graph = indexed("gnp:n=100,p=0.06")
    result = valid("sparse-3-ruling-set", graph)
    M2 = {v for v, degree in graph.degree if degree**2 <= result.graph.max_degree}
    assert nx.is_dominating_set(graph.subgraph(M2), rulers(result) & M2)
    assert rulers(result) - M2


@pytest.mark.parametrize(
    ("spec", "params"),
    [
        ("complete:n=12", {"c": 1e-3}),
        ("grid:rows=8,cols=8", {"phase1_steps": 0, "component_bound": 1}),
    ],
    ids=["degree", "size"],
)
def test_a_false_bound_is_retried_after_both_sets_unless_the_run_is_strict(spec, params):
    result = valid("sparse-3-ruling-set", spec, model="congest", **params)
    assert carried(result, "members/rest") and result.shattering.fallbacks
    strict = run("sparse-3-ruling-set", spec, params=params | {"strict": True})
    assert strict.status == "incomplete" and not strict.violations
