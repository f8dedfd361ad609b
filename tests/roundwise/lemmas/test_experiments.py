import attrs
import networkx as nx
import pytest

from actors import Signal
from algorithms.mis.independent_set import independent_set
from algorithms.ruling_sets.sparsify import sparsify
from roundwise.lemmas import LEMMAS, measure
from roundwise.lemmas.claims import Layers
from tests.roundwise.lemmas.support import first_free_color, idle_stage, shy_stage, verdicts

HUB = Layers(1, (135,)).build()


async def shy_steps(I, Δ, c):
    """Marks itself far too seldom."""
    for _ in range(3):
        if I.open:
            await I.compete(I.node.rng.random() < 0.005 / (len(I.live) + 1), I.live)


async def eager_sparsify(node, ports, Δ, f, c):
    return await sparsify(node, ports, Δ, f, 3 * c)


async def careless_sparsify(node, ports, Δ, f, c):
    joins = node.rng.random() < 0.005
    heard = await node.broadcast(Signal.SELECT, to=ports if joins else ())
    return set(heard) if joins else None


async def all_stand_back(figure, I):
    return await attrs.evolve(figure, crowd=-1, per_scale=1).run(I)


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


def test_lemma_3_1_is_false_at_a_node_whose_neighbours_have_many_leaves():
    # The root joins, or stands back while a child is marked and none of its leaves is.
    exact = 1 / 9 * 0.9**8 + 8 / 9 * (1 - (1 - 0.1 / 2**8) ** 8)
    assert f"{exact:.3f}" in LEMMAS["3.1"].caveat
    [found] = measure("3.1", graph=nx.balanced_tree(8, 2)).findings
    assert found.interval[0] < exact < found.interval[1]
    assert found.verdict == "fails"
    assert found.subject.startswith("node 0,")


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


def test_lemma_8_3_can_be_refuted_but_not_confirmed():
    assert verdicts("8.3", trials=1) == ["inconclusive"]
    [weak] = measure("8.3", trials=2, replace={"tree_independent_set": all_stand_back}).findings
    assert (weak.verdict, weak.subject) == ("fails", "node 0 in scale 1, worst of 1")
    for graph in "star:n=300", "karate":
        assert verdicts("8.3", graph=graph, trials=1) == ["not exercised"]
