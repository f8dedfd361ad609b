"""What several of these tests share."""

import networkx as nx
import numpy as np

ENGINES = ["actors", "direct", "delayed"]
GIVEN = {"weights": "random", "oriented": True, "ports": "random"}
ROADS = "from,to,km\nb,a,2.5\nb,c,7\nc,a,1\n"


async def edges(node):
    """By port: the neighbour's ID, the weight, and whether the edge leaves and enters."""
    inbox = await node.broadcast(node.id)
    assert list(inbox) == list(node.ports)
    return [(inbox[c.port], c.weight, c.outgoing, c.incoming) for c in node.channels]


async def neighbours(node):
    return list((await node.broadcast(node.id)).values())


async def weights(node):
    return [channel.weight for channel in node.channels]


async def view(node, depth=3):
    """All that an anonymous node can learn in this many rounds."""
    seen = (repr(node), node.degree)
    for _ in range(depth):
        inbox = await node.exchange({port: (port, seen) for port in node.ports})
        seen = (seen, tuple(inbox.items()))
    return seen


async def read(node, name):
    return getattr(node.channels[0] if name in ("weight", "outgoing", "incoming") else node, name)


def roads():
    graph = nx.DiGraph()
    graph.add_weighted_edges_from([(0, 1, 2.0), (1, 0, 7), (2, 1, 0.5), (0, 2, np.int64(4))])
    return graph


async def idle(node):
    return node.input
