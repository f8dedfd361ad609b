"""Mail that is fetched from the board, and nodes that are woken in groups, change no run."""

import random

import networkx as nx
import pytest
import trio

from actors.runtime.broadcasts import Broadcasts
from actors.runtime.random_streams import CountedStream, PlainStream
from roundwise import ModelError, run, run_async


async def chatter(node):
    """Everyone speaks once. Then each speaks to all or to some, listens, sleeps or halts."""
    rng, heard = node.rng, [list((await node.broadcast(node.id)).items())]
    while node.round < 12 and rng.random() < 0.95:
        some = [port for port in node.ports if rng.random() < 0.6]
        wait = rng.choice(
            [
                lambda: node.broadcast((node.id, node.round)),
                lambda some=some: node.broadcast(0, to=some),
                lambda: node.listen(node.round + 3),
                node.next_round,
            ]
        )
        heard.append((list((await wait()).items()), node.round))
    return heard


def facts(result):
    return result.outputs, result.decided_at, result.last_round, result.phases, result.cut_short


@pytest.mark.parametrize("engine", ["actors", "direct"])
@pytest.mark.parametrize("settings", [{}, {"ports": "random"}, {"max_rounds": 5}, {"shuffle": 1}])
def test_the_board_and_the_groups_change_nothing(engine, settings, monkeypatch):
    graph = nx.gnp_random_graph(60, 0.05, seed=1)
    assert {0, 1, 5} <= {degree for _, degree in graph.degree}
    monkeypatch.setattr("actors.runtime.broadcasts.DENSE", 0)
    carried = run(chatter, graph, engine=engine, **settings)

    boards, wake = set(), Broadcasts.wake
    monkeypatch.setattr(Broadcasts, "wake", lambda *args: boards.add(args[0].full) or wake(*args))
    monkeypatch.setattr("actors.runtime.broadcasts.DENSE", 10**6)
    monkeypatch.setattr("actors.synchronizer.GROUP", 7)
    assert facts(run(chatter, graph, engine=engine, **settings)) == facts(carried)
    assert boards == {True, False}


def test_each_node_keeps_a_task_of_its_own_across_groups(monkeypatch):
    async def task(node):
        first = trio.lowlevel.current_task()
        await node.broadcast(1)
        assert trio.lowlevel.current_task() is first
        return id(first)

    monkeypatch.setattr("actors.synchronizer.GROUP", 4)
    assert len(set(run(task, "cycle:n=10").outputs.values())) == 10


@pytest.mark.parametrize("round", [0, 2])
@pytest.mark.trio
async def test_a_run_can_be_cancelled_between_two_groups(round, monkeypatch):
    async def endless(node):
        while True:
            if (node.id, node.round) == (5, round):
                scope.cancel()
            await node.broadcast(1)

    monkeypatch.setattr("actors.synchronizer.GROUP", 4)
    with trio.CancelScope() as scope:
        await run_async(endless, "cycle:n=10")
    assert scope.cancelled_caught


def test_a_hub_does_not_scan_its_ports_for_one_message(monkeypatch):
    async def in_turn(node):
        if node.degree > 1:
            return sum([len(await node.listen()) for _ in node.ports])
        await node.listen(node.id)
        await node.broadcast(1)

    monkeypatch.delattr(Broadcasts, "wake")
    assert run(in_turn, nx.star_graph(40)).outputs[0] == 40


def test_a_list_of_ports_that_was_right_excuses_no_wrong_one():
    async def speak(node, to):
        return await node.broadcast(1, to=to)

    assert run(speak, "cycle:n=3", params={"to": [1]}).messages == 3
    for graph, to in ("cycle:n=3", [1.0]), ("path:n=2", [1]):
        with pytest.raises(ModelError, match="unknown port 1"):
            run(speak, graph, params={"to": to})
    assert run(speak, "cycle:n=3", params={"to": [1, 1]}).messages == 3


@pytest.mark.parametrize("kind", [PlainStream, CountedStream])
def test_dice_draw_as_pythons_own(kind):
    def draws(rng):
        first = [rng.random(), rng.choice(range(9)), rng.getrandbits(70), rng.gauss(), rng.gauss()]
        rng.seed("again")
        return first, rng.sample(range(99), 5)

    assert draws(kind(2**255 + 7)) == draws(random.Random(2**255 + 7))
