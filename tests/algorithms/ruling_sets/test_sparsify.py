import math

import networkx as nx
import pytest

from actors import Bounds
from algorithms.mis.shattering import MIS
from algorithms.ruling_sets.sparsify import RulingSet, sparsify
from roundwise import InputError, load_graph, run
from tests.algorithms.support import carried, dense_graph, probe, valid


@pytest.mark.parametrize(
    ("schedule", "β", "log_fs"),
    [("bisht", 3, [16, 1]), ("bisht", 1, []), ("kothapalli-pemmaraju", 2, [16 / 256**0.25])],
)
def test_the_schedules(schedule, β, log_fs):
    *calls, _ = RulingSet(β, None, MIS(), schedule).levels(Bounds(2**256, 2**256, 2**256))
    assert [math.log2(f) for _, f in calls] == pytest.approx(log_fs)


@pytest.mark.parametrize("schedule", ["bisht", "kothapalli-pemmaraju"])
def test_they_sparsify_in_more_iterations_than_the_papers(schedule):
    ours, papers = (
        valid("ruling-set", dense_graph(), c=0.5, schedule=s) for s in (schedule, "paper")
    )
    first, its = (next(p for p in r.phases if "sparsify" in p.name) for r in (ours, papers))
    assert first.last_round > its.last_round > 1


def test_kothapalli_and_pemmarajus_schedule_is_for_beta_2():
    with pytest.raises(InputError, match="for beta=2, not 3"):
        run("ruling-set", "path:n=3", params={"schedule": "kothapalli-pemmaraju", "beta": 3})


def test_sparsify_dominates_and_thins_out():
    graph, f, c = load_graph("regular:n=600,d=200"), 2, 1

    async def host(node):
        return await sparsify(node, set(node.ports), 200, f, c) is not None

    U = {v for v, member in probe(host, graph).items() if member}
    assert nx.is_dominating_set(graph, U)
    assert 0 < max(d for _, d in graph.subgraph(U).degree) <= 2 * c * f * math.log(600)


@pytest.mark.parametrize(("alpha", "beta"), [(2, 1), (2, 4), (3, 2), (4, 1)])
def test_ruling_sets_of_other_shapes(alpha, beta):
    for steps in (None, 1):
        result = valid("ruling-set", "ba:n=80,m=2", alpha=alpha, beta=beta, phase1_steps=steps)
        assert all(carried(result, f"sparsify-{i}") for i in range(1, min(beta, 3)))
        assert bool(carried(result, "power-graph")) == (alpha > 2)
