import networkx as nx
import pytest

from algorithms.mis import clustering
from roundwise import load_graph, run
from tests.algorithms.support import LARGE_GRID, carried, notes, valid


@pytest.mark.parametrize("phase2", ["decomposition", "rozhon-ghaffari"])
def test_ghaffari_with_sampled_rulers_and_the_retry_for_nodes_that_they_miss(phase2):
    given = {"rulers": "sampled", "phase2": phase2, "phase1_steps": 0, "component_bound": 60}
    result = valid("ghaffari", "regular:n=60,d=4", c=1, ids="random", **given)
    assert carried(result, "sample") and not result.shattering.fallbacks
    # With this c, too many sampled nodes can be left for any of them to take a colour.
    unlucky = {"c": 0.01, "seed": 138}
    assert valid("ghaffari", "complete:n=16", **unlucky, **given).shattering.fallbacks == 1
    strict = given | {"c": 0.01, "strict": True}
    assert run("ghaffari", "complete:n=16", seed=138, params=strict).status == "incomplete"


def test_every_step_of_the_mis_runs_through_decided_relays(monkeypatch):
    degrees, relays = [], []
    find_place, grow_trees = clustering.find_place, clustering.grow_trees

    async def watched_place(star, p):
        degrees.append(star.degree)
        return await find_place(star, p)

    async def watched_trees(C, is_root, radius):
        tree = await grow_trees(C, is_root, radius)
        relays.append((tree, C.host.decided))
        return tree

    monkeypatch.setattr(clustering, "find_place", watched_place)
    monkeypatch.setattr(clustering, "grow_trees", watched_trees)
    result = valid("ghaffari", LARGE_GRID, phase1_steps=1, component_bound=400, p=3)
    steps = ["ruling-set", "clusters", "decomposition/contract", "merge", "color-classes", "check"]
    assert all(carried(result, f"phase2/{step}") for step in steps)
    assert max(degrees) >= 3
    assert any(decided and tree.children for tree, decided in relays)
    assert result.shattering.fallbacks == 0


def test_a_cluster_of_the_mis_need_not_be_connected():
    result, noted = notes("mis", LARGE_GRID, params={"phase1_steps": 1, "component_bound": 400})
    cluster = {v: state["cluster"] for _, v, state in reversed(noted) if "cluster" in state}
    graph = load_graph(LARGE_GRID)
    pieces = [graph.subgraph(v for v in cluster if cluster[v] == x) for x in set(cluster.values())]
    assert not all(map(nx.is_connected, pieces)), "no path led through a decided relay"
    assert any(cluster.get(u, 0) != cluster.get(v, 0) for u, v in graph.subgraph(cluster).edges)
    assert result.status == "valid"
