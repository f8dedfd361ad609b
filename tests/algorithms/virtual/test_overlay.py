import networkx as nx
import pytest

from actors.synchronizer import Synchronizer
from algorithms.virtual import PowerGraph, Subgraph
from roundwise import ModelError, run
from roundwise.runs.plan import make_plan
from tests.algorithms.support import probe
from tests.algorithms.virtual.support import GRID, on_own_network, power_of, sample


def test_virtual_graphs_nest():
    async def on_square(square):
        evens = await Subgraph.induced(square, square.id % 2 == 0)
        return await (await PowerGraph.build(evens, 2)).simulate(sample, 10**6)

    async def host(node):
        return await (await PowerGraph.build(node, 2)).simulate(on_square, 3 * 10**6)

    virtual = nx.power(power_of(GRID, 2, range(0, len(GRID), 2)), 2)
    outputs = probe(host, GRID)
    assert {v: outputs[v] for v in virtual} == on_own_network(sample, virtual)


def test_traffic_is_paid_for_on_each_real_edge():
    async def ping(node):
        node.decide(await node.exchange({0: "ping"} if node.id == 0 else {}))

    async def host(node):
        power = await PowerGraph.build(node, 4, member=node.id in (0, 4), decides=True)
        if not power.member:
            node.decide(None)
        with node.phase("virtual"):
            await power.simulate(ping, None)

    result = run(host, "path:n=5")
    assert result.outputs[4] == {0: "ping"}
    assert sum(phase.messages for phase in result.phases if "virtual" in phase.name) == 4
    assert result.rounds == 8


def test_a_listening_virtual_node_costs_nothing():
    async def nap(node):
        await node.listen(until=10**9)

    async def host(node):
        await (await PowerGraph.build(node, 2)).simulate(nap, 10**9)

    synchronizer = Synchronizer(make_plan(host, GRID).job)
    for batch in synchronizer.batches():
        for actor in batch:
            actor.step()
    assert (synchronizer.busy_rounds, synchronizer.round) == (3, 2 + 2 * 10**9)


async def bad_port(node):
    await node.broadcast(1, to=[node.degree])


async def twice(node):
    node.channels[0].send(1)
    await node.exchange({0: 2})


async def overruns(node):
    await node.listen(until=9)


async def forgets(node):
    node.broadcast(1)
    return 1


async def fickle(node):
    node.decide(1)
    return 2


@pytest.mark.parametrize(
    ("behaviour", "said"),
    [
        (bad_port, "unknown port"),
        (twice, "twice"),
        (overruns, "budget"),
        (forgets, "forgot an `await`"),
        (fickle, "decided twice"),
    ],
)
@pytest.mark.parametrize("power", [False, True])
def test_the_models_rules_hold_on_virtual_nodes(behaviour, said, power):
    async def host(node):
        virtual = await PowerGraph.build(node, 2) if power else Subgraph(node, node.ports)
        await virtual.simulate(behaviour, 3)

    with pytest.raises(ModelError, match=said):
        run(host, "path:n=4")
