import networkx as nx
import pytest

from roundwise import run
from tests.algorithms.support import carried, valid


@pytest.mark.parametrize("name", ["tree-mis", "girth-mis"])
def test_all_three_parts_are_solved(name):
    # After one scale, the inner nodes of the wide tree are bad, and those of the narrow one high.
    forest = nx.disjoint_union_all(
        [nx.balanced_tree(7, 3), nx.balanced_tree(3, 5), nx.path_graph(30)]
    )
    result = valid(name, forest, low_degree=2, crowd=0, scale_steps=1, phase1_steps=1)
    assert set(result.reports["part"].values()) == {"low", "high", "bad"}
    assert carried(result, "phase2/low") and carried(result, "phase2/bad")
    assert result.shattering.fallbacks == (name == "girth-mis")
    # A high node outlasts the low pass only if each low neighbour has one that joins first.
    assert carried(valid(name, "tree:n=2000", low_degree=2, phase1_steps=0), "phase2/high")


def test_v_hi_does_not_wait_for_retries_that_v_lo_might_need():
    result = valid("girth-mis", "star:n=200", phase1_steps=0)
    assert result.rounds < 2000 and not result.shattering.fallbacks


@pytest.mark.parametrize("phase2", ["decomposition", "linear"])
def test_v_lo_and_v_hi_retry_in_turns(phase2):
    # Hubs in a row, with short tails whose ends join, and one long tail.
    graph = nx.path_graph(40)
    for hub in range(40):
        nx.add_path(graph, [hub, len(graph) + 1, len(graph)])
    nx.add_path(graph, [0, *range(len(graph), len(graph) + 30)])
    params = {"low_degree": 2, "phase1_steps": 0, "component_bound": 1, "phase2": phase2}
    result = valid("girth-mis", graph, **params)
    assert {result.reports["part"][v] for v in result.reports["fallbacks"]} == {"low", "high"}
    strict = run("girth-mis", graph, params=params | {"strict": True}, engine="direct")
    assert (strict.status, strict.violations, strict.shattering.fallbacks) == ("incomplete", [], 0)
