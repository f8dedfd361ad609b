"""Behaviours that call one of the paper's procedures, and report how each node fared."""

import math
from collections.abc import Awaitable, Callable, Hashable, Iterable, Iterator, Mapping
from typing import Any

import attrs

from actors import Behaviour, Inbox, Node, Signal
from actors.topology import Topology
from algorithms.catalogue import Algorithm
from algorithms.coloring.one_shot import one_shot_coloring
from algorithms.coloring.palette import Palette
from algorithms.coloring.shattering import coloring
from algorithms.matching.pairing import Pairing
from algorithms.matching.shattering import stage
from algorithms.mis.independent_set import independent_set
from algorithms.mis.shattering import marked, mis
from algorithms.mis.standing import Standing
from algorithms.ruling_sets.sparsify import sparsify
from algorithms.sparse.tree_independent_set import TreeIndependentSet
from roundwise.runner import run
from roundwise.runs.result import Result

_REPAIRED = marked("repaired")


class _ReportingStanding(Standing):
    """Counts the Luby steps in which its node takes part, and tells when it turns bad."""

    __slots__ = ("steps",)

    def __init__(self, node: Node) -> None:
        super().__init__(node)
        self.steps = 0

    async def compete(self, candidate: bool, rivals: Iterable[int]) -> None:
        await super().compete(candidate, rivals)
        self._count()

    async def settle(self, joins: bool) -> None:
        await super().settle(joins)
        self._count()

    async def survey(
        self, word: Signal, applies: bool, among: Iterable[int] | None = None
    ) -> Inbox:
        if word is Signal.BAD and applies:
            self.node.report(bad=self.steps)
        return await super().survey(word, applies, among)

    def _count(self) -> None:
        self.steps += 1
        _stepped(self.node, self.steps, self.open)


class _ReportingPalette(Palette):
    """Tells which colour its node tries."""

    __slots__ = ()

    async def contend(self, color: int | None, rivals: Iterable[int] | None = None) -> None:
        self.node.report(tried=color)
        await super().contend(color, rivals)


def _stepped(node: Node, step: int, open: bool) -> None:
    if open:
        node.report(entered=step)
    else:
        node.report(entered=step, settled=step)


async def _strict_mis(node: Node, c: float, phase1_steps: int | None) -> Any:
    return await mis(node, c, phase1_steps, strict=True)


async def _strict_coloring(node: Node, c: float, phase1_steps: int | None) -> Any:
    return await coloring(node, c, phase1_steps, strict=True)


@attrs.frozen
class Procedures:
    """What is measured. A replacement takes the same arguments as the original."""

    independent_set: Callable[..., Awaitable[None]] = independent_set
    stage: Callable[..., Awaitable[None]] = stage
    one_shot_coloring: Callable[..., Awaitable[None]] = one_shot_coloring
    sparsify: Callable[..., Awaitable[set[int] | None]] = sparsify
    tree_independent_set: Callable[..., Awaitable[set[int] | None]] = TreeIndependentSet.run
    repaired_independent_set: Callable[..., Awaitable[None]] = _REPAIRED.run
    mis: Callable[..., Awaitable[Any]] = _strict_mis
    coloring: Callable[..., Awaitable[Any]] = _strict_coloring


def probe_independent_set(procedure: Callable[..., Awaitable[None]], c: float) -> Behaviour:
    async def probe(node: Node) -> None:
        await procedure(I := _ReportingStanding(node), node.max_degree, c)
        if I.open:
            node.report(left=True)

    return probe


def probe_stages(procedures: Procedures, stages: int, c: float) -> Behaviour:
    async def probe(node: Node) -> None:
        M = await Pairing.start(node)
        await _repeat(M, stages, lambda i: procedures.stage(M, i, node.max_degree, c))

    return probe


def probe_one_shots(procedures: Procedures, calls: int) -> Behaviour:
    async def probe(node: Node) -> None:
        Ψ = await _ReportingPalette.start(node)
        await _repeat(Ψ, calls, lambda _: procedures.one_shot_coloring(Ψ))

    return probe


def probe_sparsify(procedures: Procedures, f: float, c: float) -> Behaviour:
    async def probe(node: Node) -> None:
        if await procedures.sparsify(node, set(node.ports), node.max_degree, f, c) is not None:
            node.report(left=True)

    return probe


def probe_tree(procedures: Procedures, figure: TreeIndependentSet) -> Behaviour:
    async def probe(node: Node) -> None:
        if await procedures.tree_independent_set(figure, _ReportingStanding(node)) is None:
            node.report(left=True)

    return probe


def probe_theorem(procedure: Callable[..., Awaitable[Any]], c: float, cap: int | None) -> Behaviour:
    async def probe(node: Node) -> Any:
        return await procedure(node, c, cap)

    return probe


async def _repeat(
    state: Pairing | Palette, steps: int, step: Callable[[int], Awaitable[None]]
) -> None:
    for i in range(steps):
        if state.open:
            await step(i)
            _stepped(state.node, i + 1, state.open)
    if state.open:
        state.node.report(left=True)


@attrs.frozen(eq=False)
class History:
    """One run of a probe, seen from outside. Nodes are indices, and steps count from 1."""

    graph: Topology
    entered: Mapping[int, int]
    """The last step in which each node took part."""
    settled: Mapping[int, int]
    """The step that eliminated, matched, isolated or coloured it, if one did."""
    left: set[int]
    """The nodes that the procedure singled out: those still open, or in U, or out of V_IB."""
    bad: Mapping[int, int] = attrs.Factory(dict)
    """The step after which it turned bad, if it did."""
    tried: Mapping[int, int | None] = attrs.Factory(dict)
    """The last colour that it tried."""

    def degree(self, v: int, step: int) -> int:
        """Among the nodes that take part in this step."""
        return sum(self.entered.get(u, 0) >= step for u in self.graph.neighbours[v])

    def outlasts(self, v: int, step: int) -> bool:
        return v in self.entered and self.settled.get(v, math.inf) > step

    def largest_component(self, among: Iterable[int]) -> int:
        return max(map(len, self.graph.components(among)), default=0)


def results(probe: Behaviour, graph: Topology, runs: int, seed: int) -> Iterator[Result]:
    """Independent runs: each has a seed of its own."""
    algorithm = Algorithm("probe", probe)
    for i in range(runs):
        yield run(algorithm, graph, seed=(seed << 32) + i, engine="direct")


def histories(probe: Behaviour, graph: Topology, runs: int, seed: int) -> Iterator[History]:
    def by_index(said: Mapping[Hashable, Any]) -> dict[int, Any]:
        return {graph.index[label]: value for label, value in said.items()}

    for result in results(probe, graph, runs, seed):
        entered, settled, left, bad, tried = (
            by_index(result.reports.get(key, {}))
            for key in ("entered", "settled", "left", "bad", "tried")
        )
        yield History(graph, entered, settled, set(left), bad, tried)
