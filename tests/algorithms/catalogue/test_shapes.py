import math

import networkx as nx
import pytest

from roundwise import InputError, run

TWO_RINGS = nx.disjoint_union(nx.cycle_graph(3), nx.cycle_graph(3))
NEGATIVE = {"weights": {(0, 1): -2}}


@pytest.mark.parametrize(
    ("name", "graph", "settings", "said"),
    [
        ("lcr", "karate", {}, "lcr needs a ring, but in karate node 0 has degree 16"),
        ("hirschberg-sinclair", TWO_RINGS, {}, "no path leads from 0 to 3"),
        ("lcr", nx.DiGraph([(0, 1), (1, 2), (0, 2)]), {}, "oriented one way round"),
        ("echo", TWO_RINGS, {}, "echo needs a connected graph"),
        ("floodset", "cycle:n=4", {}, "floodset needs a clique"),
        ("floodset", "path:n=2", {"inputs": {0: 1}}, "Node 1 has no input"),
        ("floodset", "path:n=2", {"inputs": {0: 1, 1: "a"}}, "Node 1 has the input 'a'"),
        ("floodset", "path:n=2", {"inputs": {0: math.nan, 1: 0}}, "Node 0 has the input nan"),
        ("bipartite-matching", "cycle:n=5", {}, "needs a bipartite graph"),
        ("bipartite-matching", "path:n=2", {"inputs": {0: 0, 1: 0}}, "on the same side"),
        ("bellman-ford", "path:n=2", NEGATIVE, "0 - 1 has the weight -2"),
        ("baswana-sen", "path:n=2", NEGATIVE, "0 - 1 has the weight -2"),
    ],
)
def test_what_does_not_fit_is_refused_by_name(name, graph, settings, said):
    with pytest.raises(InputError, match=said):
        run(name, graph, **settings)
