import networkx as nx

from algorithms.rounds import neighbour_ids
from roundwise import load_graph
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
