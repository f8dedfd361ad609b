import math

import networkx as nx
import pytest

from actors import Bounds
from algorithms.matching.pairing import Pairing
from algorithms.sparse.reduction import Reduction, Sorted
from roundwise import load_graph
from tests.algorithms.support import notes, valid


@pytest.mark.parametrize("λ", [1, 3, 1000])
@pytest.mark.parametrize("above", [1, 10**6, 10**60])
def test_the_iterations_are_the_fewest_that_empty_H_at_the_rate_of_the_proof(λ, above):
    n, t = 2**1000, above * (5 * λ) ** 8
    iterations = Reduction(λ, t).iterations(Bounds(n, n - 1, n))
    gain = math.log((t ** (1 / 7) - λ) / (5 * λ))
    assert (iterations - 1) * gain < math.log(n) <= iterations * gain
    assert iterations > (56 if above == 1 else 7) * math.log(n, t)


def test_a_t_below_the_theorem_gets_56_log_t_n_iterations():
    result = valid("degree-reduction", "star:n=64", t=8)
    assert len(result.statistics["remaining_degree"]) == 1 + 56 * 2


def remaining_degree(graph, result):
    gone = {v for v, output in result.outputs.items() if output is not None and output is not False}
    if result.params["goal"] == "mis":
        gone |= nx.node_boundary(graph, gone)
    return max((d for _, d in graph.subgraph(set(graph) - gone).degree), default=0)


@pytest.mark.parametrize("goal", ["mis", "matching"])
def test_degree_reduction_reports_the_degree_that_it_leaves(goal):
    graph = load_graph("forests:n=600,k=2,hubs=3")
    result = valid("degree-reduction", graph, model="congest", goal=goal, t=30, arboricity=2)
    degrees = result.statistics["remaining_degree"]
    assert degrees[0] == result.graph.max_degree > 60 >= degrees[-1]
    assert degrees[-1] == remaining_degree(graph, result)
    assert valid("degree-reduction", graph, goal=goal).rounds <= 1, "the theorem's t cannot fire"


@pytest.mark.slow
@pytest.mark.parametrize("goal", ["mis", "matching"])
def test_degree_reduction_on_the_internet(goal, shared):
    graph = load_graph(shared / "graphs" / "as-caida20070917.txt")
    assert remaining_degree(graph, valid("degree-reduction", graph, goal=goal, t=4)) < 1452 / 10


def test_degree_reduction_sorts_nodes_as_the_proof_does():
    # With tλ = 8: hub 0 has only hubs around it, and hubs 100 to 106 share their neighbours.
    graph = nx.star_graph(8)
    graph.add_edges_from((hub, 1000 * hub + leaf) for hub in range(1, 9) for leaf in range(8))
    graph.add_edges_from((hub, leaf) for hub in range(100, 107) for leaf in range(200, 208))
    params = {"goal": "matching", "t": 2, "arboricity": 4, "phase1_steps": 1}
    result, noted = notes("degree-reduction", graph, params=params)
    role = {sorted(graph)[v]: state["role"] for _, v, state in noted if "role" in state}
    assert role[0] == "J"
    assert all(role[hub] == "H'" and result.outputs[hub] for hub in range(1, 9))
    assert all(role[hub] == "B_H'" and not result.outputs[hub] for hub in range(100, 107))
    assert {role.get(leaf) for leaf in range(200, 207)} >= {"B_S"}
    assert sum(role.get(1000 + leaf) == "S" for leaf in range(8)) == 4


def test_a_good_hub_to_which_nobody_proposes_stays_open():
    # In a run this has a chance below 2^-32, so the nodes are sorted by hand.
    async def host(node):
        pairing, is_hub = await Pairing.start(node), node.id < 2
        await Reduction(1, 4)._match(pairing, Sorted(is_hub, [*node.ports], [], not is_hub))
        return None if pairing.open else pairing.output

    open_hubs = set()
    for seed in range(8):
        result, noted = notes(host, nx.complete_bipartite_graph(2, 2), seed=seed)
        assert not any("role" in state for *_, state in noted), "a hub was bad"
        open_hubs.add([result.outputs[0], result.outputs[1]].count(None))
    assert open_hubs == {0, 1}
