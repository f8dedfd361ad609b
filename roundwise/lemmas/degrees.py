"""The lemmas on high degrees: how they fall (4.1, 5.4), and how few they are (7.1)."""

import math
from collections.abc import Sequence

import attrs

from algorithms.matching.shattering import ρ
from algorithms.maths import ln
from roundwise.lemmas import probes
from roundwise.lemmas.experiments import LemmaExperiment
from roundwise.lemmas.findings import Finding
from roundwise.lemmas.probes import History


def _percent(share: float) -> float:
    """Rounded up, so that rounding never hides a broken bound."""
    return math.ceil(1000 * share - 1e-9) / 10


def stage_bounds(x: LemmaExperiment) -> list[Finding]:
    """Lemma 4.1. At c = 1,320 it promises 1 - 2/n, but covers no stage of a real graph."""
    return _stage_bounds(x, 1320, 1 - 2 / x.n) + _stage_bounds(x, 1, 1 / 2)


def _stage_bounds(x: LemmaExperiment, c: float, probability: float) -> list[Finding]:
    Δ, neighbours, spread = x.graph.max_degree, x.graph.neighbours, math.sqrt(c * ln(x.n))
    # i* is the last stage with τ ≥ 2c ln n, that is, with Δ/ρ^i ≥ (c ln n)^(3/2).
    stages = math.floor(math.log(Δ / spread**3, ρ)) if Δ > 1 else 0
    if stages < 1:
        why = f"with c = {c:,}, it covers no stage until Δ = {max(2, math.ceil(ρ * spread**3)):,}"
        return [x.unmeasured("<=", 100, probability, f"c = {c:,}", why)]

    of_δ, of_ν = [], []
    for run in x.runs(probes.probe_stages(x.procedures, stages, c)):
        first, second = 0.0, 0.0
        for i in range(1, stages + 1):
            V = {v for v in run.entered if run.outlasts(v, i)}
            deg = {v: len(V.intersection(neighbours[v])) for v in V}
            deg2 = (sum(deg.get(u, 0) for u in neighbours[v]) for v in V)
            first = max(first, max(deg.values(), default=0) * ρ**i / (Δ * spread))
            second = max(second, max(deg2, default=0) * ρ ** (2 * i) / Δ**2)
        of_δ.append(_percent(first))
        of_ν.append(_percent(second))
    # A bound is vacuous if the graph keeps it with no node matched.
    most = max(sum(len(neighbours[u]) for u in row) for row in neighbours)
    empty = "the first stage left no edge"
    return [
        x.size(sizes, "<=", 100, probability, f"c = {c:,}, {subject}", _percent(idle), empty)
        for sizes, subject, idle in [
            (of_δ, "deg in % of δ", ρ**stages / spread),
            (of_ν, "deg⁽²⁾ in % of ν", most * ρ ** (2 * stages) / Δ**2),
        ]
    ]


def high_neighbours(x: LemmaExperiment) -> list[Finding]:
    """Lemma 5.4, for the first call. It says nothing unless c > 32."""
    c, n, neighbours = 48, x.n, x.graph.neighbours
    Δ_hat, unhappy = c * ln(n), n ** (1 - c / 32)
    U_hi = {v for v, row in enumerate(neighbours) if len(row) > Δ_hat}
    before = {v: len(U_hi.intersection(neighbours[v])) for v in U_hi}
    runs = list(x.runs(probes.probe_one_shots(x.procedures, calls=1))) if U_hi else []

    def blocked(run: History, v: int) -> float:
        """The share of its palette that neighbours of higher ID tried. IDs are the indices."""
        palette = range(1, len(neighbours[v]) + 2)
        tried = {run.tried.get(u) for u in neighbours[v] if u > v}
        return len(tried.intersection(palette)) / len(palette)

    subject, none_high = "% of a palette blocked", f"no degree is above c ln n = {Δ_hat:.1f}"
    if runs:
        sizes = [_percent(max(blocked(run, v) for v in U_hi)) for run in runs]
        happy = x.size(sizes, "<=", 87.5, 1 - unhappy, subject, 100, "no colour was blocked")
    else:
        happy = x.unmeasured("<=", 87.5, 1 - unhappy, subject, none_high)

    still_high = {
        run: {v for v in U_hi & run.left if len(run.left.intersection(neighbours[v])) > Δ_hat}
        for run in runs
    }

    def crowded(run: History, v: int, step: int) -> bool:
        return before.get(v, 0) >= Δ_hat  # The statement omits this, and the proof uses it.

    def falls(run: History, v: int, step: int) -> bool:
        return 16 * len(still_high[run].intersection(neighbours[v])) <= 15 * before[v]

    bound = max(0, 1 - n ** (-c / 512) - unhappy)
    unmet = "no node has c ln n neighbours of high degree" if U_hi else none_high
    return [happy, x.chance(runs, ">", bound, crowded, falls, starts=(1,), unmet=unmet)]


def sparse_counts(x: LemmaExperiment, λ: int | None = None) -> list[Finding]:
    """Lemma 7.1, with the λ that nodes are told. Nothing is random, and nothing runs."""
    graph, λ = x.graph, λ or max(1, x.graph.degeneracy)
    degrees = [len(row) for row in graph.neighbours]
    lower_ends = [min(degrees[u], degrees[v]) for u, v in graph.edges()]

    def exact(count: int, bound: float, subject: str) -> Finding:
        found = x.size([count], "<", bound, 1, f"{subject}, λ = {λ}", math.inf, "there is no edge")
        return attrs.evolve(found, interval=None)

    def tightest(what: str, values: Sequence[int]) -> Finding:
        """The t at which the number of values from t up comes closest to its bound."""
        ranked = enumerate(sorted(values, reverse=True), start=1)
        count, t = max(ranked, key=lambda pair: pair[0] * (pair[1] - λ), default=(0, 0))
        if t <= λ:
            why = f"no {what} of degree above λ = {λ}"
            return x.unmeasured("<", λ * len(values), 1, what, why)
        return exact(count, λ * len(values) / (t - λ), f"{what} of degree ≥ {t}")

    return [
        exact(len(lower_ends), λ * x.n, "edges"),
        tightest("nodes", degrees),
        tightest("edges with both ends", lower_ends),
    ]
