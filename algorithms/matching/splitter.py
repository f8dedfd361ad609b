"""The splitter, which keeps about half of each node's edges in a bipartite graph.

A variant of Hańćkowiak, Karoński and Panconesi's device, reconstructed from its idea.
"""

from collections.abc import Collection, Iterable

import attrs

from actors import Node, Signal
from algorithms.maths import ceil_log2
from algorithms.rounds import sleep_until
from algorithms.virtual import Subgraph, side_by_side


@attrs.frozen
class PathEnd:
    id: int
    left: bool
    hops: int


@attrs.frozen
class Length:
    edges: int


def arrow_length(k: int) -> int:
    """ℓ, long enough that k calls together lose at most half of what exact halving keeps."""
    return 1 << ceil_log2(max(4, 6 * k))


def splitter_rounds(ℓ: int) -> int:
    return 5 * ℓ - 3


async def split(node: Node, blocks: Iterable[Collection[int]], left: bool, ℓ: int) -> set[int]:
    """The ports kept. Edges are paired within each block; a copy of the node plays each pair."""
    end = node.round + splitter_rounds(ℓ)
    pairs = [ports[i : i + 2] for ports in map(sorted, blocks) for i in range(0, len(ports), 2)]

    async def play(copy: Subgraph, _: int) -> list[int]:
        kept = await short_path(copy, left, ℓ)
        if kept is None:
            kept = await select(copy, left, await long_arrows(copy, left, ℓ))
        return [copy.outer[port] for port in kept]

    kept = await side_by_side(node, pairs, play)
    await sleep_until(node, end)
    return {port for ports in kept for port in ports}


async def short_path(copy: Node, left: bool, ℓ: int) -> list[int] | None:
    """On a path of at most ℓ edges, keep every other one, counted from the smaller end."""
    end = copy.round + ℓ
    ends: dict[int, PathEnd] = {}
    if copy.degree == 1:
        ends[1] = PathEnd(copy.id, left, 0)  # We are the end behind the port that we lack.
        copy.channels[0].send(PathEnd(copy.id, left, 1))
    while copy.round < end and len(ends) < 2:
        for port, token in (await copy.listen(end)).items():
            ends[port] = token
            if copy.degree == 2 and copy.round < end:
                copy.channels[1 - port].send(attrs.evolve(token, hops=token.hops + 1))
    if len(ends) < 2 or ends[0].hops + ends[1].hops > ℓ:
        await sleep_until(copy, end)
        return None
    towards = min(ends, key=lambda port: (ends[port].id, ends[port].left))
    kept = towards if ends[towards].hops % 2 else 1 - towards
    return [kept] if kept < copy.degree else []


async def long_arrows(copy: Node, left: bool, ℓ: int) -> list[bool]:
    """Direct the edges so that directed paths grow to length ℓ. Returns which ports point out."""
    out = [left] * copy.degree
    for t in (1 << stage for stage in range(1, ceil_log2(ℓ) + 1)):
        middle, end = copy.round + t, copy.round + 2 * t
        through = any(out) and not all(out)
        # Tokens count each arrow's edges, from its tail.
        length = [t] * copy.degree
        if all(out):
            await copy.broadcast(Length(1))
        while copy.round < middle:
            for port, token in (await copy.listen(middle)).items():
                length[port] = token.edges
                if through and copy.round < middle:
                    copy.channels[1 - port].send(Length(token.edges + 1))
        # Where two heads meet, the shorter arrow is reversed if it is short.
        if out == [False, False] and min(length) < t:
            shorter = length.index(min(length))
            copy.channels[shorter].send(Signal.REVERSE)
            out[shorter] = True
        while copy.round < end:
            for port in await copy.listen(end):
                out[port] = False
                if through:
                    copy.channels[1 - port].send(Signal.REVERSE)
                    out[1 - port] = True
    return out


async def select(copy: Node, left: bool, out: list[bool]) -> list[int]:
    """Keep the edges that point from left to right, but never two at one copy."""
    kept = [port for port in copy.ports if out[port] == left]
    dropped = await copy.broadcast(Signal.DROP, to=kept[1:])
    return [port for port in kept[:1] if port not in dropped]
