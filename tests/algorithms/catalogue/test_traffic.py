import warnings

import networkx as nx
import pytest

from roundwise import Notice
from roundwise.runs.plan import make_plan


@pytest.mark.parametrize(
    ("name", "graph", "params", "remedy"),
    [
        ("mis", "star:n=3000", {"phase1_steps": 0}, {"phase2": "linear"}),
        ("arb-mis", "star:n=3000", {"phase1_steps": 0}, {"method": "linear"}),
        ("coloring", "star:n=3000", {"phase1_steps": 0}, {"phase2": "linear"}),
        ("ruling-set", "star:n=3000", {"alpha": 3}, {"alpha": 2}),
        ("decomposition", "cycle:n=2000", {}, {"rename": False}),
        ("decomposition-mis", "bipartite", {"rename": False}, {"p": 2001}),
    ],
)
def test_heavy_traffic_is_announced_with_a_remedy(name, graph, params, remedy):
    if graph == "bipartite":
        graph = nx.complete_bipartite_graph(16, 2000)
    ((key, value),) = remedy.items()
    with pytest.warns(Notice, match=f"million IDs.*{key}={str(value).lower()}"):
        make_plan(name, graph, params=params, ids="random")
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        make_plan(name, graph, params=params | remedy, ids="random")
