"""From matchings in bipartite graphs to a maximal matching in any graph."""

from collections.abc import Awaitable, Callable

from algorithms.matching.forests import forest_match, forest_match_rounds
from algorithms.matching.pairing import Pairing
from algorithms.rounds import sleep_until
from algorithms.virtual import Subgraph, side_by_side


def repetition_rounds(bipartite_rounds: int, palette: int) -> int:
    return bipartite_rounds + forest_match_rounds(1, palette) + 1


async def match_in_two_roles(
    M: Pairing,
    bipartite: Callable[[Subgraph, bool], Awaitable[int | None]],
    rounds: int,
    color: int,
    palette: int,
) -> None:
    """One repetition. Each node plays a left role, with its edges to higher IDs, and a right role.

    ``bipartite(role, left)`` matches the roles within ``rounds``. Its edges form directed paths
    in the real graph, and a maximal matching of those paths is committed.
    """
    node, end = M.node, M.node.round + rounds
    up = {port for port in M.live if M.ids[port] > node.id}

    async def play(role: Subgraph, i: int) -> list[int]:
        port = await bipartite(role, i == 0)
        return [] if port is None else [role.outer[port]]

    with node.phase("candidates"):
        parents, _ = await side_by_side(node, [up, M.live - up], play)
        await sleep_until(node, end)
    with node.phase("paths"):
        await forest_match(M, parents, 1, color, palette)
        if M.open:
            await M.roll_call()
