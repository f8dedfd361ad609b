import json

import networkx as nx
import pytest

from actors.engines import delayed
from actors.engines.alpha import PacketKind
from algorithms.catalogue import catalogue
from roundwise import InputError, ModelError, load_graph, run
from tests.actors.test_conformance import timeless
from tests.conformance import FITTING, GRAPH, WITH_ROUNDS, Case, observed

FAULTS = {"drop": 0.1, "crash": {3: 4}, "crash_fraction": 0.1, "cut": ["0,1@2:5"]}


async def count_mail(node, rounds=10):
    return [len(await node.broadcast(True)) for _ in range(rounds)]


def test_neighbours_stay_within_a_round_while_distant_nodes_drift(tmp_path):
    graph, path = nx.path_graph(12), tmp_path / "run.jsonl"
    run(count_mail, graph, engine="async", delay={(0, 1): 20}, trace=path)
    pulses = [e for e in map(json.loads, path.read_text().splitlines()) if e["event"] == "pulse"]
    widest = 0
    for moment in {pulse["time"] for pulse in pulses}:
        at = dict.fromkeys(graph, 0) | {
            p["node"]: p["round"] for p in pulses if p["time"] <= moment
        }
        assert all(abs(at[u] - at[v]) <= 1 for u, v in graph.edges)
        widest = max(widest, at[11] - at[0])
    assert widest >= 5


def test_the_synchronizers_price_is_what_it_sent(monkeypatch):
    sent, transmit = [], delayed.DelayedNetwork.transmit

    def spy(self, v, port, kind, round, message):
        sent.append((kind, round))
        transmit(self, v, port, kind, round, message)

    monkeypatch.setattr(delayed.DelayedNetwork, "transmit", spy)
    result = run(count_mail, "cycle:n=5", engine="async", delay="fixed:2")
    assert result.virtual_time == 10 * 3 * 2, "a message, its acknowledgement, then SAFE"
    assert (
        result.control_messages
        == sum(k is not PacketKind.MESSAGE and r <= 10 for k, r in sent)
        == 200
    )

    async def sleeper(node):
        await node.listen(until=10**9)

    sent.clear()
    result = run(sleeper, "cycle:n=5", engine="async", delay="fixed:2")
    assert (result.rounds, result.virtual_time) == (10**9, 2 * 10**9)
    assert result.control_messages == 10 * 10**9
    assert len(sent) < 200


def test_delays_follow_the_seed():
    first, again, other = (
        run(count_mail, GRAPH, engine="async", delay="exponential:3", seed=seed).virtual_time
        for seed in (1, 1, 2)
    )
    assert first == again != other


def test_no_loss_changes_nothing(tmp_path):
    case = Case("luby", "luby")
    assert observed(case, "actors", tmp_path, drop=0) == observed(case, "actors", tmp_path)


@pytest.mark.parametrize("algorithm", ["luby", "johansson", "panconesi-rizzi", count_mail])
def test_all_engines_meet_the_same_faults(algorithm, tmp_path):
    case = Case("faults", algorithm, "grid:rows=4,cols=5", FAULTS)
    expected = observed(case, "actors", tmp_path)
    assert len(expected["result"]["crashed"]) >= 2
    lost = [event for event in expected["trace"] if event["event"] == "drop"]
    assert len(lost) == expected["result"]["dropped"] > 0
    assert observed(case, "direct", tmp_path, shuffle=1) == expected
    assert timeless(observed(case, "async", tmp_path, delay="uniform:1,9")) == timeless(expected)


def test_faults_do_not_shift_the_nodes_draws():
    async def draws(node):
        await count_mail(node)
        return node.rng.random()

    faulty = run(draws, "cycle:n=20", **FAULTS)
    assert faulty.dropped
    assert faulty.outputs.items() < run(draws, "cycle:n=20").outputs.items()


def test_a_cut_fails_one_direction_for_its_rounds():
    result = run(count_mail, "path:n=2", params={"rounds": 5}, cut=[(0, 1, 2, 3)])
    assert result.outputs == {0: [1] * 5, 1: [1, 0, 0, 1, 1]}
    assert (result.dropped, result.messages) == (2, 10)


def test_a_crashed_node_misses_its_round_and_has_no_output():
    result = run(count_mail, "path:n=2", params={"rounds": 4}, crash={0: 3})
    assert (result.outputs, result.crashed, result.status) == ({1: [1, 1, 0, 0]}, [0], "unchecked")
    assert run(count_mail, "path:n=2", crash={0: 99}).crashed == [], "the run was over by then"


def test_loss_makes_luby_invalid_and_the_report_names_the_pair(cli):
    seed = next(s for s in range(50) if run("luby", "karate", seed=s, drop=0.2).violations)
    result = run("luby", "karate", seed=seed, drop=0.2)
    u, v = result.violations[0].nodes
    assert result.status == "invalid"
    assert load_graph("karate").has_edge(u, v)
    assert result.outputs[u] is result.outputs[v] is True
    done = cli("run", "luby", "karate", "--seed", seed, "--drop", 0.2)
    assert done.code == 1
    assert f"neighbours {u} and {v} both joined" in done.out


def test_the_checker_judges_the_survivors():
    async def centre_only(node):
        node.decide(node.degree > 1)
        await node.listen(until=9)

    assert run(centre_only, "star:n=4", problem="mis", crash={1: 2}).status == "valid"
    orphans = run(centre_only, "star:n=4", problem="mis", crash={0: 2}).violations
    assert [(v.rule, v.nodes) for v in orphans] == [("maximality", (leaf,)) for leaf in (1, 2, 3)]


@pytest.mark.parametrize("seed", range(3))
def test_the_self_stabilizing_mis_recovers_once_faults_stop(seed):
    def status(**faults):
        graph = "regular:n=100,d=6"
        return run("self-stabilizing-mis", graph, seed=seed, model="congest", **faults).status

    assert status(drop=0.4) == "invalid"
    assert status(drop="0.4@1:40", crash_fraction="0.2@10:40") == "valid"


@pytest.mark.parametrize("name", WITH_ROUNDS)
def test_no_bundled_algorithm_hangs_on_a_faulty_network(name):
    forced = [{"phase1_steps": 0}] if catalogue()[name].two_phase else []
    for seed, params in enumerate([{}, {}, *forced, *forced]):
        faults = {"drop": 0.2} if seed % 2 else {"crash_fraction": "0.2@1:30"}
        try:
            result = run(
                name, FITTING.get(name, GRAPH), seed=seed, params=params, engine="direct", **faults
            )
        except ModelError as error:
            assert f"node {error.node}" in str(error)
            assert f"round {error.round}" in str(error)
        else:
            assert not result.cut_short


@pytest.mark.parametrize(
    ("settings", "said"),
    [
        ({"drop": 1.5}, "from 0 to 1"),
        ({"drop": "nan"}, "from 0 to 1"),
        ({"drop": "0.1@5:2"}, "backwards"),
        ({"crash_fraction": -0.1}, "from 0 to 1"),
        ({"crash": ["9@1"]}, "no node '9'"),
        ({"crash": ["1"]}, "NODE@ROUND"),
        ({"crash": {1: -2}}, "not a round"),
        ({"cut": ["0,2@1:2"]}, "no edge"),
        ({"cut": ["0@1"]}, "U,V@"),
        ({"delay": "fixed:-1", "engine": "async"}, "from 0 to"),
        ({"delay": "uniform:5,1", "engine": "async"}, "backwards"),
        ({"delay": "uniform:5", "engine": "async"}, "uniform:1,10"),
        ({"delay": "normal:5", "engine": "async"}, "Unknown delay"),
        ({"delay": {(0, 2): 1}, "engine": "async"}, "no edge"),
        ({"delay": [1, 2], "engine": "async"}, "by edge"),
        ({"cut": "0,1@0:0"}, "no round 0"),
        ({"delay": "fixed:1"}, "--engine delayed"),
    ],
)
def test_an_impossible_network_is_refused_before_the_run(settings, said, tmp_path):
    with pytest.raises(InputError, match=said):
        run("luby", "path:n=3", trace=tmp_path / "run.jsonl", **settings)
    assert not list(tmp_path.iterdir())


def test_a_crash_switches_no_check_off():
    async def one_cluster(node):
        return [0, 1]

    result = run(one_cluster, "path:n=9", problem="decomposition:diameter=1", crash={8: 1})
    assert [violation.rule for violation in result.violations] == ["diameter"]


def test_a_listening_relay_does_not_wait_for_its_crash():
    async def relay(node):
        node.decide(node.id == 0)
        await node.listen()

    assert run(relay, "path:n=2", problem="mis", crash={0: 10**6}).status == "valid"


@pytest.mark.parametrize("engine", ["direct", "async"])
def test_a_round_whose_mail_is_all_lost_is_silent(engine):
    async def behaviour(node):
        node.channels[0].send(1)
        await node.listen(5)

    result = run(behaviour, "path:n=2", drop=1, max_rounds=1, engine=engine)
    assert (result.status, result.rounds) == ("unchecked", 5)
