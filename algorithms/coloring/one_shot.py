"""The paper's OneShotColoring, and the algorithm that repeats it."""

from collections.abc import Iterable

from actors import Node, Undecided
from algorithms.coloring.palette import Palette


async def one_shot_coloring(Ψ: Palette, rivals: Iterable[int] | None = None) -> None:
    """OneShotColoring(G, Color). ``rivals`` narrows it to a subgraph of G. Two rounds."""
    # 1. Select a colour uniformly at random.
    color = Ψ.node.rng.choice(Ψ.free)
    # 2. Keep it unless a neighbour with a higher ID selected it too.
    await Ψ.contend(color, rivals)


async def johansson(node: Node) -> int | Undecided:
    """Repeat OneShotColoring until coloured.

    Problem: (deg+1)-colouring, or list colouring if the inputs are lists.
    Model: CONGEST.
    Nodes know: nothing beyond their IDs and lists.
    Rounds: O(log n) with high probability, two to a step.
    Messages: one ID at the start, then one colour.
    Source: Johansson (1999), in the paper's variant that breaks ties by ID (Section 5.1).
    """
    Ψ = await Palette.start(node)
    while Ψ.open:
        await one_shot_coloring(Ψ)
    return Ψ.color
