"""TreeIndependentSet (Section 8), with the thresholds for trees or for high girth."""

import math
from typing import Annotated

import attrs

from actors import Known, Signal
from algorithms.maths import ln, log, times
from algorithms.mis.luby import Priority, beats_all, random_priority
from algorithms.mis.standing import Standing
from algorithms.parameters import About

LowDegree = Annotated[
    float | None, About("The degree at which the scales end and V_lo begins.", least=1, most=1e9)
]
Crowd = Annotated[
    float | None,
    About(
        "In scale k, more than crowd·Δ/2^(k+1) high neighbours mean priority 0.", least=0, most=1e9
    ),
]
ScaleSteps = Annotated[int | None, About("Iterations in each scale.", least=0, most=10**6)]

_STEP_ROUNDS, _MARKING_ROUNDS = 4, 2


@attrs.frozen
class TreeIndependentSet:
    """The figure TreeIndependentSet(G), with its thresholds."""

    Δ: int
    low: float
    """48 ln Δ on trees."""
    crowd: float
    """8 ln Δ + 1 on trees."""
    per_scale: int
    tolerated: float = 0
    """So many high neighbours never make a node bad."""
    cap: int | None = None

    @classmethod
    def for_trees(cls, Δ: int) -> "TreeIndependentSet":
        return cls(Δ, 48 * ln(Δ), 8 * ln(Δ) + 1, times(log(33 * ln(Δ), 5 / 4)))

    @classmethod
    def for_girth(cls, known: Known, c: float) -> "TreeIndependentSet":
        """Section 8.2 puts ln n for ln Δ."""
        ln_n = ln(known.n)
        return cls(
            known.max_degree, 4 * c * ln_n, 8 * ln_n + 1, times(log(33 * ln_n, 5 / 4)), c * ln_n
        )

    def overridden(
        self, low: float | None, crowd: float | None, per_scale: int | None, cap: int | None
    ) -> "TreeIndependentSet":
        low = self.low if low is None else low
        crowd = self.crowd if crowd is None else crowd
        per_scale = self.per_scale if per_scale is None else per_scale
        return TreeIndependentSet(self.Δ, low, crowd, per_scale, min(self.tolerated, low / 4), cap)

    def scales(self) -> list[int]:
        """The iterations in each scale. Rounding their number up makes Δ/2^k reach `low`."""
        count = math.ceil(math.log2(self.Δ / self.low)) if self.low < self.Δ else 0
        if self.cap is None:
            return [self.per_scale] * count
        left = [self.cap - k * self.per_scale for k in range(count)]
        return [min(self.per_scale, steps) for steps in left if steps > 0]

    def rounds(self) -> int:
        return sum(_STEP_ROUNDS * steps + _MARKING_ROUNDS for steps in self.scales())

    async def run(self, I: Standing) -> set[int] | None:
        """Returns Γ_IB for a node still in V_IB, and else None; early, if it is decided."""
        node, Δ, end = I.node, self.Δ, I.node.round + self.rounds()
        Γ_IB = set(I.live)

        async def high_neighbours(k: int) -> int:
            return len(await I.survey(Signal.HIGH, len(Γ_IB) > Δ / 2**k, Γ_IB))

        for k, steps in enumerate(self.scales(), start=1):
            for _ in range(steps):
                # 2(a)i. A node among many of high degree stands back, to let one of them join.
                crowded = await high_neighbours(k) > Δ * self.crowd / 2 ** (k + 1)
                r = 0 if crowded else random_priority(node)
                node.note(scale=k, priority=r)
                # 2(a)ii. Local maxima join.
                await I.settle(beats_all(r, await node.broadcast(Priority(r), to=Γ_IB)))
                if not I.open:
                    return None
                Γ_IB &= I.live
            # 2(b). Nodes that violate Invariant 8.1 turn bad.
            bad = await high_neighbours(k) > max(Δ / 2 ** (k + 2), self.tolerated)
            Γ_IB -= (await I.survey(Signal.BAD, bad, Γ_IB)).keys()
            if bad:
                node.note(bad=True)
                await I.wait(end)
                return None
            node.note(scales_survived=k)
        return Γ_IB

    def part(self, Γ_IB: set[int] | None) -> Signal:
        """Whether an open node is in B, V_lo or V_hi."""
        return Signal.BAD if Γ_IB is None else Signal.LOW if len(Γ_IB) <= self.low else Signal.HIGH
