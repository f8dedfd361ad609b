import random

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from roundwise import audit
from roundwise.auditing import changes
from roundwise.runs.plan import make_plan
from tests.roundwise.auditing.support import largest_nearby
from tests.roundwise.runs.support import GIVEN, edges


@given(st.integers(0, 999), st.integers(0, 3), st.integers(0, 19))
def test_changes_keep_what_the_node_can_see_and_the_common_bounds(seed, radius, v):
    job = make_plan(largest_nearby, f"gnp:n=20,p=0.1,seed={seed}", ids="random").job
    graph = nx.Graph(job.topology.edges())
    graph.add_node(v)
    near = nx.single_source_shortest_path_length(graph, v, radius)
    seen = {job.ids[u] for u in near}

    def view(job, u):
        return [job.ids[w] if job.ids[w] in seen else None for w in job.topology.neighbours[u]]

    for change in changes.beyond(job, v, radius, random.Random(seed)):
        new = change.job
        assert new.bounds == job.bounds and new.topology.max_degree <= job.bounds.max_degree
        assert new.ids[change.focus] == job.ids[v]
        assert len(set(new.ids)) == new.topology.n and set(new.ids) <= set(job.ids)
        for u in near:
            assert view(new, list(new.ids).index(job.ids[u])) == view(job, u)


async def looks_around(node):
    seen = tuple((channel.weight, channel.outgoing) for channel in node.channels)
    for _ in range(2):
        seen = (seen, tuple((await node.exchange({p: (p, seen) for p in node.ports})).values()))
    return seen, node.rng.random()


@pytest.mark.filterwarnings("ignore::actors.errors.Notice")
@pytest.mark.parametrize("graph", ["grid:rows=3,cols=8", "tree:n=40"])
def test_the_audit_changes_nothing_that_a_node_can_see(graph):
    given = {**GIVEN, "ids": "none", "bounds": {"n": None}}
    report = audit(looks_around, graph, nodes=2, orders=1, **given)
    assert report.status == "passed"
    assert {"cut", "swap", "rewire", "replay"} <= {t for s in report.samples for t in s.tests}


@pytest.mark.filterwarnings("ignore::actors.errors.Notice")
def test_the_audits_graphs_have_weights_and_directions_that_both_ends_agree_on():
    job = make_plan(edges, "grid:rows=3,cols=8", **GIVEN).job
    for change in changes.beyond(job, 0, 1, random.Random(0)):
        graph = change.job.topology
        weight, arrow = graph.by_ends(graph.weights), graph.by_ends(graph.arrows)
        assert all(
            weight[u, v] == weight[v, u] and arrow[u, v] + arrow[v, u] == 3 for u, v in weight
        )


@pytest.mark.filterwarnings("ignore::actors.errors.Notice")
def test_the_audit_catches_a_peek_at_far_weights():
    graph = nx.path_graph(12)
    nx.set_edge_attributes(graph, 2, "weight")

    async def peeks(node):
        return graph.size("weight") - node.channels[0].weight

    assert audit(peeks, graph, weights="weight", nodes=2, orders=1).status == "failed"
