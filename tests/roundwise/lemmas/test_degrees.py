"""Lemmas 3.1 repaired, 3.2, 4.1, 5.4, 7.1 and 8.3, and the message sizes."""

import networkx as nx
import pytest

from roundwise.graphs import load_topology
from roundwise.lemmas import Procedures, measure
from roundwise.lemmas.degrees import sparse_counts
from roundwise.lemmas.experiments import LemmaExperiment
from tests.roundwise.lemmas.support import first_free_color, idle_stage, verdicts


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
