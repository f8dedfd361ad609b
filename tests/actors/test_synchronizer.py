import networkx as nx
import pytest

from actors.synchronizer import Synchronizer
from roundwise import run
from roundwise.runs.plan import make_plan
from tests.actors.support import largest_nearby


def test_information_moves_one_hop_per_round():
    result = run(largest_nearby, nx.path_graph(9), params={"radius": 3}, model="congest")
    assert result.outputs == {v: min(v + 3, 8) for v in range(9)}
    assert (result.rounds, result.messages, result.bandwidth) == (3, 48, 64)


def test_inboxes_are_in_port_order_however_they_were_sent():
    async def behaviour(node):
        return list(await node.exchange(dict.fromkeys(reversed(node.ports), True)))

    outputs = run(behaviour, "complete:n=6", shuffle=4).outputs
    assert list(outputs.values()) == [[0, 1, 2, 3, 4]] * 6


def test_last_words_arrive_and_mail_to_the_halted_is_counted():
    async def behaviour(node):
        if node.id == 0:
            node.channels[0].send("bye")
            return "gone"
        return [await node.broadcast("hello"), await node.broadcast("hello?")]

    result = run(behaviour, "path:n=2")
    assert result.outputs[1] == [{0: "bye"}, {}]
    assert result.messages == 3


def test_silence_is_counted_but_not_executed():
    async def behaviour(node):
        await node.listen(until=10**9)
        return node.round

    result = run(behaviour, "cycle:n=1000", max_rounds=1)
    assert (result.status, result.rounds) == ("unchecked", 10**9)
    assert set(result.outputs.values()) == {10**9}


def test_only_nodes_with_mail_or_a_deadline_are_woken():
    async def token(node):
        if node.id:
            await node.listen(until=10**6)
        await node.broadcast(True, to=node.ports[-1:] if node.id < node.n - 1 else ())

    synchronizer, steps = Synchronizer(make_plan(token, "path:n=300").job), 0
    for batch in synchronizer.batches():
        for actor in batch:
            actor.step()
        steps += len(batch)
    assert steps == 3 * 300 - 1
    assert synchronizer.finish().last_round == 300, "a deadline that mail overtook still rang"


def test_rounds_end_with_the_last_decision_not_the_last_relay():
    async def behaviour(node):
        await node.listen(until=node.id)
        node.decide(True)
        await node.listen(until=50)

    result = run(behaviour, "path:n=4")
    assert (result.rounds, result.last_round) == (3, 50)
    assert result.decided_at == {0: 0, 1: 1, 2: 2, 3: 3}


@pytest.mark.parametrize("algorithm", ["luby", "israeli-itai", "johansson", "mis", "matching"])
def test_a_decision_in_round_r_ignores_the_graph_beyond_distance_r(algorithm):
    ladder = nx.convert_node_labels_to_integers(nx.grid_2d_graph(150, 2))
    for seed in range(4):
        before = run(algorithm, ladder, seed=seed)
        near = nx.single_source_shortest_path_length(ladder, 0, before.decided_at[0])
        changed = ladder.copy()
        changed.remove_edges_from([e for e in ladder.edges if near.keys().isdisjoint(e)][:-20])
        after = run(algorithm, changed, seed=seed)
        assert after.graph.edges < before.graph.edges
        assert (after.outputs[0], after.decided_at[0]) == (before.outputs[0], before.decided_at[0])


def test_max_rounds_is_never_a_success():
    async def never_stops(node):
        node.decide(True)
        while True:
            await node.broadcast(True)

    result = run(never_stops, "path:n=1", max_rounds=5, problem="mis")
    assert (result.status, result.last_round) == ("incomplete", 5)
    assert run(never_stops, "path:n=2", max_rounds=5).messages == 10
    assert run(largest_nearby, "path:n=3", max_rounds=2).status == "unchecked"
    assert run(largest_nearby, "path:n=3", max_rounds=1).undecided == [0, 1, 2]
