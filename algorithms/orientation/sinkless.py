"""Sinkless orientation, deterministically."""

from typing import TypeAlias

import attrs

from actors import Known, Node, Signal
from algorithms.maths import ceil_log2
from algorithms.rounds import neighbour_ids, sleep_until

NeighbourIds: TypeAlias = dict[int, tuple[int, ...]]
"""For some nodes, the IDs behind their first three ports."""


@attrs.frozen(order=True)
class Route:
    """A path that ends at a node of degree below 3, or runs into itself."""

    ids: tuple[int, ...]


def sinkless_rounds(known: Known) -> int:
    return 3 * ceil_log2(known.n) + 2


async def sinkless_orientation(node: Node) -> list[int]:
    """Find a short route to a cycle or to a node of low degree, and point along the least route.

    A tree in which all degrees are 3 doubles with each level, so a route turns up within log n
    hops. Two neighbours never point at each other, since each has seen the other's route.

    Problem: no node of degree 3 or more is a sink; a node outputs its outgoing ports.
    Model: LOCAL.
    Nodes know: n.
    Rounds: 3⌈log n⌉ + 2.
    Messages: up to O(n) IDs.
    Source: a variant of Ghaffari and Su (2017), who rank all short cycles where we rank routes.
    """
    radius, ids = ceil_log2(node.n), await neighbour_ids(node)
    ports = {id: port for port, id in ids.items()}
    with node.phase("explore"):
        route = await explore(node, tuple(ids.values())[:3], radius)
    with node.phase("follow"):
        end, news, way_out = node.round + 2 * radius, True, []
        while node.round < end:
            if news:
                node.note(route=route.ids)
                way_out = [ports[id] for id in route.ids[route.ids.index(node.id) + 1 :][:1]]
            heard = await (node.broadcast(route, to=way_out) if news else node.listen(until=end))
            least = min([route, *heard.values()])
            news, route = least < route, least
    with node.phase("orient"):
        way_out = way_out if node.degree >= 3 else []
        taken = await node.broadcast(Signal.SELECT, to=way_out)
    # The edges that nobody needs point to the larger ID.
    return [p for p in node.ports if p in way_out or (p not in taken and ids[p] > node.id)]


async def explore(node: Node, row: tuple[int, ...], radius: int) -> Route:
    """Gather rows until they hold a route. Whoever listens to us then has one as well."""
    end = node.round + radius
    known: NeighbourIds = {}
    news, route = {node.id: row}, None
    while route is None and node.round < end:
        known |= news
        route = find_route(node.id, known)
        node.note(explored=len(known))
        heard = await node.broadcast(tuple(news.items()))
        news = {v: row for p in range(3) for v, row in heard.get(p, ()) if v not in known}
    await sleep_until(node, end)
    return route or Route((node.id,))


def find_route(start: int, known: NeighbourIds) -> Route | None:
    """Search breadth first."""
    paths: dict[int, tuple[int, ...]] = {start: (start,)}
    for v in (queue := [start]):
        if v in known and len(known[v]) < 3:
            return Route(paths[v])
        for u in known.get(v, ()):
            if u not in paths:
                paths[u] = (*paths[v], u)
                queue.append(u)
            elif u not in paths[v][-2:]:
                # Down to v, across to u, and up again to where the two paths parted.
                shared = len(set(paths[v]) & set(paths[u]))
                return Route((*paths[v], *reversed(paths[u][shared - 1 :])))
    return None
