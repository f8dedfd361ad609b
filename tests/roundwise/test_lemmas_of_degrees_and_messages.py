"""Lemmas 3.1 repaired, 3.2, 4.1, 5.4, 7.1 and 8.3, and the message sizes."""

import networkx as nx
import pytest

from algorithms.mis.independent_set import independent_set
from algorithms.mis.shattering import mis
from roundwise.graphs import load_topology
from roundwise.lemmas import Procedures, measure
from roundwise.lemmas.degrees import sparse_counts
from roundwise.lemmas.experiments import LemmaExperiment
from tests.roundwise.test_lemmas import all_stand_back, first_free_color, idle_stage, verdicts


@pytest.mark.slow
def test_the_repaired_marking_holds_where_the_figure_fails():
    tree = nx.balanced_tree(8, 2)
    [found] = measure("3.1-repaired", graph=tree, trials=300).findings
    assert found.verdict == "holds"
    figure = {"repaired_independent_set": independent_set}
    assert verdicts("3.1-repaired", graph=tree, trials=1200, replace=figure) == ["fails"]


async def never_marks(I, Δ, c):
    I.node.rng.random = lambda: 1
    await independent_set(I, Δ, c)


def test_lemma_3_2_for_nodes_and_pairs():
    call = {"graph": "cycle:n=10", "trials": 80}
    single, pair = measure("3.2", **call).findings
    assert (single.verdict, pair.verdict) == ("holds", "holds")
    assert single.observed > 0, "some node did end up bad"
    assert pair.bound == pytest.approx(single.bound**2) and pair.subject.endswith("of 5")
    assert verdicts("3.2", **call, replace={"independent_set": never_marks}) == ["fails"] * 2
    assert verdicts("3.2", graph="cycle:n=9", trials=1) == ["inconclusive", "not exercised"]


def test_lemma_4_1():
    call = {"graph": "complete:n=24", "trials": 10}
    assert verdicts("4.1", **call) == ["not exercised", "holds", "holds"]
    idle = {"stage": idle_stage}
    assert verdicts("4.1", **call, replace=idle) == ["not exercised", "fails", "fails"]
    assert verdicts("4.1", graph="cycle:n=50") == ["not exercised"] * 2


async def own_color(Ψ):
    await Ψ.contend(Ψ.node.id + 1)


@pytest.mark.slow
def test_each_part_of_lemma_5_4_rejects_its_own_bug():
    assert verdicts("5.4", trials=3, replace={"one_shot_coloring": own_color})[0] == "fails"
    assert verdicts("5.4", replace={"one_shot_coloring": first_free_color}) == ["holds", "fails"]


def test_lemma_5_4_needs_high_degrees_and_high_neighbours():
    assert verdicts("5.4", graph="karate") == ["not exercised"] * 2
    assert verdicts("5.4", graph="star:n=400", trials=2) == ["holds", "not exercised"]


def test_lemma_7_1_is_tight_and_rejects_too_small_a_λ():
    graph = load_topology(nx.complete_bipartite_graph(3, 100))
    edges, nodes, _ = measure("7.1", graph=graph).findings
    assert (edges.observed, edges.bound, nodes.observed) == (300, 309, 3)
    assert nodes.verdict == "holds" and nodes.bound < 3.2
    clique = LemmaExperiment("7.1", "", load_topology("complete:n=20"), Procedures(), 1, 0)
    assert [found.verdict for found in sparse_counts(clique, λ=2)] == ["fails"] * 3
    assert verdicts("7.1", graph="cycle:n=9") == ["holds", "not exercised", "not exercised"]


def test_lemma_8_3_can_be_refuted_but_not_confirmed():
    assert verdicts("8.3", trials=1) == ["inconclusive"]
    [weak] = measure("8.3", trials=2, replace={"tree_independent_set": all_stand_back}).findings
    assert (weak.verdict, weak.subject) == ("fails", "node 0 in scale 1, worst of 1")
    for graph in "star:n=300", "karate":
        assert verdicts("8.3", graph=graph, trials=1) == ["not exercised"]


async def never_shatters(node, c, phase1_steps):
    return await mis(node, c, 0, "gather")


async def tells_all(node, c, phase1_steps):
    await node.broadcast(list(range(3000)) if node.id == 0 else 0)


@pytest.mark.parametrize(
    ("theorem", "graph", "bug"),
    [
        ("3.4", "cycle:n=200", {"mis": never_shatters}),
        ("5.1", "regular:n=200,d=8", {"coloring": tells_all}),
    ],
)
def test_message_sizes(theorem, graph, bug):
    assert verdicts(theorem, graph=graph, trials=2) == ["not exercised", "holds"]
    assert verdicts(theorem, graph=graph, trials=2, replace=bug) == ["fails"]
    assert verdicts(theorem, graph="path:n=20", trials=1) == ["vacuous"]
