"""Cole–Vishkin on rooted forests and oriented cycles."""

from collections.abc import Iterator

from actors import Node
from algorithms.coloring.linial import Color
from algorithms.maths import ceil_log2


def _bit_steps(K: int) -> Iterator[int]:
    while K > 6:
        yield (K := 2 * ceil_log2(K))


def cole_vishkin_rounds(palette: int) -> int:
    return len(list(_bit_steps(palette))) + 6


async def three_color(node: Node, parent: int | None, color: int, palette: int) -> int:
    """From a proper colouring to the colours 0, 1 and 2. All other ports lead to children."""
    children = [port for port in node.ports if port != parent]

    async def parents_color() -> int | None:
        heard = await node.broadcast(Color(color), to=children)
        return heard[parent].color if parent in heard else None

    for _ in _bit_steps(palette):
        above = await parents_color()
        differing = 0 if above is None else color ^ above
        i = max(0, (differing & -differing).bit_length() - 1)
        color = 2 * i + (color >> i & 1)
    for c in (5, 4, 3):
        # Shifting down gives all children one colour, so that one of three is free.
        below, above = color, await parents_color()
        color = min({0, 1} - {below}) if above is None else above
        above = await parents_color()
        if color == c:
            color = min({0, 1, 2}.difference([above, below]))
    return color


async def cole_vishkin(node: Node) -> int:
    """Cole–Vishkin: name the first bit in which you differ from your parent, and repeat.

    Problem: 3-colouring of a rooted forest or an oriented cycle.
    Model: CONGEST.
    Nodes know: the ID bound, and as input their parent's port (None at a root).
    Rounds: log* n + O(1).
    Messages: one colour.
    Source: Cole and Vishkin (1986), with the shift-down of Goldberg, Plotkin and Shannon (1988).
    """
    return 1 + await three_color(node, node.input, node.id, node.id_bound)
