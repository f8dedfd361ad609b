"""MaximalMatching (Section 4)."""

import math
from collections.abc import Awaitable, Callable, Mapping, Sequence
from functools import partial
from typing import Annotated, Literal

import attrs

from actors import Known, Node, Signal
from algorithms.gather import gather, gather_rounds
from algorithms.matching.fischer import match_fischer, match_fischer_rounds
from algorithms.matching.forests import match_by_ids, match_by_ids_rounds
from algorithms.matching.hkp import UseSides, match_hkp, match_hkp_rounds
from algorithms.matching.match import MATCH_ROUNDS, match
from algorithms.matching.pairing import Pairing, Partner
from algorithms.maths import ln, log, once, times
from algorithms.shortcut import Shortcut, Shortcuts
from algorithms.two_phase import FINISHER, C, ComponentBound, Guess, Phase1Steps, Strict
from algorithms.virtual import Subgraph

Phase2 = Annotated[Literal["hkp", "panconesi-rizzi", "fischer", "gather"], FINISHER]

ρ = math.sqrt(16 / 15)
STAGE_ROUNDS = 1 + 2 * MATCH_ROUNDS


@attrs.frozen
class Matcher:
    """A deterministic matching algorithm, and its rounds under given bounds.

    Unlike a `two_phase.Finisher` it commits as it goes, with no check: both ends agree on every
    edge, so a false bound only leaves nodes open.
    """

    name: str
    run: Callable[[Pairing, Known], Awaitable[None]]
    rounds: Callable[[Known], int]


Finisher = Matcher  # Its released name.


@once
def finisher(phase2: str, bipartite: bool) -> Matcher | None:
    """None stands for gathering, which needs no bounds."""
    if phase2 == "hkp":
        return Matcher(
            phase2,
            partial(match_hkp, bipartite=bipartite),
            partial(match_hkp_rounds, bipartite=bipartite),
        )
    if phase2 == "fischer":
        return Matcher(phase2, match_fischer, match_fischer_rounds)
    return None if phase2 == "gather" else Matcher(phase2, match_by_ids, match_by_ids_rounds)


@once
def _thresholds(i: int, Δ: int, c: float, n: int) -> tuple[float, float]:
    """δ and τ of stage i."""
    spread = math.sqrt(c * ln(n))
    return Δ * spread / ρ ** (i + 1), 2 * Δ / (ρ ** (i + 1) * spread)


@once
def _stages(Δ: int, c: float, n: int, cap: int | None) -> int:
    return times(log(Δ, ρ) + log(c * ln(n), 4 / 3), cap)


async def stage(M: Pairing, i: int, Δ: int, c: float) -> None:
    """Stage i: Match(V_lo, V_hi, M), then Match(V, V, M)."""
    node = M.node
    δ, τ = _thresholds(i, Δ, c, node.n)
    lo, hi = len(M.live) <= τ, len(M.live) > δ
    with node.phase("phase1/low-to-high"):
        V_hi = await node.broadcast(Signal.HIGH, to=M.live if hi else ())
        await match(M, V_hi if lo else (), in_U2=hi)
    if M.open:
        with node.phase("phase1/all-to-all"):
            await match(M, M.live, in_U2=True)


@attrs.frozen
class MaximalMatching:
    """The figure MaximalMatching(G), with its parameters."""

    c: float
    phase1_steps: int | None
    finisher: Matcher | None
    component_bound: int | None
    strict: bool
    shortcuts: bool | None = attrs.field(default=None, kw_only=True)

    @property
    def shortcut(self) -> Shortcut:
        return Shortcut.of(self.shortcuts, self.phase1_steps, self.strict)

    async def extend(self, M: Pairing, Δ: int) -> None:
        """Make M maximal. Δ is a bound, likely but not certain, on the unmatched nodes' degree."""
        node = M.node
        # 2. Stages 0 to z.
        for i in range(self._stages(node, Δ)):
            if not M.open:
                return
            await stage(M, i, Δ, self.c)
        if not M.open:
            return
        node.report(survivor=True)
        await self.shortcut.for_matching(M)
        if not M.open:
            return
        # 3. A maximal matching of each component that is left.
        if self.finisher is None:
            with node.phase("phase2/gather"):
                return await _gather(M)
        for attempt in self._guess(node, Δ).attempts(node):
            with node.phase(f"phase2/{self.finisher.name}"):
                await self.finisher.run(M, attempt.bounds(node))

    def rounds(self, known: Known, Δ: int) -> int:
        before = STAGE_ROUNDS * self._stages(known, Δ) + self.shortcut.rounds
        if self.finisher is None:
            return before + gather_rounds(known)
        return before + sum(
            self.finisher.rounds(g.bounds(known)) for g in self._guess(known, Δ).ladder(known)
        )

    def _stages(self, known: Known, Δ: int) -> int:
        return _stages(Δ, self.c, known.n, self.phase1_steps)

    def _guess(self, known: Known, Δ: int) -> Guess:
        return Guess(self.component_bound or times((self.c * ln(known.n)) ** 9), Δ, self.strict)


_figure = once(MaximalMatching)


def _greedy_matching(neighbours: Mapping[int, Sequence[int]]) -> dict[int, int | None]:
    partner: dict[int, int | None] = dict.fromkeys(neighbours)
    for v in sorted(neighbours):
        for u in neighbours[v]:
            if partner[v] is None and partner[u] is None:
                partner[v], partner[u] = u, v
    return partner


async def _gather(M: Pairing) -> None:
    component = Subgraph(M.node, M.live)
    port_of = {M.ids[port]: port for port in component.outer}
    partner = await gather(component, tuple(port_of), _greedy_matching)
    if partner is None:
        M.stay_single()
    else:
        M.commit(port_of[partner])
    await component.next_round()


async def matching(
    node: Node,
    c: C = 2,
    phase1_steps: Phase1Steps = None,
    phase2: Phase2 = "hkp",
    component_bound: ComponentBound = None,
    strict: Strict = False,
    bipartite: UseSides = None,
    shortcuts: Shortcuts = None,
) -> Partner:
    """The paper's maximal matching: O(log Δ) stages of Match, then a deterministic finisher.

    Problem: maximal matching.
    Model: CONGEST, except with ``phase2=gather``.
    Nodes know: n, Δ, the ID bound; in the bipartite form their side, "left" or "right", as input.
    Rounds: O(log Δ + log⁴ log n) with high probability; log³ in the bipartite form.
    Messages: O(1) words.
    Source: Barenboim, Elkin, Pettie and Schneider, Theorem 4.4.
    """
    with node.phase("phase1/ids"):
        M = await Pairing.start(node)
    last = finisher(phase2, bool(bipartite))
    figure = _figure(c, phase1_steps, last, component_bound, strict, shortcuts=shortcuts)
    await figure.extend(M, node.max_degree)
    return M.output
