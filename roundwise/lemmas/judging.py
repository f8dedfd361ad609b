"""From runs to verdicts. Nodes of one run depend on each other, so a trial is a whole run."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import cycle
from typing import Any, Literal

import attrs

from actors.topology import Topology
from roundwise.lemmas.findings import Finding, Verdict, interval
from roundwise.lemmas.probes import History

NodeEvent = Callable[[History, int, int], bool]
"""Whether something is true of a node in a step."""

_RARE = 5
"""A node with this many times fewer trials than another can refute a lemma, but not delay it."""


@attrs.frozen
class LemmaJudge:
    """Judges one lemma on one graph."""

    lemma: str
    claim: str
    graph: Topology

    def finding(self, **fields: Any) -> Finding:
        return Finding(
            lemma=self.lemma, claim=self.claim, graph=self.graph.name, nodes=self.graph.n, **fields
        )

    def chance(
        self,
        runs: Iterable[History],
        relation: Literal[">=", ">"],
        bound: float,
        premise: NodeEvent,
        success: NodeEvent,
        starts: Sequence[int] = (1, 1, 2, 3),
        unmet: str = "no node met the premise",
    ) -> Finding:
        """A chance that every node has in every step that meets the premise.

        A run gives a node at most one trial: the first such step from that run's start on. The
        choice never looks at the step's outcome, so the lemma's bound applies to each trial.
        """
        trials, hits = Counter[int](), Counter[int]()
        for history, start in zip(runs, cycle(starts)):
            for v, last in history.entered.items():
                step = next((s for s in range(start, last + 1) if premise(history, v, s)), None)
                if step is not None:
                    trials[v] += 1
                    hits[v] += success(history, v, step)
        said: dict[str, Any] = {"relation": relation, "bound": bound}
        if not trials:
            return self.finding(subject="", verdict="not exercised", remark=unmet, **said)

        spans = {v: interval(hits[v], trials[v], among=len(trials)) for v in sorted(trials)}
        most = max(trials.values())
        refuting = [v for v in spans if spans[v][1] < bound]
        regular = [v for v in spans if trials[v] * _RARE >= most]
        worst = min(refuting or regular, key=lambda v: spans[v][0])
        verdict: Verdict = (
            "fails" if refuting else "holds" if spans[worst][0] > bound else "inconclusive"
        )
        rare = len(spans) - len(regular)
        return self.finding(
            subject=f"node {self.graph.labels[worst]}, worst of {len(refuting or regular):,}",
            observed=hits[worst] / trials[worst],
            interval=spans[worst],
            trials=trials[worst],
            verdict=verdict,
            remark=f"{rare:,} more nodes met the premise too rarely to judge" if rare else "",
            **said,
        )

    def risk(
        self,
        trials: Mapping[str, int],
        hits: Counter[str],
        relation: Literal["<=", "<"],
        bound: float,
        unmet: str,
    ) -> Finding:
        """A chance that must be small for each subject. A run gives a subject one trial at most."""
        said: dict[str, Any] = {"relation": relation, "bound": bound}
        if not trials:
            return self.finding(subject="", verdict="not exercised", remark=unmet, **said)
        spans = {name: interval(hits[name], count, len(trials)) for name, count in trials.items()}
        refuting = [name for name in spans if spans[name][0] > bound]
        worst = max(refuting or spans, key=lambda name: spans[name][1])
        verdict: Verdict = (
            "fails" if refuting else "holds" if spans[worst][1] < bound else "inconclusive"
        )
        remark = ""
        if verdict == "inconclusive" and not any(hits.values()):
            remark = "it never happened, but these trials are too few to show so small a chance"
        return self.finding(
            subject=f"{worst}, worst of {len(refuting or spans):,}",
            observed=hits[worst] / trials[worst],
            interval=spans[worst],
            trials=trials[worst],
            verdict=verdict,
            remark=remark,
            **said,
        )

    def unmeasured(
        self, relation: Literal["<=", "<"], bound: float, probability: float, subject: str, why: str
    ) -> Finding:
        """A bound on a size, where there is nothing to run."""
        said = {"relation": relation, "bound": bound, "probability": max(0.0, probability)}
        return self.finding(subject=subject, verdict="not exercised", remark=why, **said)

    def size(
        self,
        sizes: Sequence[float],
        relation: Literal["<=", "<"],
        bound: float,
        probability: float,
        subject: str,
        ceiling: float,
        empty: str = "",
    ) -> Finding:
        """A bound that a run keeps with some probability. No size can be above ``ceiling``."""

        def keeps(size: float) -> bool:
            return size < bound if relation == "<" else size <= bound

        kept = sum(map(keeps, sizes))
        span = interval(kept, len(sizes))
        verdict: Verdict
        if keeps(ceiling) or probability <= 0:
            verdict, remark = "vacuous", f"nothing in this graph can be above {ceiling:,}"
        elif not any(sizes):
            verdict, remark = "not exercised", empty
        elif kept == len(sizes):
            verdict, remark = "holds", ""
        else:
            verdict = "fails" if span[1] < probability else "inconclusive"
            remark = f"{len(sizes) - kept:,} of {len(sizes):,} runs broke the bound"
        return self.finding(
            subject=subject,
            relation=relation,
            bound=bound,
            probability=max(0.0, probability),
            observed=max(sizes),
            interval=span,
            trials=len(sizes),
            verdict=verdict,
            remark=remark,
        )

    def components(
        self,
        runs: Iterable[History],
        relation: Literal["<=", "<"],
        bound: float,
        probability: float,
        steps: int,
        early: int,
    ) -> list[Finding]:
        """The largest component that is left after all steps, and after the first few.

        Components only shrink, so keeping the bound early proves more than the lemma claims,
        and breaking it early refutes nothing.
        """
        at_end, at_first, last = [], [], 0
        for history in runs:
            at_end.append(history.largest_component(history.left))
            at_first.append(
                history.largest_component(v for v in history.entered if history.outlasts(v, early))
            )
            last = max(last, *history.entered.values(), 0)
        ceiling = max(map(len, self.graph.components(range(self.graph.n))), default=0)
        empty = f"no component to measure: every node was done by step {last}"
        final, first = (
            self.size(sizes, relation, bound, probability, subject, ceiling, empty)
            for sizes, subject in [
                (at_end, f"after all {steps} steps"),
                (at_first, f"after {early} of {steps} steps"),
            ]
        )
        return [final, *beyond_the_claim(first)]


def beyond_the_claim(found: Finding) -> list[Finding]:
    """A test harder than the paper's refutes nothing. It is shown only if it measured anything."""
    if found.verdict in ("vacuous", "not exercised"):
        return []
    return [attrs.evolve(found, verdict="inconclusive") if found.verdict == "fails" else found]
