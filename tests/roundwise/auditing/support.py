"""What several of these tests share."""

QUICK = {"nodes": 3, "orders": 1}


async def largest_nearby(node, radius=2):
    best = node.id
    for _ in range(radius):
        best = max([best, *(await node.broadcast(best)).values()])
    return best


CHEATS = """
import networkx as nx
G = nx.path_graph(30)
count = set()

def central():
    return nx.greedy_color(G, lambda G, _: sorted(G))

async def peek(node):
    return central()[node.id] == 0

async def census(node):
    print("counting")
    count.add(node.id)
    await node.next_round()
    return len(count)
"""
