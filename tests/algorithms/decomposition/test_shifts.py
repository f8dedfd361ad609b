import math

import networkx as nx
import pytest

from algorithms.decomposition.shifts import HOP
from roundwise import load_graph
from tests.algorithms.support import (
    GRID,
    THREE_SHAPES,
    clusters,
    color_count,
    noted_by_phase,
    valid,
)


def offers(graph, shift):
    """For each node, the offers that reach it, the best first."""
    hops = dict(nx.all_pairs_shortest_path_length(graph.subgraph(shift)))
    return {
        v: sorted(((shift[u] - d, u) for u, d in hops[v].items() if d <= shift[u]), reverse=True)
        for v in shift
    }


@pytest.mark.parametrize("cap", [None, 2])
@pytest.mark.parametrize("spec", THREE_SHAPES)
def test_the_shifts_are_their_definitions(spec, cap):
    graph = load_graph(spec)
    result, (shift,) = noted_by_phase("mpx-clustering", spec, "shift", cap=cap)
    assert result.outputs == {v: best[0][1] for v, best in offers(graph, shift).items()}
    assert result.rounds == result.budget == (cap or math.ceil(15 * math.log(len(graph))))
    assert not cap or max(shift.values()) == cap

    result, phases = noted_by_phase("elkin-neiman", spec, "shift", cap=cap)
    expected = {}
    for color, shift in enumerate(phases, 1):
        assert shift.keys() == graph.nodes - expected.keys()
        for v, best in offers(graph, shift).items():
            if best[0][0] - [*best, (0,)][1][0] > 1:
                expected[v] = [best[0][1], color]
    assert result.outputs == expected
    assert all(centre in members for (centre, _), members in clusters(result).items())
    if cap:
        assert max(phases[0].values()) == cap and len(clusters(result)) == len(graph)
    else:
        assert color_count(result) <= 3 * math.log2(len(graph))
        assert result.rounds == 2 * math.ceil(6 * math.log(len(graph))) * color_count(result)


@pytest.mark.parametrize("beta", [0.01, 0.2, 1])
def test_mpx_cuts_few_edges_and_fits_congest(beta):
    graph, cut = load_graph(GRID), 0
    for seed in range(4):
        centre = valid("mpx-clustering", GRID, seed=seed, model="congest", beta=beta).outputs
        cut += sum(centre[u] != centre[v] for u, v in graph.edges)
    assert cut <= 4 * len(graph.edges) * (1 - math.exp(-beta * (1 + 1 / HOP)))
    valid("mpx-clustering", "path:n=6", model="congest", beta=beta, ids="random")
