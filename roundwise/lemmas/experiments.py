"""Each lemma's premise, event and constants, as the paper states them."""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import chain

import attrs

from actors import Behaviour
from actors.topology import Topology
from algorithms.maths import ceil_log2, ln, log, times
from algorithms.sparse.tree_independent_set import TreeIndependentSet
from roundwise.lemmas import probes
from roundwise.lemmas.findings import Finding
from roundwise.lemmas.judging import LemmaJudge
from roundwise.lemmas.probes import History, Procedures


@attrs.frozen
class LemmaExperiment(LemmaJudge):
    """One lemma on one graph, ready to run."""

    procedures: Procedures
    trials: int
    seed: int

    @property
    def n(self) -> int:
        return max(1, self.graph.n)

    @property
    def Δ(self) -> int:
        return max(2, self.graph.max_degree)

    def runs(self, probe: Behaviour) -> Iterator[History]:
        return probes.histories(probe, self.graph, self.trials, self.seed)


def _settles(history: History, v: int, step: int) -> bool:
    return not history.outlasts(v, step)


def _always(history: History, v: int, step: int) -> bool:
    return True


def luby_step(x: LemmaExperiment, repaired: bool = False) -> list[Finding]:
    """Lemma 3.1. It holds for any c; a small one lets nodes live to see later scales."""
    c, Δ = 0.5, x.graph.max_degree
    per_scale = times(c * log(Δ))

    def vulnerable(history: History, v: int, step: int) -> bool:
        return history.degree(v, step) << math.ceil(step / per_scale) > Δ

    procedure = x.procedures.repaired_independent_set if repaired else x.procedures.independent_set
    runs = x.runs(probes.probe_independent_set(procedure, c))
    return [x.chance(runs, ">=", (1 - math.exp(-1 / 2)) / math.e, vulnerable, _settles)]


def distant_bad_nodes(x: LemmaExperiment) -> list[Finding]:
    """Lemma 3.2, for single nodes and for pairs. With a small c, B is not always empty."""
    c, labels = 1, x.graph.labels
    nodes = {f"node {labels[v]}": {v} for v, row in enumerate(x.graph.neighbours) if row}
    pairs = {f"nodes {labels[u]} and {labels[v]}": {u, v} for u, v in _pairs_apart(x.graph, 5)}
    hits = Counter[str]()
    for run in x.runs(probes.probe_independent_set(x.procedures.independent_set, c)):
        B = run.left & run.bad.keys()
        hits.update(name for name, U in chain(nodes.items(), pairs.items()) if U <= B)
    return [
        x.risk(dict.fromkeys(sets, x.trials), hits, "<", x.Δ ** (-c * size / 5), unmet)
        for size, sets, unmet in [
            (1, nodes, "no node has a neighbour"),
            (2, pairs, "no two nodes are at distance 5"),
        ]
    ]


def _pairs_apart(graph: Topology, distance: int, most: int = 200) -> list[tuple[int, int]]:
    """Some pairs at exactly this distance: the nearest that a lemma calls independent."""
    pairs = set()
    for v in range(0, graph.n, max(1, graph.n // most)):
        if layer := [u for u, hops in graph.distances([v], distance).items() if hops == distance]:
            pairs.add((min(v, u := min(layer)), max(v, u)))
    return sorted(pairs)


def mis_components(x: LemmaExperiment) -> list[Finding]:
    """Lemma 3.3(2). It says nothing unless c > 55; at 60 it promises 1 - 1/n."""
    c, n, Δ = 60, x.n, x.Δ
    steps = (ceil_log2(x.graph.max_degree) + 1) * times(c * log(Δ))
    runs = x.runs(probes.probe_independent_set(x.procedures.independent_set, c))
    return x.components(runs, "<", log(n, Δ) * Δ**4, 1 - n ** (11 - c / 5), steps, early=3)


def degree_decay(x: LemmaExperiment) -> list[Finding]:
    """Lemma 4.2. As in its proof, a matched node has degree 0."""

    def decays(history: History, v: int, step: int) -> bool:
        after = sum(history.outlasts(u, step) for u in x.graph.neighbours[v])
        return _settles(history, v, step) or after <= 3 / 4 * history.degree(v, step)

    runs = x.runs(probes.probe_stages(x.procedures, stages=3, c=2))
    return [x.chance(runs, ">=", 1 / 4, _always, decays)]


def matching_components(x: LemmaExperiment) -> list[Finding]:
    """Lemma 4.3, from the start of Phase I, where its degree bound is Δ."""
    c, n, Δ = 1, x.n, x.Δ
    stages = times(12 * log(Δ, 4 / 3))
    runs = x.runs(probes.probe_stages(x.procedures, stages, c))
    return x.components(runs, "<=", c * ln(n) * Δ**4, 1 - n**-c, stages, early=2)


def one_shot(x: LemmaExperiment) -> list[Finding]:
    """Lemma 5.2(1)."""
    runs = x.runs(probes.probe_one_shots(x.procedures, calls=3))
    return [x.chance(runs, ">", 1 / 4, _always, _settles)]


def coloring_components(x: LemmaExperiment) -> list[Finding]:
    """Lemma 5.3, from the empty colouring, where its degree bound is Δ."""
    c, n, Δ = 1, x.n, x.Δ
    calls = times(5 * log(Δ, 4 / 3))
    runs = x.runs(probes.probe_one_shots(x.procedures, calls))
    return x.components(runs, "<", c * log(n, Δ) * Δ**2, 1 - n**-c, calls, early=2)


def sparse_degrees(x: LemmaExperiment) -> list[Finding]:
    """Lemma 6.1. It says nothing unless c > 2; at 3 it promises 1 - 1/n."""
    c, f, n, graph = 3, 2, x.n, x.graph
    degrees, undominated = [], 0
    for history in x.runs(probes.probe_sparsify(x.procedures, f, c)):
        U = history.left
        degrees.append(max((len(U.intersection(graph.neighbours[v])) for v in U), default=0))
        undominated += any(v not in U and U.isdisjoint(r) for v, r in enumerate(graph.neighbours))
    bound, subject = 2 * c * f * ln(n), "largest degree in U"
    found = x.size(
        degrees, "<=", bound, 1 - n ** (2 - c), subject, graph.max_degree, "U had no edge"
    )
    if undominated:  # The last iteration takes all who are left, so this is never bad luck.
        remark = f"U did not dominate the graph in {undominated:,} of {x.trials:,} runs"
        found = attrs.evolve(found, verdict="fails", remark=remark)
    return [found]


def _tree_runs(x: LemmaExperiment) -> tuple[TreeIndependentSet, Iterator[History], str]:
    """The figure with the paper's thresholds, and its runs, or why there are none."""
    graph, figure = x.graph, TreeIndependentSet.for_trees(x.Δ)
    if graph.degeneracy > 1:
        return figure, iter(()), "the graph is not a forest"
    if not figure.scales():
        return figure, iter(()), "TreeIndependentSet has no scale until Δ > 48 ln Δ, at Δ = 269"
    return figure, x.runs(probes.probe_tree(x.procedures, figure)), ""


def tree_step(x: LemmaExperiment) -> list[Finding]:
    """Lemma 8.2, less its claim about conditioning on one neighbour."""
    figure, runs, why_not = _tree_runs(x)

    def high(history: History, v: int, step: int) -> bool:
        return history.degree(v, step) << math.ceil(step / figure.per_scale) > x.Δ

    unmet = why_not or "no node met the premise"
    return [x.chance(runs, ">", 0.22, high, _settles, starts=(1,), unmet=unmet)]


def turning_bad(x: LemmaExperiment) -> list[Finding]:
    """Lemma 8.3, less its claim about conditioning on one neighbour."""
    figure, runs, why_not = _tree_runs(x)
    trials, hits, at_risk = Counter[str](), Counter[str](), False
    for run in runs:
        for k in range(1, len(figure.scales()) + 1):
            first = (k - 1) * figure.per_scale + 1
            V_IB = [v for v, last in run.entered.items() if last >= first]
            high = {v for v in V_IB if run.degree(v, first) << k > x.Δ}
            for v in V_IB:
                name = f"node {x.graph.labels[v]} in scale {k}"
                trials[name] += 1
                hits[name] += (bad := run.bad.get(v, math.inf) < first + figure.per_scale)
                at_risk |= bad or len(high.intersection(x.graph.neighbours[v])) << k + 2 > x.Δ
    unmet = why_not or "no node began a scale in breach of Invariant 8.1"
    return [x.risk(trials if at_risk else {}, hits, "<=", x.Δ**-2, unmet)]


def bad_components(x: LemmaExperiment) -> list[Finding]:
    """Lemma 8.4. B is the nodes that left V_IB without being eliminated."""
    c, n = 1, x.n
    _, runs, why_not = _tree_runs(x)
    bound, probability = c * log(n, x.Δ), 1 - n ** (-c / 2)
    if why_not:
        return [x.unmeasured("<=", bound, probability, "", why_not)]
    sizes = [run.largest_component(run.left - run.settled.keys()) for run in runs]
    empty = "no component to measure: no node turned bad"
    return [x.size(sizes, "<=", bound, probability, "after all scales", n, empty)]
