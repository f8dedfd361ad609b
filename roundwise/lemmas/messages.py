"""The message sizes of Theorems 3.4 and 5.1, in words. The constant in each O is taken as 1."""

from collections.abc import Awaitable, Callable
from typing import Any

import attrs

from actors import Bounds
from algorithms.maths import ceil_div, ln, log
from roundwise.lemmas import probes
from roundwise.lemmas.experiments import LemmaExperiment
from roundwise.lemmas.findings import Finding
from roundwise.lemmas.judging import beyond_the_claim


def mis_messages(x: LemmaExperiment) -> list[Finding]:
    """Theorem 3.4, with the c of Lemma 3.3."""
    return _largest(x, x.procedures.mis, 60, x.Δ**5 * log(x.n, x.Δ), early=3)


def coloring_messages(x: LemmaExperiment) -> list[Finding]:
    """Theorem 5.1. Its poly(log n) is a component: (c ln n)³ nodes, each of degree c ln n."""
    return _largest(x, x.procedures.coloring, 1, max(2, ln(x.n)) ** 4, early=1)


def _largest(
    x: LemmaExperiment, procedure: Callable[..., Awaitable[Any]], c: float, bound: float, early: int
) -> list[Finding]:
    """With all of Phase I, and with so few steps that Phase II has work."""
    word = Bounds(x.n, x.Δ, x.n).word
    whole_graph = x.graph.n + sum(map(len, x.graph.neighbours))

    def judge(cap: int | None, subject: str) -> Finding:
        words, phase2_ran = [], False
        for run in probes.results(
            probes.probe_theorem(procedure, c, cap), x.graph, x.trials, x.seed
        ):
            words.append(ceil_div(run.max_message_bits, word))
            phase2_ran |= any(p.messages for p in run.phases if p.name.startswith("phase2"))
        ceiling = max(whole_graph, *words)
        found = x.size(words, "<=", bound, 1 - 1 / x.n, subject, ceiling, "nothing was sent")
        if found.verdict == "vacuous":
            return attrs.evolve(found, remark=f"the whole graph takes {whole_graph:,} words")
        if found.verdict == "holds" and not phase2_ran:
            remark = "Phase II, which sends the long messages, never ran"
            return attrs.evolve(found, verdict="not exercised", remark=remark)
        return found

    found = judge(None, "words, after all of Phase I")
    # Phase II is costly on a graph so dense that the bound says nothing.
    if found.verdict in ("vacuous", "fails"):
        return [found]
    return [found, *beyond_the_claim(judge(early, f"words, with phase1_steps={early}"))]
