"""The ruling sets of Awerbuch, Goldberg, Luby and Plotkin (Theorem 2.4, Corollary 2.5)."""

from typing import Annotated

import attrs

from actors import Known, Node
from algorithms.coloring.linial import Schedule, linial_schedule, reduce_colors
from algorithms.maths import ceil_log2
from algorithms.parameters import About
from algorithms.virtual import PowerGraph, Subgraph

Alpha = Annotated[int, About("The least distance between two rulers.", least=2, most=10**6)]


@attrs.frozen
class KnockOut:
    """Rulers of R₀ are near, in the recursive calls with these colour prefixes."""

    calls: tuple[int, ...]


async def rule_by_color(node: Node, α: int, χ: int | None, K: int) -> bool:
    """Theorem 2.4. χ properly K-colours U in H^[1,α-1], and is None outside U.

    The recursion halves the palette, so it unwinds along χ's bits, from the lowest.
    """
    ruler = χ is not None
    for bit in range(ceil_log2(K)):
        call, in_R1 = divmod((χ or 0) >> bit, 2)
        end = node.round + α - 1
        news = {call} if ruler and not in_R1 else set()
        near = set(news)
        while node.round < end:
            heard = await (
                node.broadcast(KnockOut(tuple(sorted(news)))) if news else node.listen(end)
            )
            news = set().union(*(message.calls for message in heard.values())) - near
            near |= news
        if ruler and in_R1 and call in near:
            ruler = False
            node.note(ruler=False)
    return ruler


def _schedule(known: Known, α: int) -> Schedule:
    return linial_schedule(known.id_bound, PowerGraph.bounds(known, α - 1).max_degree)


def ruling_radius(known: Known, α: int) -> int:
    """β, which is also the number of rounds of `rule_by_color`."""
    return (α - 1) * ceil_log2(_schedule(known, α).palette)


def ruling_set_rounds(known: Known, α: int) -> int:
    steps = len(_schedule(known, α).steps)
    return (steps and (α - 1) * (1 + steps)) + ruling_radius(known, α)


async def rule(node: Node, α: int, in_U: bool) -> bool:
    """Corollary 2.5: colour U in the power graph with Linial's algorithm; apply Theorem 2.4."""
    schedule = _schedule(node, α)
    χ = node.id if in_U else None
    if steps := len(schedule.steps):
        with node.phase("linial"):
            if α == 2:
                U = await Subgraph.induced(node, in_U)
                χ = await U.simulate(reduce_colors if in_U else None, steps, node.id, schedule)
            else:
                power = await PowerGraph.build(node, α - 1, in_U)
                χ = await power.simulate(reduce_colors, steps, node.id, schedule)
    with node.phase("knock-out"):
        ruler = await rule_by_color(node, α, χ, schedule.palette)
    if ruler:
        node.note(ruler=True)
    return ruler


async def aglp_ruling_set(node: Node, alpha: Alpha = 2) -> bool:
    """Deterministic ruling set: halve the palette, and let one half knock out the other.

    Problem: an (α, (α-1)⌈log K⌉)-ruling set for U, where K = O(Δ^(2α-2)) is Linial's palette.
    Model: CONGEST for α = 2, and LOCAL above.
    Nodes know: Δ, the ID bound, and as input whether they are in U (None means yes).
    Rounds: O(α log* n + α² log Δ).
    Messages: one colour for α = 2; above, the colours within distance α - 1.
    Source: Awerbuch, Goldberg, Luby and Plotkin (1989); the paper's Corollary 2.5.
    """
    return await rule(node, alpha, node.input is None or bool(node.input))
