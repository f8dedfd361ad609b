import networkx as nx

from algorithms.orientation.sinkless import find_route
from tests.algorithms.support import notes


def test_routes_end_at_cycles_and_at_low_degrees():
    assert find_route(0, {0: (1, 2, 3)}) is None
    assert find_route(0, {0: (1, 2, 3), 2: (0, 4)}).ids == (0, 2)
    rows = {0: (1, 8, 9), 1: (0, 2, 3), 2: (1, 4, 5), 3: (1, 6, 4)}
    assert find_route(0, rows).ids == (0, 1, 3, 4, 2, 1)
    # The cage has no short cycle, and the tree none at all.
    for graph in nx.heawood_graph(), nx.balanced_tree(2, 5), nx.balanced_tree(4, 3):
        result, noted = notes("sinkless-orientation", graph, ids="random", ports="random")
        routes = [state["route"] for *_, state in noted if "route" in state]
        assert result.ok and len(routes) > len(graph), "no node changed its route"
