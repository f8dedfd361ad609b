"""Maximal matching, forest by forest."""

from collections.abc import Sequence

import attrs

from actors import Known, Node, Signal
from algorithms.coloring.cole_vishkin import cole_vishkin_rounds, three_color
from algorithms.matching.pairing import Pairing, Partner
from algorithms.virtual import Subgraph, side_by_side


@attrs.frozen
class InForest:
    f: int


def forest_match_rounds(A: int, palette: int) -> int:
    return 1 + cole_vishkin_rounds(palette) + 6 * A + 1


async def forest_match(
    M: Pairing, parents: Sequence[int], A: int, color: int, palette: int
) -> None:
    """ForestMatch(A): a maximal matching of the edges that some node lists as its ``parents``.

    They must be oriented acyclically. Any beyond a node's first A are left out.
    """
    node, parents = M.node, parents[:A]
    first_turn = node.round + 1 + cole_vishkin_rounds(palette)
    last_turn = first_turn + 6 * A

    # 1. A node's f-th edge out belongs to forest f.
    forests = {f: [port] for f, port in enumerate(parents)}
    for port, child in (
        await node.exchange({p: InForest(f) for f, p in enumerate(parents)})
    ).items():
        forests.setdefault(child.f, []).append(port)
    numbers = sorted(forests)

    # 2. Colour all forests at once.
    async def color_forest(forest: Subgraph, i: int) -> int:
        parent = forest.outer.index(parents[i]) if i < len(parents) else None
        return await three_color(forest, parent, color, palette)

    colors = await side_by_side(node, [forests[f] for f in numbers], color_forest)

    # 3. For each forest and colour in turn, children propose and parents accept.
    turns = [(first_turn + 2 * (3 * f + colors[f]), port) for f, port in enumerate(parents)]
    for turn, parent in [*turns, (last_turn, None)]:
        while M.open and node.round < turn:
            if proposals := await node.listen(turn):
                M.commit(child := min(proposals))
                await node.exchange({child: Signal.ACCEPT})
        if M.open and parent is not None:
            await node.exchange({parent: Signal.PROPOSE})
            if parent in await node.next_round():
                M.commit(parent)
    await M.retire(last_turn + 1)


async def match_by_ids(M: Pairing, known: Known) -> None:
    """Panconesi–Rizzi among the unmatched nodes: edges point to the higher ID."""
    node = M.node
    parents = sorted(port for port in M.live if M.ids[port] > node.id)
    await forest_match(M, parents, known.max_degree, node.id, known.id_bound)


def match_by_ids_rounds(known: Known) -> int:
    return forest_match_rounds(known.max_degree, known.id_bound)


async def panconesi_rizzi(node: Node) -> Partner:
    """Deterministic maximal matching: split the edges into Δ forests, and match each in turn.

    Problem: maximal matching.
    Model: CONGEST.
    Nodes know: Δ and the ID bound.
    Rounds: O(Δ + log* n).
    Messages: one ID or colour.
    Source: Panconesi and Rizzi (2001).
    """
    M = await Pairing.start(node)
    await match_by_ids(M, node)
    return M.output
