"""The diameter of a graph, mostly in a few searches."""

from actors.topology import Topology


def diameter(graph: Topology) -> int:
    """The largest of any component.

    A search from v bounds how far each u can be from anything: by d(u, v) plus v's own farthest.
    Only nodes whose bound beats the best so far need a search of their own.
    """
    best = 0
    for component in graph.components(range(graph.n)):
        most = dict.fromkeys(component, len(component) - 1)
        least = dict.fromkeys(component, 0)
        outward = True
        while most:
            # Far-out nodes raise the best, and central ones lower the bounds.
            v = max(most, key=most.__getitem__) if outward else min(most, key=least.__getitem__)
            distance = graph.distances([v])
            farthest = max(distance.values())
            best, outward = max(best, farthest), not outward
            most = {u: b for u in most if (b := min(most[u], distance[u] + farthest)) > best}
            least = {u: max(least[u], distance[u], farthest - distance[u]) for u in most}
    return best
