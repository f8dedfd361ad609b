import math

import networkx as nx
import pytest

from roundwise import load_graph, run
from tests.algorithms.support import (
    GRID,
    THREE_SHAPES,
    clusters,
    color_count,
    noted_by_phase,
    valid,
)


@pytest.mark.parametrize("cap", [None, 2])
@pytest.mark.parametrize("spec", THREE_SHAPES)
def test_linial_saks_is_its_definition(spec, cap):
    graph = load_graph(spec)
    result, phases = noted_by_phase("linial-saks", spec, "radius", cap=cap)
    B, expected = cap or math.ceil(math.log2(len(graph))) + 2, {}
    for color, r in enumerate(phases, 1):
        assert r.keys() == graph.nodes - expected.keys()
        for v, hops in nx.all_pairs_shortest_path_length(graph.subgraph(r), B):
            centre = max(u for u in hops if hops[u] <= r[u])
            if hops[centre] < r[centre]:
                expected[v] = [centre, color]
    assert result.outputs == expected
    assert result.rounds == B * color_count(result) <= B * 3 * math.log(len(graph), 4 / 3)
    assert not cap or max(phases[0].values()) == cap


def test_linial_saks_is_only_weak():
    result, graph = valid("linial-saks", GRID), load_graph(GRID)
    found = clusters(result)
    assert any(not nx.is_connected(graph.subgraph(members)) for members in found.values())
    assert any(centre not in members for (centre, _), members in found.items())
    assert len({centre for centre, _ in found}) < len(found)
    assert run("linial-saks", GRID, problem="decomposition").status == "invalid"
