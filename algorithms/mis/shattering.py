"""MIS (Section 3.2), and the same frame around Ghaffari's Phase I."""

from collections.abc import Awaitable, Callable, Collection
from functools import partial
from typing import Annotated, Literal

import attrs

from actors import Known, Node, Undecided
from algorithms.decomposition.network import P
from algorithms.gather import gather_rounds
from algorithms.maths import log, once, times
from algorithms.mis.clustering import AGLPRulers, Clustering, Decomposing, Sweeping
from algorithms.mis.finish import (
    LINEAR,
    clustering_budget,
    finish_by_clustering,
    finish_by_gathering,
)
from algorithms.mis.independent_set import (
    Marking,
    ghaffari_rounds,
    ghaffari_steps,
    independent_set,
    independent_set_rounds,
)
from algorithms.mis.standing import Standing
from algorithms.parameters import About
from algorithms.rounds import sleep_until
from algorithms.ruling_sets.sampling import SampledRulers
from algorithms.shortcut import Shortcut, Shortcuts
from algorithms.two_phase import FINISHER, C, ComponentBound, Guess, Phase1Steps, Strict

Phase2 = Annotated[Literal["decomposition", "linear", "gather", "rozhon-ghaffari"], FINISHER]
Rulers = Annotated[
    Literal["aglp", "sampled"],
    About("Phase II's clusters: the paper's, of radius O(log Δ), or his, of O(log log n)."),
]


@attrs.frozen
class RandomizedPhase:
    """A randomized Phase I, and the rounds of one call."""

    name: str
    run: Callable[[Standing, int, float, int | None], Awaitable[None]]
    rounds: Callable[[int, float, int | None], int]


@once
def marked(marking: str) -> RandomizedPhase:
    """IndependentSet with this marking."""
    return RandomizedPhase(
        "independent-set",
        partial(independent_set, marking=marking),
        partial(independent_set_rounds, marking=marking),
    )


INDEPENDENT_SET = marked("figure")
GHAFFARI = RandomizedPhase("desire-levels", ghaffari_steps, ghaffari_rounds)


@attrs.frozen
class MIS:
    """The figure MIS(G), with its parameters."""

    c: float = 2
    phase1_steps: int | None = None
    phase2: str = "decomposition"
    component_bound: int | None = None
    strict: bool = False
    p: int | None = None
    experiment: RandomizedPhase = INDEPENDENT_SET
    shortcuts: bool | None = attrs.field(default=None, kw_only=True)
    rulers: str = attrs.field(default="aglp", kw_only=True)

    @property
    def shortcut(self) -> Shortcut:
        return Shortcut.of(self.shortcuts, self.phase1_steps, self.strict)

    @property
    def clustering(self) -> Clustering | None:
        """Steps 3 to 7, unless ``phase2`` does without clusters."""
        ruling = SampledRulers(self.c) if self.rulers == "sampled" else AGLPRulers()
        if self.phase2 == "decomposition":
            return Clustering(ruling, Decomposing(self.shortcut.p(self.p)))
        return Clustering(ruling, Sweeping()) if self.phase2 == "rozhon-ghaffari" else None

    async def extend(self, I: Standing, Δ: int) -> None:
        """Make I maximal. Δ is a bound, likely but not certain, on the degree of the open nodes."""
        node, experiment = I.node, self.experiment
        phase2_starts = node.round + 2 * experiment.rounds(Δ, self.c, self.phase1_steps)
        # 1. (I, B) ← IndependentSet(G).
        with node.phase(f"phase1/{experiment.name}"):
            await experiment.run(I, Δ, self.c, self.phase1_steps)
        if not I.open:
            return
        # 2. (I_C, B_C) ← IndependentSet(C), in each component C that is left.
        C = list(I.live)
        relays = bool(C and self.clustering)
        with node.phase(f"phase1/{experiment.name}-again"):
            await experiment.run(I, Δ, self.c, self.phase1_steps)
            if I.open:
                node.report(survivor=True)
            elif relays:
                await sleep_until(node, phase2_starts)
            else:
                return
        await self.shortcut.for_mis(I, relays)
        if relays:
            C = await self.shortcut.summon(I, C)
        # 3–7. Extend I_C to an MIS of C.
        if I.open or (relays and C):
            with node.phase("phase2"):
                await self.finish(I, C, self._guess(node, Δ))

    def rounds(self, known: Known, Δ: int) -> int:
        phase1 = 2 * self.experiment.rounds(Δ, self.c, self.phase1_steps)
        shortcut = self.shortcut.rounds + (self.shortcut.summons_rounds if self.clustering else 0)
        return phase1 + shortcut + self.finish_rounds(known, self._guess(known, Δ))

    async def finish(self, I: Standing, C: Collection[int], guess: Guess) -> None:
        """Phase II, by the finisher that ``phase2`` names."""
        if self.clustering:
            await finish_by_clustering(I, C, guess, self.clustering)
        elif self.phase2 == "linear":
            await LINEAR.finish(I, guess, C)
        else:
            await finish_by_gathering(I)

    def finish_rounds(self, known: Known, guess: Guess) -> int:
        if self.clustering:
            return clustering_budget(known, guess, self.clustering)
        return LINEAR.budget(known, guess) if self.phase2 == "linear" else gather_rounds(known)

    def retries(self, known: Known, Δ: int) -> list[Guess]:
        """The fallbacks, each to be tried on its own. Gathering needs none."""
        ladder = [] if self.phase2 == "gather" else self._guess(known, Δ).ladder(known)
        return [attrs.evolve(guess, strict=True) for guess in ladder[1:]]

    def _guess(self, known: Known, Δ: int) -> Guess:
        # Lemma 3.3: a component has at most t rulers, and at most tΔ⁴ nodes.
        t = times(log(known.n, max(2, Δ)))
        size = t if self.clustering else t * max(2, Δ) ** 4
        return Guess(self.component_bound or size, Δ, self.strict)


_figure = once(MIS)


async def mis(
    node: Node,
    c: C = 2,
    phase1_steps: Phase1Steps = None,
    phase2: Phase2 = "decomposition",
    component_bound: ComponentBound = None,
    strict: Strict = False,
    p: P = None,
    shortcuts: Shortcuts = None,
    marking: Marking = "figure",
) -> bool | Undecided:
    """The paper's MIS: shatter the graph twice, then cluster what is left and decompose it.

    Problem: maximal independent set.
    Model: LOCAL. Phase I, and Phase II with ``phase2=linear``, fit CONGEST.
    Nodes know: n, Δ and the ID bound.
    Rounds: O(log² Δ) + 2^O(√log log n) with high probability, for ``marking=repaired``. The
        figure's marking seems to miss that bound, since Lemma 3.1 is false for it.
    Messages: flags in Phase I, and degrees if repaired; up to a component's topology in Phase II.
    Source: Barenboim, Elkin, Pettie and Schneider, Theorem 3.4.
    """
    figure = _figure(
        c, phase1_steps, phase2, component_bound, strict, p, marked(marking), shortcuts=shortcuts
    )
    await figure.extend(I := Standing(node), node.max_degree)
    return I.output


async def ghaffari(
    node: Node,
    c: C = 2,
    phase1_steps: Phase1Steps = None,
    phase2: Phase2 = "decomposition",
    component_bound: ComponentBound = None,
    strict: Strict = False,
    p: P = None,
    shortcuts: Shortcuts = None,
    rulers: Rulers = "aglp",
) -> bool | Undecided:
    """A variant of Ghaffari's MIS: his desire levels in Phase I, and the paper's Phase II.

    His own Phase II uses smaller clusters, which makes its bound a sum. ``rulers=sampled`` is a
    reconstruction of that, on ``sampled-ruling-set``; its steps may differ from his.

    Problem: maximal independent set.
    Model: LOCAL. Phase I, and Phase II with ``phase2=linear``, fit CONGEST.
    Nodes know: n, Δ and the ID bound.
    Rounds: O(log Δ) · 2^O(√log log n) with high probability. With ``rulers=sampled``,
        O(log Δ) + 2^O(√log log n), or + poly(log log n) if ``phase2=rozhon-ghaffari``.
    Messages: one exponent in Phase I; up to a component's topology in Phase II.
    Source: Ghaffari (2016).
    """
    figure = MIS(
        c,
        phase1_steps,
        phase2,
        component_bound,
        strict,
        p,
        GHAFFARI,
        shortcuts=shortcuts,
        rulers=rulers,
    )
    await figure.extend(I := Standing(node), node.max_degree)
    return I.output


Experiment = RandomizedPhase  # As released.
