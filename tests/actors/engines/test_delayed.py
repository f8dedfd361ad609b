import json

import networkx as nx

from actors.engines import delayed
from actors.engines.alpha import PacketKind
from roundwise import run
from tests.actors.support import count_mail
from tests.conformance import GRAPH


def test_neighbours_stay_within_a_round_while_distant_nodes_drift(tmp_path):
    graph, path = nx.path_graph(12), tmp_path / "run.jsonl"
    run(count_mail, graph, engine="delayed", delay={(0, 1): 20}, trace=path)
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
    result = run(count_mail, "cycle:n=5", engine="delayed", delay="fixed:2")
    assert result.virtual_time == 10 * 3 * 2, "a message, its acknowledgement, then SAFE"
    assert (
        result.control_messages
        == sum(k is not PacketKind.MESSAGE and r <= 10 for k, r in sent)
        == 200
    )

    async def sleeper(node):
        await node.listen(until=10**9)

    sent.clear()
    result = run(sleeper, "cycle:n=5", engine="delayed", delay="fixed:2")
    assert (result.rounds, result.virtual_time) == (10**9, 2 * 10**9)
    assert result.control_messages == 10 * 10**9
    assert len(sent) < 200


def test_delays_follow_the_seed():
    first, again, other = (
        run(count_mail, GRAPH, engine="delayed", delay="exponential:3", seed=seed).virtual_time
        for seed in (1, 1, 2)
    )
    assert first == again != other


def test_its_old_name_still_works(cli):
    given = {"delay": "uniform:1,10", "seed": 2}
    assert run("luby", GRAPH, engine="async", **given) == run(
        "luby", GRAPH, engine="delayed", **given
    )
    assert "virtual time" in cli("run", "luby", "karate", "--engine", "async").out
