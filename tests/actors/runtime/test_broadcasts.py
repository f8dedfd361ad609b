import networkx as nx
import pytest

from actors.runtime.broadcasts import Broadcasts
from roundwise import run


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
def test_pulling_and_the_groups_change_nothing(engine, settings, monkeypatch):
    graph = nx.gnp_random_graph(60, 0.05, seed=1)
    assert {0, 1, 5} <= {degree for _, degree in graph.degree}
    monkeypatch.setattr("actors.runtime.broadcasts.DENSE", 0)
    carried = run(chatter, graph, engine=engine, **settings)

    pulled, wake = set(), Broadcasts.wake
    monkeypatch.setattr(Broadcasts, "wake", lambda *args: pulled.add(args[0].full) or wake(*args))
    monkeypatch.setattr("actors.runtime.broadcasts.DENSE", 10**6)
    monkeypatch.setattr("actors.synchronizer.GROUP", 7)
    monkeypatch.setattr("actors.runtime.broadcasts.CACHED", 0)
    assert facts(run(chatter, graph, engine=engine, **settings)) == facts(carried)
    assert pulled == {True, False}


def test_a_hub_does_not_scan_its_ports_for_one_message(monkeypatch):
    async def in_turn(node):
        if node.degree > 1:
            return sum([len(await node.listen()) for _ in node.ports])
        await node.listen(node.id)
        await node.broadcast(1)

    monkeypatch.delattr(Broadcasts, "wake")
    assert run(in_turn, nx.star_graph(40)).outputs[0] == 40
