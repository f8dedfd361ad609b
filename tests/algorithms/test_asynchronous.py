"""The catalogue's algorithms without rounds, and the synchronizers."""

import math
import random

import networkx as nx
import pytest

from algorithms.asynchronous import ghs
from roundwise import UNDECIDED, Deadlock, InputError, explore, run
from tests.conformance import CASES, GRAPH, WITH_ROUNDS

DELAYS = ["uniform:1,10", "exponential:5", "uniform:0,1"]


def go(algorithm, graph, **settings):
    return run(algorithm, graph, engine="direct", **settings)


def weighted(seed, ties):
    rng = random.Random(seed)
    graph = nx.gnp_random_graph(rng.randint(2, 24), rng.choice([0.15, 0.3, 0.9]), seed=seed)
    weights = rng.sample(range(10_000), len(graph.edges))
    for edge, weight in zip(graph.edges, weights, strict=True):
        graph.edges[edge]["weight"] = weight % 3 if ties else weight
    return graph


def test_ghs_gives_the_tree_of_networkx_within_its_bound():
    for seed in range(200):
        graph = weighted(seed // 4, ties=False)
        result = go("ghs", graph, seed=seed, delay=DELAYS[seed % 3], ids="random", ports="random")
        tree = nx.minimum_spanning_tree(graph)
        assert {v: set(near) for v, near in result.outputs.items()} == {v: {*tree[v]} for v in tree}
        n, m = len(graph), len(graph.edges)
        assert result.messages <= 5 * n * math.log2(n) + 2 * m


def test_ghs_breaks_ties_and_makes_each_kind_of_message_wait(monkeypatch):
    waited, respond = set(), ghs.FragmentMember.respond

    def watched(self, port, message):
        if not (answered := respond(self, port, message)):
            waited.add(type(message))
        return answered

    monkeypatch.setattr(ghs.FragmentMember, "respond", watched)
    for seed in range(40):
        settings = {"seed": seed, "delay": "exponential:1", "ids": "random", "ports": "random"}
        assert go("ghs", weighted(seed, ties=True), **settings).status == "valid"
    assert waited == {ghs.Connect, ghs.Test, ghs.Report}


@pytest.mark.parametrize("name", ["async-flood", "async-echo"])
def test_a_wave_takes_two_messages_an_edge_and_its_tree_depends_on_the_seed(name):
    results = [go(name, GRAPH, seed=seed) for seed in range(5)]
    assert all(r.status == "valid" and r.messages == 2 * r.graph.edges for r in results)
    assert len({str(r.outputs) for r in results}) > 1


def test_the_echo_counts_each_component_at_its_root():
    graph = nx.disjoint_union(nx.cycle_graph(5), nx.path_graph(3))
    result = go("async-echo", graph, params={"root": 2})
    assert result.reports["size"] == {2: 5, 5: 3} and result.status == "valid"


def test_async_bfs_corrects_a_distance():
    slow = go("async-bfs", "cycle:n=8", delay={(0, 7): 100})
    assert slow.status == "valid" and slow.outputs[7] == 1
    assert slow.messages > go("async-bfs", "cycle:n=8", delay=1).messages


def test_async_lcr_at_its_worst():
    result = go("async-lcr", "cycle:n=9", ids={v: 8 - v for v in range(9)})
    assert (result.status, result.messages) == ("valid", 9 * 10 // 2 + 9)


@pytest.mark.parametrize(
    ("name", "graph"),
    [
        ("async-flood", "cycle:n=4"),
        pytest.param("async-echo", "complete:n=4", marks=pytest.mark.slow),
        ("async-bfs", "cycle:n=3"),
        ("async-lcr", "cycle:n=30"),
        ("ghs", "cycle:n=3"),
    ],
)
def test_right_under_every_schedule(name, graph):
    found = explore(name, graph)
    assert found.ok and found.exhaustive and found.problem


def test_an_entry_turns_its_model_on():
    assert go("ghs", "path:n=2").model == "asynchronous"
    for settings in {"model": "congest"}, {"synchronizer": "alpha"}:
        with pytest.raises(InputError, match=r"^ghs "):
            go("ghs", "path:n=2", **settings)


both = pytest.mark.parametrize("synchronizer", ["alpha", "beta"])


@both
def test_luby_gives_the_outputs_of_the_plain_run(synchronizer):
    for seed in range(9):
        plain = go("luby", GRAPH, seed=seed)
        over = go("luby", GRAPH, seed=seed, synchronizer=synchronizer, delay=DELAYS[seed % 3])
        assert over.outputs == plain.outputs and over.status == "valid"
        own = {phase.name: phase.messages for phase in over.phases}
        assert own["main"] == plain.messages < own["synchronizer"]


NAPS = [1, 1, 2, 5, 7, 8, 15, 40, 10**9]


async def motley(node):
    """Sends, naps, halts or relays for ever, by chance, and reports all that it hears."""
    heard, rng = [], node.rng
    for _ in range(rng.randrange(6)):
        for channel in node.channels:
            if rng.random() < 0.4:
                channel.send([node.id, node.round])
        heard.append((list((await node.listen(node.round + rng.choice(NAPS))).items()), node.round))
    node.report(heard=heard)
    if rng.random() < 0.5:
        for channel in node.channels:
            channel.send("last words")
        return rng.choice([UNDECIDED, node.round])
    node.decide(node.round)
    for _ in range(3):
        for channel in node.channels:
            channel.send("relayed")
        heard.append((list((await node.listen()).items()), node.round))
        node.report(heard=heard)
    while True:
        await node.listen()


@both
def test_naps_early_halts_and_relays_run_unchanged(synchronizer):
    for seed in range(25):
        graph, given = f"gnp:n=7,p=0.35,seed={seed}", {"seed": seed, "ports": "random"}
        plain = go(motley, graph, **given)
        over = go(motley, graph, synchronizer=synchronizer, delay="exponential:1", **given)
        assert not over.cut_short
        assert (over.outputs, over.reports) == (plain.outputs, plain.reports)
        assert over.undecided == plain.undecided


@both
def test_a_deadlock_stays_one_and_names_the_line(synchronizer):
    async def waits(node):
        await node.broadcast(1)
        await node.listen()

    with pytest.raises(Deadlock, match=r"await node.listen\(\)"):
        go(waits, "path:n=3", synchronizer=synchronizer)


def test_silent_rounds_are_skipped_unless_alpha_lacks_n():
    async def nap(node, until):
        await node.listen(until)
        return node.round

    assert go(nap, "cycle:n=5", synchronizer="beta", params={"until": 10**12}).messages < 60
    assert go(nap, "cycle:n=5", synchronizer="alpha", params={"until": 10**12}).messages <= 70
    blind = {"synchronizer": "alpha", "bounds": {"n": None}, "ids": "none"}
    assert 200 < go(nap, "cycle:n=5", params={"until": 20}, **blind).messages <= 210
    assert go(nap, "path:n=1", synchronizer="alpha", params={"until": 10**12}).ok


@both
def test_no_schedule_fools_a_synchronizer(synchronizer):
    found = explore("bfs", "path:n=3", synchronizer=synchronizer, limit=300, samples=20)
    assert found.ok and found.schedules > 1


@pytest.mark.slow
@both
@pytest.mark.parametrize(
    "case",
    [c for c in CASES if c.name in WITH_ROUNDS],
    ids=lambda case: case.name,
)
def test_the_catalogue_runs_over_them(case, synchronizer):
    plain = case.run("direct")
    over = case.run("direct", synchronizer=synchronizer)
    assert (over.status, over.outputs) == (plain.status, plain.outputs)
