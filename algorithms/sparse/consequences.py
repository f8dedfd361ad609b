"""Matching, MIS, colouring and ruling sets in terms of the arboricity (Theorems 7.3 to 7.6)."""

import math
from functools import partial
from typing import Annotated, Literal

import attrs

from actors import UNDECIDED, Known, Node, Undecided
from algorithms.coloring.shattering import Coloring, Threshold
from algorithms.matching.pairing import Pairing, Partner
from algorithms.matching.shattering import MaximalMatching, finisher
from algorithms.maths import ceil_log2, log, times
from algorithms.mis.finish import Finisher
from algorithms.mis.independent_set import independent_set, independent_set_rounds
from algorithms.mis.shattering import MIS
from algorithms.mis.standing import Standing
from algorithms.parameters import About
from algorithms.ruling_sets.aglp import rule_by_color
from algorithms.sparse import finishers
from algorithms.sparse.partition import Arboricity, Delta, Partition
from algorithms.sparse.reduction import Reduction, T
from algorithms.sparse.splitting import Classes, Epsilon, Splitting
from algorithms.two_phase import C, ComponentBound, Guess, Phase1Steps, Strict

_METHOD = About("Which of the theorem's bounds.")
MatchingMethod = Annotated[Literal["degree-reduction", "forests", "small-arboricity"], _METHOD]
MISMethod = Annotated[
    Literal["degree-reduction", "linear", "linear-polylog", "superlinear", "small-arboricity"],
    _METHOD,
]
ColoringMethod = Annotated[
    Literal[
        "deg+1-linear",
        "deg+1-linear-polylog",
        "deg+1-superlinear",
        "linear",
        "linear-polylog",
        "superlinear",
    ],
    _METHOD,
]


@attrs.frozen(kw_only=True)
class Sparse:
    """The parameters of the three theorems, and the pieces that each `method` puts together."""

    method: str
    arboricity: int | None
    c: float
    phase1_steps: int | None
    component_bound: int | None
    strict: bool
    t: float | None = None
    delta: float = 0.5
    epsilon: float = 0.5
    p: int | None = None
    threshold: float | None = None

    def λ(self, known: Known) -> int:
        return Partition.usual(known, self.arboricity).λ

    def reduction(self, known: Known, γ: float) -> Reduction:
        """With t ≥ 2^(log^γ n). The other methods get one with no iterations."""
        steps = self.phase1_steps if self.method == "degree-reduction" else 0
        return Reduction.of(known, self.λ(known), self.c, self.t, steps, 2 ** log(known.n) ** γ)

    def splitting(self, known: Known) -> Splitting:
        return Splitting(self.λ(known), self.method.removeprefix("deg+1-"), self.epsilon, self.p)

    def matching(self, known: Known) -> MaximalMatching:
        λ = self.λ(known)
        last = {
            "degree-reduction": finisher("hkp", bipartite=False),
            "forests": finishers.matching_by_forests(partial(Partition.usual, λ=λ)),
            "small-arboricity": finishers.matching_by_forests(
                partial(Partition.shallow, λ=λ, δ=self.delta)
            ),
        }[self.method]
        return MaximalMatching(self.c, self.phase1_steps, last, self.component_bound, self.strict)

    def matching_rounds(self, known: Known) -> int:
        reduction = self.reduction(known, 1 / 2)
        return (
            1
            + reduction.rounds(known)
            + self.matching(known).rounds(known, reduction.degree(known))
        )

    def general_mis(self) -> MIS:
        return MIS(
            self.c, self.phase1_steps, component_bound=self.component_bound, strict=self.strict
        )

    def mis_phase2(self, known: Known) -> tuple[Finisher, Guess]:
        Δ = max(2, known.max_degree)
        guess = Guess(self.component_bound or Δ**4 * times(log(known.n, Δ)), Δ, self.strict)
        if self.method == "small-arboricity":
            return finishers.mis_by_arb_linial(self.λ(known), self.delta), guess
        return finishers.mis_by_splitting(self.splitting(known)), guess

    def mis_rounds(self, known: Known) -> int:
        if self.method == "degree-reduction":
            reduction = self.reduction(known, 1 / 3)
            return reduction.rounds(known) + self.general_mis().rounds(
                known, reduction.degree(known)
            )
        last, guess = self.mis_phase2(known)
        return independent_set_rounds(known.max_degree, self.c, self.phase1_steps) + last.budget(
            known, guess
        )

    def coloring(self, known: Known) -> Coloring:
        splitting = self.splitting(known)
        fresh = None if self.method.startswith("deg+1") else finishers.fresh_coloring(splitting)
        lists = finishers.list_coloring(splitting)
        return Coloring(
            self.c,
            self.phase1_steps,
            lists,
            self.component_bound,
            self.strict,
            self.threshold,
            fresh,
        )


async def arb_matching(
    node: Node,
    method: MatchingMethod = "degree-reduction",
    arboricity: Arboricity = None,
    c: C = 2,
    phase1_steps: Phase1Steps = None,
    component_bound: ComponentBound = None,
    strict: Strict = False,
    t: T = None,
    delta: Delta = 0.5,
) -> Partner:
    """Maximal matching in sparse graphs: lower the degree first, or finish forest by forest.

    Problem: maximal matching.
    Model: CONGEST.
    Nodes know: n, Δ, λ and the ID bound.
    Rounds: with high probability O(log λ + √log n) for ``degree-reduction``,
        O(log Δ + λ + log log n) for ``forests``, and, if λ = (log log n)^(1-δ),
        O(log Δ + log log n / (δ log log log n)) for ``small-arboricity``.
    Messages: O(1) words.
    Source: Barenboim, Elkin, Pettie and Schneider, Theorem 7.3.
    """
    theorem = Sparse(
        method=method,
        arboricity=arboricity,
        c=c,
        phase1_steps=phase1_steps,
        component_bound=component_bound,
        strict=strict,
        t=t,
        delta=delta,
    )
    with node.phase("phase1/ids"):
        M = await Pairing.start(node)
    reduction = theorem.reduction(node, γ=1 / 2)
    await reduction.for_matching(M)
    await theorem.matching(node).extend(M, reduction.degree(node))
    return M.output


async def arb_mis(
    node: Node,
    method: MISMethod = "degree-reduction",
    arboricity: Arboricity = None,
    c: C = 2,
    phase1_steps: Phase1Steps = None,
    component_bound: ComponentBound = None,
    strict: Strict = False,
    t: T = None,
    delta: Delta = 0.5,
    epsilon: Epsilon = 0.5,
    p: Classes = None,
) -> bool | Undecided:
    """MIS in sparse graphs: lower the degree first, or finish by colouring with few colours.

    Problem: maximal independent set.
    Model: LOCAL for ``degree-reduction``, and CONGEST for the other methods.
    Nodes know: n, Δ, λ and the ID bound.
    Rounds: with high probability O(log² λ + log^(2/3) n) for ``degree-reduction``; otherwise
        O(log² Δ) plus O(λ + λ^ε log log n) for ``linear``, O(λ + (log log n)^(1+ε)) for
        ``linear-polylog``, O(λ^(1+ε) + log λ log log n) for ``superlinear``, and, if
        λ = (log log n)^(1/2-δ), O(log log n / (δ log log log n)) for ``small-arboricity``.
    Messages: as for ``mis`` with ``degree-reduction``, and otherwise O(1) words.
    Source: Barenboim, Elkin, Pettie and Schneider, Theorem 7.4.
    """
    theorem = Sparse(
        method=method,
        arboricity=arboricity,
        c=c,
        phase1_steps=phase1_steps,
        component_bound=component_bound,
        strict=strict,
        t=t,
        delta=delta,
        epsilon=epsilon,
        p=p,
    )
    I = Standing(node)
    if method == "degree-reduction":
        reduction = theorem.reduction(node, γ=1 / 3)
        await reduction.for_mis(I)
        if I.open:
            await theorem.general_mis().extend(I, reduction.degree(node))
        return I.output
    with node.phase("phase1/independent-set"):
        await independent_set(I, node.max_degree, c, phase1_steps)
    if I.open:
        node.report(survivor=True)
        last, guess = theorem.mis_phase2(node)
        with node.phase("phase2"):
            await last.finish(I, guess)
    return I.output


async def arb_coloring(
    node: Node,
    method: ColoringMethod = "deg+1-linear",
    arboricity: Arboricity = None,
    c: C = 2,
    phase1_steps: Phase1Steps = None,
    component_bound: ComponentBound = None,
    strict: Strict = False,
    threshold: Threshold = None,
    epsilon: Epsilon = 0.5,
    p: Classes = None,
) -> int | Undecided:
    """Colouring of sparse graphs: the paper's Phase I, then fresh colours by repeated splitting.

    Problem: Δ + O(λ) colours for ``linear`` and ``linear-polylog``, Δ + O(λ^(1+ε)) for
        ``superlinear``; the ``deg+1`` methods then trade the fresh colours for the nodes' own.
    Model: CONGEST.
    Nodes know: n, Δ, λ, the ID bound, and for the ``deg+1`` methods their lists.
    Rounds: with high probability O(log Δ) plus O(λ^ε log log n) for ``linear``,
        O(λ^ε + (log log n)^(1+ε)) for ``linear-polylog``, O(log λ log log n) for
        ``superlinear``; the ``deg+1`` methods add the number of fresh colours.
    Messages: O(1) words.
    Source: Barenboim, Elkin, Pettie and Schneider, Theorem 7.5.
    """
    theorem = Sparse(
        method=method,
        arboricity=arboricity,
        c=c,
        phase1_steps=phase1_steps,
        component_bound=component_bound,
        strict=strict,
        threshold=threshold,
        epsilon=epsilon,
        p=p,
    )
    return await theorem.coloring(node).color(node)


def wide_partition(known: Known, arboricity: int | None) -> Partition:
    """λ·2^√log n forests, which takes O(√log n) rounds."""
    λ = Partition.usual(known, arboricity).λ
    return Partition(λ, λ * max(3, 2 ** math.ceil(math.sqrt(log(known.n)))))


def arb_ruling_radius(known: Known, arboricity: int | None) -> int:
    return ceil_log2(wide_partition(known, arboricity).linial_palette(known))


async def arb_ruling_set(node: Node, arboricity: Arboricity = None) -> bool | Undecided:
    """Deterministic ruling set for sparse graphs: many forests, Arb-Linial, then knock-outs.

    Problem: a (2, O(log λ + √log n))-ruling set.
    Model: CONGEST.
    Nodes know: n, λ and the ID bound.
    Rounds: O(log λ + √log n).
    Messages: one colour, or one layer and ID.
    Source: Barenboim, Elkin, Pettie and Schneider, Theorem 7.6.
    """
    partition = wide_partition(node, arboricity)
    with node.phase("arb-linial"):
        if (χ := await partition.linial(node)) is None:
            return UNDECIDED
    with node.phase("knock-out"):
        return await rule_by_color(node, 2, χ, partition.linial_palette(node))
