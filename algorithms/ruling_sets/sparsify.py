"""Sparsify and (2,β)-RulingSet (Section 6)."""

import math
from collections.abc import Iterator
from typing import Annotated, Any, Literal

import attrs

from actors import Known, Node, Signal, Undecided
from algorithms.decomposition.network import P
from algorithms.maths import ln, log, times
from algorithms.mis.independent_set import Marking
from algorithms.mis.shattering import MIS, Phase2, marked
from algorithms.mis.standing import Standing
from algorithms.parameters import About
from algorithms.rounds import sleep_until
from algorithms.ruling_sets.aglp import Alpha
from algorithms.shortcut import Shortcuts
from algorithms.two_phase import C, ComponentBound, Phase1Steps, Strict
from algorithms.virtual import PowerGraph

Beta = Annotated[
    int, About("The largest distance to a ruler, in steps of alpha - 1.", least=1, most=1000)
]
F = Annotated[
    float | None, About("Replaces every f_i, Sparsify's growth factor.", least=2, most=1e9)
]
ScheduleChoice = Annotated[
    Literal["paper", "bisht", "kothapalli-pemmaraju"],
    About("Whose choice of the f_i. The last is for beta=2 only."),
]


def sparsify_rounds(Δ: int, f: float, cap: int | None) -> int:
    return times(log(Δ, f), cap)


async def sparsify(
    node: Node, ports: set[int], Δ: int, f: float, c: float, cap: int | None = None
) -> set[int] | None:
    """Sparsify(G, f) on these ports. Returns a member's ports within U, or None once dominated."""
    steps = sparsify_rounds(Δ, f, cap)
    end = node.round + steps
    for i in range(1, steps + 1):
        # 2(a). A node with no neighbour in U joins U with probability c f^i ln n / Δ.
        # The last iteration takes all who are left, so that domination is certain.
        joins = i == steps or node.rng.random() < c * ln(node.n) * f**i / Δ
        heard = await node.broadcast(Signal.SELECT, to=ports if joins else ())
        if joins:
            # 3. Return U, once all iterations are over.
            await sleep_until(node, end)
            return set(heard)
        if heard:
            return None
    return ports


@attrs.frozen
class RulingSet:
    """The figure (2,β)-RulingSet(G), with its parameters."""

    β: int
    f: float | None
    mis: MIS
    schedule: str = "paper"

    def levels(self, known: Known) -> Iterator[tuple[int, float]]:
        """For each call of Sparsify, the degree bound before it and its f_i. Then the MIS's."""
        Δ = known.max_degree
        for i in range(1, self.β + 1):
            f = self.f or max(2, 2 ** self._log_f(known, i))
            yield Δ, f
            if self.mis.phase1_steps != 0:
                Δ = min(Δ, times(2 * self.mis.c * f * ln(known.n)))

    def _log_f(self, known: Known, i: int) -> float:
        log_Δ = log(known.max_degree)
        if self.schedule == "kothapalli-pemmaraju":
            return math.sqrt(log_Δ / math.sqrt(log(known.n)))
        levels = max(1, self.β - 1) if self.schedule == "bisht" else self.β - 1 / 2
        return math.pow(log_Δ, 1 - i / levels)

    async def thin_out(self, node: Node) -> set[int] | None:
        """Steps 1 and 2. Returns the ports within R_{β-1}, or None for a node outside it."""
        *calls, _ = self.levels(node)
        # 1. R₀ ← V(G).
        R = set(node.ports)
        for i, (Δ, f) in enumerate(calls, start=1):
            # 2. R_i ← Sparsify(G_{i-1}, f_i).
            with node.phase(f"phase1/sparsify-{i}"):
                ports = await sparsify(node, R, Δ, f, self.mis.c, self.mis.phase1_steps)
            if ports is None:
                return None
            R = ports
            node.note(level=i)
        return R

    async def rule(self, node: Node) -> bool | Undecided:
        if (ports := await self.thin_out(node)) is None:
            return False
        # 3. R_β ← MIS(G_{β-1}).
        *_, (Δ_last, _) = self.levels(node)
        R = Standing(node)
        R.live = ports
        await self.mis.extend(R, Δ_last)
        return R.output

    def rounds(self, known: Known) -> int:
        *calls, (Δ_last, _) = self.levels(known)
        return sum(
            sparsify_rounds(Δ, f, self.mis.phase1_steps) for Δ, f in calls
        ) + self.mis.rounds(known, Δ_last)


async def ruling_set(
    node: Node,
    beta: Beta = 2,
    alpha: Alpha = 2,
    c: C = 2,
    phase1_steps: Phase1Steps = None,
    phase2: Phase2 = "decomposition",
    component_bound: ComponentBound = None,
    strict: Strict = False,
    f: F = None,
    p: P = None,
    shortcuts: Shortcuts = None,
    marking: Marking = "figure",
    schedule: ScheduleChoice = "paper",
) -> bool | Undecided:
    """The paper's ruling set: thin the graph out β - 1 times, and take an MIS of the rest.

    The other schedules are earlier choices of Sparsify's f_i. Both are variants, since they end
    with the paper's MIS. That of ``kothapalli-pemmaraju`` is derived from their bound.

    Problem: an (α, (α-1)β)-ruling set; for α > 2 it runs on the power graph G^[1,α-1].
    Model: LOCAL. For α = 2, Phase I, and Phase II with ``phase2=linear``, fit CONGEST.
    Nodes know: n, Δ and the ID bound.
    Rounds: O(β log^(1/(β-1/2)) Δ) + 2^O(√log log n) with high probability, for α = 2
        and ``marking=repaired``. The first term is O(β log^(1/(β-1)) Δ) for ``bisht``, and
        O(log^(1/2) Δ · log^(1/4) n) for ``kothapalli-pemmaraju``.
    Messages: flags in Phase I; up to a component's topology in Phase II.
    Source: Barenboim, Elkin, Pettie and Schneider, Theorem 6.2; Sparsify is Kothapalli and
        Pemmaraju's (2012); Bisht, Kothapalli and Pemmaraju (2014).
    """
    mis = MIS(
        c, phase1_steps, phase2, component_bound, strict, p, marked(marking), shortcuts=shortcuts
    )
    figure = RulingSet(beta, f, mis, schedule)
    if alpha == 2:
        return await figure.rule(node)
    with node.phase("phase1/power-graph"):
        power = await PowerGraph.build(node, alpha - 1, decides=True)
    ruler: bool | Undecided = await power.simulate(figure.rule, figure.rounds(power))
    return ruler


def ruling_set_budget(
    known: Known,
    beta: int,
    alpha: int,
    f: float | None,
    marking: str = "figure",
    schedule: str = "paper",
    **params: Any,
) -> int:
    figure = RulingSet(beta, f, MIS(**params, experiment=marked(marking)), schedule)
    if alpha == 2:
        return figure.rounds(known)
    return (alpha - 1) * (1 + figure.rounds(PowerGraph.bounds(known, alpha - 1)))
