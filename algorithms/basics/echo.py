"""Waves and their echoes: how a node learns that all others have been reached."""

from typing import Any

import attrs

from actors import Node
from algorithms.basics.bfs import Root


@attrs.frozen
class Wave:
    root: int


@attrs.frozen
class Echo:
    root: int
    size: int


@attrs.frozen
class Elected:
    size: int


@attrs.frozen
class EchoTree:
    """One node's place in a tree of ``size`` nodes, by ports."""

    parent: int | None
    children: list[int]
    size: int


async def echo(node: Node, root: Root = None) -> list[int]:
    """A wave from the root builds a BFS tree, and its echo counts the nodes on the way back.

    Problem: a spanning tree of a connected graph; a node outputs the ports of its tree edges.
    Model: CONGEST.
    Nodes know: the root's ID, and not n.
    Rounds: at most 2D + 1.
    Messages: an ID and a count; exactly one in each direction of each edge.
    Source: Chang (1982) and Segall (1983).
    """
    root = root or 0
    heard = {} if node.id == root else await node.listen()
    parent = min(heard, default=None)
    node.note(cluster=root, parent_port=parent, depth=node.round)
    node.note(edges=[] if parent is None else [parent])
    for port in node.ports:
        if port != parent:
            node.channels[port].send(Wave(root))
    # A child answers with its echo, and any other neighbour with the wave itself.
    while len(heard) < node.degree:
        heard |= await node.listen()
    children = [port for port, said in heard.items() if type(said) is Echo]
    size = 1 + sum(heard[port].size for port in children)
    node.report(subtree=size)
    if parent is None:
        return sorted(children)
    node.channels[parent].send(Echo(root, size))
    return sorted([parent, *children])


async def echo_leader(node: Node) -> bool:
    """Every node starts a wave, larger IDs swallow smaller ones, and only the largest echoes back.

    Problem: exactly one node of each component outputs True.
    Model: CONGEST.
    Nodes know: their IDs, and not n.
    Rounds: at most 3D + 1, of which the last D tell the others to stop.
    Messages: an ID and a count; O(mD) of them.
    Source: the echo algorithm with extinction, as in Fokkink (2025).
    """
    return (await elect(node)).parent is None


async def elect(node: Node) -> EchoTree:
    """The BFS tree of the largest ID. Returns with the news for the children still to be sent."""
    root, parent = node.id, None
    answers: dict[int, Any] = {}
    outbox: dict[int, Any] = dict.fromkeys(node.ports, Wave(root))
    size = 1
    node.note(cluster=root)
    while parent is not None or len(answers) < node.degree:
        heard = await (node.exchange(outbox) if outbox else node.listen())
        if parent is not None and type(heard.get(parent)) is Elected:
            size = heard[parent].size
            break
        outbox, first = {}, max(heard, key=lambda port: heard[port].root, default=None)
        if first is not None and heard[first].root > root:
            root, parent, answers = heard[first].root, first, {}
            outbox = {port: Wave(root) for port in node.ports if port != parent}
            node.note(cluster=root, parent_port=parent)
        news = {port: said for port, said in heard.items() if said.root == root}
        answers |= news
        if news and len(answers) == node.degree:
            size = 1 + sum(said.size for said in answers.values() if type(said) is Echo)
            if parent is not None:
                outbox[parent] = Echo(root, size)
    children = sorted(port for port, said in answers.items() if type(said) is Echo)
    for port in children:
        node.channels[port].send(Elected(size))
    return EchoTree(parent, children, size)


Tree = EchoTree  # As released.
