import attrs
import networkx as nx
import pytest

from actors.synchronizer import Synchronizer
from algorithms.mis.luby import luby
from algorithms.rounds import neighbour_ids
from algorithms.virtual import ClusterGraph, PowerGraph, Subgraph, grow_trees, side_by_side
from roundwise import ModelError, load_graph, run
from roundwise.runs.plan import make_plan
from tests.algorithms.support import probe

GRID = load_graph("grid:rows=7,cols=8")


def is_mis(graph, outputs):
    members = {v for v in graph if outputs[v]}
    return nx.is_dominating_set(graph, members) and not graph.subgraph(members).edges


async def sample(node):
    """Uses each way of sending and waiting, so that two graphs that agree on it agree."""
    ids = await neighbour_ids(node)
    direct = await node.exchange({port: [node.id, id] for port, id in ids.items() if id % 2})
    some = await node.broadcast(node.id, to=node.ports[1:])
    if node.degree:
        node.channels[0].send(late := ["late"])
        late.append("changed")
    woken = await node.listen(until=500), node.round
    await node.listen(until=10**6)
    return ids, direct, some, woken, node.round


def power_of(graph, k, members):
    return nx.power(graph, k).subgraph(members)


def on_own_network(behaviour, virtual):
    """What the behaviour gives on a real copy of the virtual graph, with the same IDs."""
    padded = nx.compose(nx.empty_graph(len(GRID)), virtual)
    return {v: output for v, output in probe(behaviour, padded).items() if v in virtual}


@pytest.mark.parametrize("behaviour", [sample, luby])
@pytest.mark.parametrize("k", [1, 2, 3])
def test_the_power_graph_is_the_one_networkx_builds(behaviour, k):
    async def host(node):
        power = await PowerGraph.build(node, k, member=node.id % 3 > 0)
        return await power.simulate(behaviour, 10**6)

    virtual = power_of(GRID, k, [v for v in GRID if v % 3])
    outputs = probe(host, GRID)
    assert {v: outputs[v] for v in virtual} == on_own_network(behaviour, virtual)
    assert behaviour is sample or is_mis(virtual, outputs)


@pytest.mark.parametrize("behaviour", [sample, luby])
def test_the_cluster_graph_is_the_one_networkx_builds(behaviour):
    roots, members = {0, 5, 18, 23, 35, 48, 54}, {v for v in GRID if v % 4 != 1} | {5}

    async def host(node):
        tree = await grow_trees(node, node.id in roots, radius=3)
        clusters = await ClusterGraph.build(node, tree, member=node.id in members)
        return tree.root, await clusters.simulate(behaviour, 10**6)

    outputs = probe(host, GRID)
    cell = {v: min((nx.shortest_path_length(GRID, v, r), r) for r in roots) for v in GRID}
    assert all(outputs[v][0] == (r if d <= 3 else None) for v, (d, r) in cell.items())
    blocks = {r: {v for v in members if outputs[v][0] == r} for r in roots}
    assert not all(nx.is_connected(GRID.subgraph(block)) for block in blocks.values())
    inside = GRID.subgraph(set().union(*blocks.values()))
    quotient = nx.quotient_graph(inside, list(blocks.values()))
    virtual = nx.relabel_nodes(quotient, {frozenset(block): r for r, block in blocks.items()})
    answers = {r: outputs[r][1] for r in roots}
    assert answers == on_own_network(behaviour, virtual)
    assert behaviour is sample or is_mis(virtual, answers)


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


def test_a_frozen_record_does_not_shield_a_list_from_being_copied():
    @attrs.frozen
    class Parcel:
        held: list

    async def meddle(node):
        node.channels[0].send(parcel := Parcel([1]))
        parcel.held.append(2)
        return (await node.next_round())[0].held

    async def host(node):
        return await Subgraph(node, node.ports).run(meddle)

    assert run(host, "path:n=2").outputs == {0: [1], 1: [1]}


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


def test_roles_keep_their_own_mail_and_deadlines():
    async def play(role, i):
        await role.listen(until=3 * (role.id + role.outer[0] - (role.id > 0)))
        return await role.broadcast(role.id), role.round

    async def host(node):
        return await side_by_side(node, [[port] for port in node.ports], play)

    assert probe(host, "path:n=3") == {
        0: [({0: 1}, 1)],
        1: [({0: 0}, 1), ({0: 2}, 4)],
        2: [({0: 1}, 4)],
    }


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
