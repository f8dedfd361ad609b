import networkx as nx

from roundwise import run


async def own_id(node):
    return node.id


def test_ids_are_ranks_or_drawn():
    graph = nx.Graph([("b", 10), ("a", 9), ("2", (0, 1))])
    assert run(own_id, graph).outputs == {"2": 0, 9: 1, 10: 2, "a": 3, "b": 4, (0, 1): 5}
    drawn = set(run(own_id, "path:n=30", ids="random").outputs.values())
    assert len(drawn) == 30
    assert 30 < max(drawn) < 30**3
