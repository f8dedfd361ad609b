"""The table of lemmas, with the graphs on which each is measured."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from itertools import count
from typing import Any

import attrs

from actors import Behaviour
from actors.diagnostics.signatures import signature_of
from actors.errors import InputError, unknown
from actors.topology import Topology
from roundwise.graphs import load_topology
from roundwise.lemmas import degrees, experiments, messages
from roundwise.lemmas.experiments import LemmaExperiment
from roundwise.lemmas.findings import Finding, Findings
from roundwise.lemmas.probes import Procedures
from roundwise.usercode.behaviours import resolve

MOST_TRIALS = 10**6


@attrs.frozen
class Layers:
    """A tree: a path of ``roots``, below each of which every layer fans out by its factor.

    A ``star`` hangs from the last leaf, and raises Δ to the least that gives Section 8 a scale.
    """

    roots: int
    fanouts: tuple[int, ...]
    star: bool = True

    def build(self) -> Topology:
        fresh, layer = count(self.roots), list(range(self.roots))
        edges = [(v - 1, v) for v in layer[1:]]
        for fanout in self.fanouts:
            below = [(v, next(fresh)) for v in layer for _ in range(fanout)]
            edges += below
            layer = [child for _, child in below]
        if self.star:
            edges.append((layer[-1], hub := next(fresh)))
            edges += [(hub, next(fresh)) for _ in range(268)]
        name = "×".join(map(str, (self.roots, *self.fanouts)))
        return Topology.from_edges(range(next(fresh)), edges, f"tree of {name}")


@attrs.frozen
class Lemma:
    claim: str
    experiment: Callable[[LemmaExperiment], list[Finding]]
    graphs: Sequence[str | Layers]
    trials: int
    caveat: str = ""
    kind: str = "Lemma"


_CONSTANT = "The theorem names no constant; it is taken as 1."

LEMMAS = {
    "3.1": Lemma(
        "A Luby step of scale k eliminates a node of degree above Δ/2^k.",
        experiments.luby_step,
        ["regular:n=24,d=6", "complete:n=12"],
        800,
        caveat="It is false on some other graphs: the root of an 8-ary tree of depth 2 has 0.051. "
        "See 3.1-repaired.",
    ),
    "3.1-repaired": Lemma(
        "With marking=repaired, a Luby step of scale k eliminates a node of degree above Δ/2^k.",
        partial(experiments.luby_step, repaired=True),
        ["regular:n=24,d=6", Layers(1, (8, 8), star=False)],
        800,
    ),
    "3.2": Lemma(
        "Nodes U, at distance 5 or more, all end up bad with chance below Δ^(-c|U|/5).",
        experiments.distant_bad_nodes,
        ["grid:rows=8,cols=8"],
        200,
    ),
    "3.3": Lemma(
        "IndependentSet leaves components of fewer than Δ⁴ log_Δ n nodes.",
        experiments.mis_components,
        ["regular:n=1000,d=3", "regular:n=100,d=8"],
        20,
    ),
    "3.4": Lemma(
        "MIS sends messages of O(Δ⁵ log_Δ n) words.",
        messages.mis_messages,
        ["regular:n=600,d=3"],
        3,
        caveat=_CONSTANT,
        kind="Theorem",
    ),
    "4.1": Lemma(
        "After each early stage, degrees are at most δ, and sums of neighbours' degrees at most ν.",
        degrees.stage_bounds,
        ["regular:n=200,d=40"],
        12,
        caveat="The proof needs c > 660. The rows with c = 1 test the stages, not the lemma.",
    ),
    "4.2": Lemma(
        "A stage of MaximalMatching cuts a node's degree to 3/4 or less.",
        experiments.degree_decay,
        ["regular:n=24,d=6", "karate"],
        300,
    ),
    "4.3": Lemma(
        "12 log_{4/3} Δ stages leave components of at most Δ⁴ c ln n nodes.",
        experiments.matching_components,
        ["regular:n=1000,d=3", "regular:n=100,d=8"],
        20,
    ),
    "5.1": Lemma(
        "(deg+1)-Coloring sends messages of poly(log n) words: O(ln⁴ n).",
        messages.coloring_messages,
        ["regular:n=600,d=8"],
        3,
        caveat=_CONSTANT,
        kind="Theorem",
    ),
    "5.2": Lemma(
        "OneShotColoring colours a node.",
        experiments.one_shot,
        ["complete:n=12", "karate"],
        1000,
    ),
    "5.3": Lemma(
        "5 log_{4/3} Δ calls of it leave components of fewer than Δ² c log_Δ n nodes.",
        experiments.coloring_components,
        ["regular:n=1000,d=8"],
        20,
    ),
    "5.4": Lemma(
        "In a call, nodes of high degree keep 1/8 of their palettes, and lose 1/16 of such "
        "neighbours.",
        degrees.high_neighbours,
        ["complete:n=300"],
        30,
    ),
    "6.1": Lemma(
        "Sparsify picks a dominating set U with degrees of at most 2cf ln n.",
        experiments.sparse_degrees,
        ["regular:n=600,d=200", "ba:n=600,m=40"],
        20,
    ),
    "7.1": Lemma(
        "m < λn; under λn/(t-λ) nodes have degree t or more; under λm/(t-λ) edges join them.",
        degrees.sparse_counts,
        ["hubtree:hubs=10,degree=100", "ba:n=1000,m=3"],
        1,
    ),
    "8.2": Lemma(
        "On a tree, an iteration of scale k eliminates a node of degree above Δ/2^k.",
        experiments.tree_step,
        [Layers(1, (135, 40))],
        30,
    ),
    "8.3": Lemma(
        "On a tree, a node turns bad in a scale with chance 1/Δ² or less.",
        experiments.turning_bad,
        [Layers(1, (34, 134))],
        4,
    ),
    "8.4": Lemma(
        "TreeIndependentSet's bad nodes form components of at most c log_Δ n nodes.",
        experiments.bad_components,
        # Both roots begin with more than Δ/8 neighbours above Δ/2, so they must get rid of some.
        [Layers(2, (34, 134))],
        8,
    ),
}


def measure(
    lemmas: str | Iterable[str] = (),
    *,
    graph: Any = None,
    trials: int | None = None,
    seed: int = 0,
    replace: Mapping[str, str | Behaviour] | None = None,
    progress: Callable[[str], None] | None = None,
) -> Findings:
    """Run the paper's procedures many times, and compare what they do with what it claims.

    Args:
        lemmas: Numbers such as ``"3.1"``; by default all of `LEMMAS`.
        graph: Anything that `roundwise.run` takes; by default each lemma has its own.
        trials: Runs for each lemma and graph; by default enough for a verdict.
        seed: Fixes all randomness.
        replace: Behaviours, or ``file.py:function``, to measure in place of `Procedures`.
        progress: Called with each lemma's number before it is measured.

    >>> measure("5.2", graph="cycle:n=5", trials=200).findings[0].verdict
    'holds'
    """
    numbers = list(dict.fromkeys([lemmas] if isinstance(lemmas, str) else lemmas)) or list(LEMMAS)
    for number in numbers:
        if number not in LEMMAS:
            raise unknown("lemma", number, LEMMAS)
    if trials is not None and (type(trials) is not int or not 1 <= trials <= MOST_TRIALS):
        raise InputError(
            f"trials must be a whole number from 1 to {MOST_TRIALS:,}, not {trials!r}."
        )
    if type(seed) is not int:
        raise InputError(f"seed must be an integer, not {seed!r}.")
    procedures = _procedures(replace or {})
    given = None if graph is None else load_topology(graph)

    findings = []
    for number in numbers:
        lemma = LEMMAS[number]
        if progress:
            progress(number)
        for topology in map(_build, lemma.graphs) if given is None else [given]:
            runs = trials or lemma.trials
            findings += lemma.experiment(
                LemmaExperiment(number, lemma.claim, topology, procedures, runs, seed)
            )
    return Findings(findings, seed, sorted(replace or {}))


def _build(graph: str | Layers) -> Topology:
    return load_topology(graph) if isinstance(graph, str) else graph.build()


def _procedures(replace: Mapping[str, str | Behaviour]) -> Procedures:
    originals, chosen = attrs.asdict(Procedures()), {}
    for name, given in replace.items():
        if name not in originals:
            raise unknown("procedure", name, originals)
        chosen[name] = resolve(given).behaviour
        parameters = signature_of(originals[name]).parameters.values()
        passed = [p.name for p in parameters if p.default is p.empty]
        try:
            signature_of(chosen[name]).bind(*passed)
        except TypeError:
            call = f"{name}({', '.join(passed)})"
            raise InputError(f"The replacement must take the arguments of {call}.") from None
    return Procedures(**chosen)
