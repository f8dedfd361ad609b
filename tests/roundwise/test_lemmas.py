import json
import random
from types import SimpleNamespace

import attrs
import networkx as nx
import pytest
from scipy.stats import binomtest

from actors import Signal
from actors.errors import InputError
from algorithms.matching.match import match
from algorithms.mis.independent_set import independent_set
from algorithms.ruling_sets.sparsify import sparsify
from roundwise.graphs import load_topology
from roundwise.lemmas import LEMMAS, measure
from roundwise.lemmas.claims import Layers
from roundwise.lemmas.findings import interval
from roundwise.lemmas.judging import LemmaJudge
from roundwise.lemmas.probes import History


def verdicts(*args, **options):
    return [finding.verdict for finding in measure(*args, **options).findings]


async def shy_steps(I, Δ, c):
    """Marks itself far too seldom."""
    for _ in range(3):
        if I.open:
            await I.compete(I.node.rng.random() < 0.005 / (len(I.live) + 1), I.live)


async def one_scale_step(I, Δ, c):
    await independent_set(I, Δ, c, cap=1)


async def shy_stage(M, i, Δ, c):
    await match(M, M.live if M.node.rng.random() < 0.003 else (), in_U2=True)


async def idle_stage(M, i, Δ, c):
    await match(M, (), in_U2=True)


async def first_free_color(Ψ):
    await Ψ.contend(Ψ.free[0])


async def eager_sparsify(node, ports, Δ, f, c):
    return await sparsify(node, ports, Δ, f, 3 * c)


async def careless_sparsify(node, ports, Δ, f, c):
    joins = node.rng.random() < 0.005
    heard = await node.broadcast(Signal.SELECT, to=ports if joins else ())
    return set(heard) if joins else None


async def all_stand_back(figure, I):
    return await attrs.evolve(figure, crowd=-1, per_scale=1).run(I)


HUB = Layers(1, (135,)).build()


@pytest.mark.parametrize(
    ("lemma", "graph", "trials", "procedure", "weakened"),
    [
        ("3.1", "complete:n=8", 300, "independent_set", shy_steps),
        ("3.3", "cycle:n=400", 3, "independent_set", shy_steps),
        ("4.2", "cycle:n=8", 100, "stage", shy_stage),
        ("4.3", "cycle:n=150", 8, "stage", idle_stage),
        ("5.2", "complete:n=6", 200, "one_shot_coloring", first_free_color),
        ("5.3", "path:n=200", 3, "one_shot_coloring", first_free_color),
        ("6.1", "complete:n=150", 3, "sparsify", eager_sparsify),
        ("6.1", "complete:n=150", 6, "sparsify", careless_sparsify),
        ("8.2", HUB, 30, "tree_independent_set", all_stand_back),
    ],
)
def test_a_weakened_procedure_fails_where_the_real_one_holds(
    lemma, graph, trials, procedure, weakened
):
    real = measure(lemma, graph=graph, trials=trials)
    assert real.ok
    assert real.findings[-1].verdict == "holds"
    weak = measure(lemma, graph=graph, trials=trials, replace={procedure: weakened})
    assert not weak.ok
    assert weak.findings[0].verdict == "fails"
    assert weak.replaced == [procedure]


@pytest.mark.slow
def test_bad_nodes_that_touch_refute_lemma_8_4():
    [real] = measure("8.4", trials=1).findings
    assert (real.verdict, real.observed) == ("not exercised", 0)
    [weak] = measure("8.4", trials=2, replace={"tree_independent_set": all_stand_back}).findings
    assert (weak.verdict, weak.observed) == ("fails", 2)


def test_the_worst_node_is_found_and_its_interval_covers_its_true_chance():
    # In K₃ the lowest ID keeps its colour with chance (2/3)² at first, and 1/2 or 1 later.
    [found] = measure("5.2", graph="complete:n=3", trials=600).findings
    assert found.subject == "node 0, worst of 3"
    assert found.interval[0] < 0.5 < found.interval[1] < 0.65


def test_lemma_3_1_is_false_at_a_node_whose_neighbours_have_many_leaves():
    # The root joins, or stands back while a child is marked and none of its leaves is.
    exact = 1 / 9 * 0.9**8 + 8 / 9 * (1 - (1 - 0.1 / 2**8) ** 8)
    assert f"{exact:.3f}" in LEMMAS["3.1"].caveat
    [found] = measure("3.1", graph=nx.balanced_tree(8, 2)).findings
    assert found.interval[0] < exact < found.interval[1]
    assert found.verdict == "fails"
    assert found.subject.startswith("node 0,")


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


@pytest.mark.parametrize("n", [0, 1, 2])
def test_the_smallest_graphs(n):
    assert measure(graph=nx.path_graph(n), trials=2).ok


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


@pytest.mark.parametrize("hits", [0, 7, 20])
def test_the_interval_is_the_exact_one(hits):
    assert interval(hits, 20) == pytest.approx(tuple(binomtest(hits, 20).proportion_ci(0.99)))


def test_the_seed_fixes_the_findings():
    first, again, other = (measure("5.2", graph="karate", trials=30, seed=s) for s in (1, 1, 2))
    assert first == again
    assert first.findings != other.findings


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"lemmas": "3.9"}, "Unknown lemma '3.9'"),
        ({"trials": 0}, "trials must be"),
        ({"seed": "x"}, "seed must be"),
        ({"replace": {"match": shy_stage}}, "Unknown procedure 'match'"),
        ({"replace": {"stage": len}}, "not a behaviour"),
        ({"replace": {"stage": first_free_color}}, r"stage\(M, i, Δ, c\)"),
    ],
)
def test_bad_calls_are_refused(options, words):
    with pytest.raises(InputError, match=words):
        measure(**options)


def test_the_command_prints_claim_bound_value_interval_and_trials(cli):
    call = ("lemmas", "5.2", "--graph", "complete:n=3", "--trials", 200)
    found = SimpleNamespace(**json.loads(cli(*call, "--json").out)["findings"][0])
    shown = cli(*call)
    assert shown.code == 0
    assert f"Lemma 5.2. {found.claim}" in shown.out
    row = "> 0.250 {:.3f} {:.3f} to {:.3f} {} holds"
    assert row.format(found.observed, *found.interval, found.trials) in " ".join(shown.out.split())


def test_the_command_exits_1_for_a_weakened_file_and_2_for_a_bad_call(cli, tmp_path):
    file = tmp_path / "weak.py"
    file.write_text("async def greedy(Ψ):\n    print('hi')\n    await Ψ.contend(Ψ.free[0])\n")
    call = ("lemmas", "5.2", "--graph", "complete:n=6", "--trials", 50, "--json")
    shown = cli(*call, "--replace", f"one_shot_coloring={file}:greedy")
    assert (shown.code, json.loads(shown.out)["ok"]) == (1, False)
    refused = cli(*call, "--replace", "one_shot_coloring")
    assert refused.code == 2
    assert "NAME=FILE.py:FUNCTION" in refused.err


@pytest.mark.slow
def test_by_default_every_lemma_is_measured_and_none_fails():
    found = measure().findings
    assert {f.lemma for f in found if f.verdict == "holds"} == set(LEMMAS) - {"8.3", "8.4"}
    assert {f.lemma for f in found if f.verdict in ("fails", "inconclusive")} == {"8.3"}
