"""Maximal matching in polylogarithmic time, by blocks and spanners."""

from fractions import Fraction
from typing import Annotated

import attrs

from actors import Bounds, Known, Node, Signal
from algorithms.matching.doubling import match_in_two_roles, repetition_rounds
from algorithms.matching.pairing import Pairing, Partner
from algorithms.matching.splitter import arrow_length, split, splitter_rounds
from algorithms.maths import ceil_log2, steps_to_vanish
from algorithms.parameters import About
from algorithms.rounds import sleep_until
from algorithms.virtual import Subgraph

UseSides = Annotated[
    bool | None,
    About("Use the faster form for 2-coloured graphs; by default if the inputs give sides."),
]


@attrs.frozen
class InBlock:
    i: int


def _iterations(known: Known) -> int:
    return steps_to_vanish(known.n * known.max_degree // 2, Fraction(9, 10))


def _repetitions(known: Known) -> int:
    return steps_to_vanish(known.n // 2, Fraction(5, 6))


def _bipartite_rounds(known: Known) -> int:
    k = ceil_log2(known.max_degree)
    return _iterations(known) * (k * splitter_rounds(arrow_length(k)) + 3)


async def match_bipartite(M: Pairing, left: bool, known: Known) -> None:
    """Each iteration removes a tenth of the edges between unmatched nodes."""
    node, k = M.node, ceil_log2(known.max_degree)
    ℓ = arrow_length(k)
    for _ in range(_iterations(known)):
        if not M.open:
            return
        # 1. Blocks: a left node of degree x puts its edges in block ⌈log x⌉.
        mine = sorted(M.live)[: 2**k] if left else []
        heard = await node.broadcast(own := InBlock(ceil_log2(len(mine))), to=mine)
        block = {port: said.i for port, said in (dict.fromkeys(mine, own) | heard).items()}
        # 2. Spanners: halve block i for i times, which leaves each left node one edge at most.
        end = node.round + k * splitter_rounds(ℓ)
        for done in range(k):
            halving: dict[int, list[int]] = {}
            for port, i in block.items():
                if i > done:
                    halving.setdefault(i, []).append(port)
            if not halving:
                break
            kept = await split(node, halving.values(), left, ℓ)
            block = {port: i for port, i in block.items() if i <= done or port in kept}
        await sleep_until(node, end)
        # 3. Match: a right node accepts a spanner edge from its highest block.
        if block and not left:
            M.commit(best := max(block, key=block.__getitem__))
            await node.exchange({best: Signal.ACCEPT})
        elif accepted := await node.next_round():
            M.commit(min(accepted))
        # 4. Retire.
        await M.retire(node.round + 1)


async def match_hkp(M: Pairing, known: Known, bipartite: bool) -> None:
    """Returns early once the node has its output, and otherwise after `match_hkp_rounds`."""
    node, bounds = M.node, Bounds.of(known)
    if bipartite:
        return await match_bipartite(M, node.input == "left", bounds)

    async def candidate(role: Subgraph, left: bool) -> int | None:
        await match_bipartite(
            roles := Pairing(role, {port: port for port in role.ports}), left, bounds
        )
        return roles.partner

    for _ in range(_repetitions(bounds)):
        if M.open:
            await match_in_two_roles(
                M, candidate, _bipartite_rounds(bounds), node.id, bounds.id_bound
            )


def match_hkp_rounds(known: Known, bipartite: bool) -> int:
    inner = _bipartite_rounds(known)
    return inner if bipartite else _repetitions(known) * repetition_rounds(inner, known.id_bound)


async def hkp(node: Node, bipartite: UseSides = None) -> Partner:
    """A variant of Hańćkowiak, Karoński and Panconesi's deterministic maximal matching.

    It keeps their blocks, spanners and both time bounds. Its splitter is a reconstruction, and
    its spanners go down to left degree 1 where theirs stop at a constant.

    Problem: maximal matching.
    Model: CONGEST.
    Nodes know: n, Δ, the ID bound; in the bipartite form their side, "left" or "right", as input.
    Rounds: O(log⁴ n), or O(log³ n) in the bipartite form.
    Messages: O(1) words.
    Source: Hańćkowiak, Karoński and Panconesi (2001).
    """
    M = await Pairing.start(node)
    end = node.round + match_hkp_rounds(node, bool(bipartite))
    await match_hkp(M, node, bool(bipartite))
    await sleep_until(node, end)
    return M.output
