import random

import networkx as nx

from algorithms.mis.independent_set import independent_set
from roundwise.graphs import load_topology
from roundwise.lemmas import measure
from roundwise.lemmas.judging import LemmaJudge
from roundwise.lemmas.probes import History
from tests.roundwise.lemmas.support import verdicts


async def one_scale_step(I, Δ, c):
    await independent_set(I, Δ, c, cap=1)


def test_the_worst_node_is_found_and_its_interval_covers_its_true_chance():
    # In K₃ the lowest ID keeps its colour with chance (2/3)² at first, and 1/2 or 1 later.
    [found] = measure("5.2", graph="complete:n=3", trials=600).findings
    assert found.subject == "node 0, worst of 3"
    assert found.interval[0] < 0.5 < found.interval[1] < 0.65


def test_a_premise_that_never_arises_is_not_exercised():
    assert verdicts(["8.2", "8.4"], graph="star:n=269") == ["not exercised"] * 2
    assert verdicts("8.2", graph="star:n=270", trials=10) == ["holds"]
    assert verdicts(["3.1", "4.2"], graph=nx.empty_graph(4), trials=3) == ["not exercised"] * 2
    [wheel] = measure("8.2", graph=nx.wheel_graph(300)).findings
    assert (wheel.verdict, wheel.remark) == ("not exercised", "the graph is not a forest")


def test_a_bound_above_the_graph_is_vacuous_even_for_a_weakened_procedure():
    assert verdicts(["3.3", "4.3", "5.3", "6.1"], graph="karate", trials=2) == ["vacuous"] * 4
    weak = {"independent_set": one_scale_step}
    assert verdicts("3.3", graph="karate", trials=2, replace=weak) == ["vacuous"]


def test_few_trials_are_inconclusive():
    assert verdicts("3.1", graph="complete:n=12", trials=5) == ["inconclusive"]


def test_nodes_that_move_together_do_not_narrow_the_interval():
    def all_or_none(graph):
        rng, everyone = random.Random(1), dict.fromkeys(range(graph.n), 1)
        runs = [
            History(graph, everyone, everyone if rng.random() < 0.3 else {}, set())
            for _ in range(60)
        ]
        return LemmaJudge("", "", graph).chance(
            runs, ">", 0.25, lambda *_: True, lambda run, v, _: v in run.settled, starts=[1]
        )

    few, many = (all_or_none(load_topology(f"path:n={n}")) for n in (1, 200))
    assert few.trials == many.trials == 60
    assert many.interval[0] < few.interval[0] < 0.3 < few.interval[1] < many.interval[1]
