"""Choose the reruns of an audit, and compare their decisions with the first run's."""

import random
from collections.abc import Callable, Iterator, Mapping
from typing import Any, TypeVar

import attrs

from actors.errors import InputError
from roundwise.auditing import changes, reruns
from roundwise.auditing.graph_copies import holds_table
from roundwise.auditing.report import Audit, Decision, Sample, Witness
from roundwise.runs.inputs import InputsFunction
from roundwise.runs.plan import Plan, plan_for
from roundwise.runs.problems import CheckFunction
from roundwise.runs.result import GraphFacts
from roundwise.runs.settings import Settings, among
from roundwise.usercode.behaviours import AlgorithmLike, LoadedBehaviour
from roundwise.version import __version__
from roundwise.workers.limits import ResourceLimits, Stopped
from roundwise.workers.process import call

T = TypeVar("T")

NODES, ORDERS = 12, 3
_GLOBAL_SEEDS = 16
"""On a small graph, other random bits often give the same decisions."""

_CHANCE = "It depends on the clock, or on randomness that the seed does not fix. Use node.rng."
_GLOBAL_RANDOM = "It draws from the global `random` or `numpy.random`. Use node.rng."
_SHARED = (
    "Nodes share state, such as a module-level set or generator. Keep state in local variables, "
    "and send what neighbours need."
)
_HELD = (
    "It reads a copy of the graph through a closure, a global or a parameter. "
    "Learn the graph from messages."
)
_LEAK = (
    "It learns of other nodes without messages, most likely through shared state such as a "
    "module-level set. Use only what `node` gives it."
)
_TABLE = (
    "It looks its answer up in a table made for this graph, through a closure or a global. "
    "Compute it from messages."
)


def audit(
    algorithm: AlgorithmLike,
    graph: Any,
    *,
    seed: int = 0,
    model: str = "local",
    bandwidth: int | None = None,
    params: Mapping[str, Any] | None = None,
    inputs: Mapping[Any, Any] | str | InputsFunction | None = None,
    problem: str | CheckFunction | None = None,
    ids: str = "sorted",
    max_rounds: int | None = None,
    nodes: int = NODES,
    orders: int = ORDERS,
    time_limit: float | None = None,
    **settings: Any,
) -> Audit:
    """Rerun a behaviour in ways that no node could notice, and compare the decisions.

    It takes the arguments of `roundwise.run`, and raises what that would raise.

    Args:
        nodes: How many nodes to rerun alone, and on graphs changed beyond their decision radius.
        orders: How many other task orders to try.
        time_limit: Processor seconds for each run.

    >>> audit("luby", "cycle:n=40").status
    'passed'
    """
    given = Settings.of(among(locals()) | settings, "audit")
    loaded = algorithm if isinstance(algorithm, LoadedBehaviour) else LoadedBehaviour.of(algorithm)
    plan = plan_for(loaded.entry, graph, given)
    plan.job.model.check("audit")
    for name, count in ("nodes", nodes), ("orders", orders):
        if type(count) is not int or count < 1:
            raise InputError(f"{name} must be a whole number from 1, not {count!r}.")
    return _Auditor(plan, loaded, ResourceLimits(time_limit)).conclude(nodes, orders)


class _Auditor:
    def __init__(self, plan: Plan, loaded: LoadedBehaviour, limits: ResourceLimits) -> None:
        self.plan, self.job = plan, attrs.evolve(plan.job, behaviour=loaded)
        self.labels = self.job.topology.labels
        self.baseline = call(limits, reruns.baseline, self.job)
        self.limits = ResourceLimits(limits.seconds or 5 + 20 * self.baseline.seconds)
        self.rng = random.Random(self.job.seed)
        self.reruns = 0
        self.samples: list[Sample] = []
        self.remarks: list[str] = []

    def conclude(self, nodes: int, orders: int) -> Audit:
        witness = next(self.witnesses(nodes, orders), None)
        tested = any(set(sample.tests) - {"replay"} for sample in self.samples)
        if self.baseline.cut_short:
            self.remarks.append("The run was cut short by max_rounds; so was each rerun.")
        if not witness:
            self.remarks += self.coverage()
        return Audit(
            self.plan.algorithm.name,
            GraphFacts(**self.job.topology.summary()),
            self.job.seed,
            __version__,
            "failed" if witness else "passed" if tested else "untested",
            witness,
            self.reruns,
            self.samples,
            list(dict.fromkeys(self.remarks)),
        )

    def coverage(self) -> Iterator[str]:
        covered = sum(sample.covered for sample in self.samples)
        if not self.samples:
            yield "No node decided, so nothing was tested."
        elif covered == len(self.samples):
            yield (
                "Each sampled node's radius covered the whole graph, so nothing was tested on a "
                "changed graph. Try a longer one, such as cycle:n=1000."
            )
        elif covered:
            yield f"The radius of {covered} of the sampled nodes covered the whole graph."

    def rerun(self, test: str, function: Callable[..., T], *args: Any) -> T | None:
        """A rerun that hangs or crashes blames nobody: far nodes may be on an unfit graph."""
        self.reruns += 1
        try:
            return call(self.limits, function, *args)
        except Stopped as stop:
            self.remarks.append(f"A rerun of the test {test!r} was given up. {stop}")
            return None

    def witnesses(self, nodes: int, orders: int) -> Iterator[Witness]:
        job, again = self.job, reruns.again
        yield from self.compare_all("repeat", "In the same run once more", _CHANCE, again, job)
        rerun = "With the global random generator seeded otherwise"
        for seed in range(1, 1 + (_GLOBAL_SEEDS if self.baseline.drew else 1)):
            yield from self.compare_all("random", rerun, _GLOBAL_RANDOM, again, job, seed)
        rerun = "When the nodes took their turns in reverse order"
        yield from self.compare_all("order", rerun, _SHARED, again, job, 0, True)
        for shuffle in range(1, orders):
            rerun = f"When the nodes took their turns in another order (shuffle={shuffle})"
            yield from self.compare_all(
                "order", rerun, _SHARED, again, attrs.evolve(job, shuffle=shuffle)
            )
        sampled = self.sample(nodes)
        tapes = self.rerun("replay", reruns.record, job, sampled) or {}
        for v in sampled:
            yield from self.test_node(v, tapes.get(v))
        rerun = "After another run in the same process"
        yield from self.compare_all("leftovers", rerun, _SHARED, reruns.after_another, job)
        yield from self.table()

    def compare_all(
        self, test: str, rerun: str, cause: str, run: Callable[..., list[Decision]], *args: Any
    ) -> Iterator[Witness]:
        """Compare all nodes."""
        for v, found in enumerate(self.rerun(test, run, *args) or ()):
            if found != self.baseline.decisions[v]:
                yield Witness(test, self.labels[v], self.baseline.decisions[v], found, rerun, cause)

    def sample(self, count: int) -> list[int]:
        """The earliest to decide leave most room for change, and the latest have heard most."""
        rounds = {v: d.round for v, d in enumerate(self.baseline.decisions) if d.round is not None}
        drawn = self.rng.sample(list(rounds), len(rounds))
        by_round = sorted(drawn, key=rounds.__getitem__)
        chosen = by_round[: (count + 2) // 3] + by_round[::-1][: count // 4] + drawn[:count]
        return list(dict.fromkeys(chosen))[:count]

    def test_node(self, v: int, heard: tuple[reruns.Tape, Decision] | None) -> Iterator[Witness]:
        expected = self.baseline.decisions[v]
        radius = expected.round or 0
        possible = list(changes.beyond(self.job, v, radius, self.rng))
        sample = Sample(self.labels[v], radius, not possible, [])
        self.samples.append(sample)
        for change in possible:
            answer = self.rerun(change.test, reruns.changed, self.job, change, radius)
            yield from self.compare(sample, change, expected, *answer or (None, False))
        if heard is None:
            self.remarks.append("Some nodes were not replayed: their mail cannot be pickled.")
        else:
            change = changes.alone(self.job, v)
            answer = self.rerun(change.test, reruns.replay, self.job, change, heard[0])
            yield from self.compare(sample, change, heard[1], *answer or (None, False))

    def compare(
        self,
        sample: Sample,
        change: changes.GraphChange,
        expected: Decision,
        found: Decision | None,
        mirrored: bool,
    ) -> Iterator[Witness]:
        if found == expected:
            sample.tests.append(change.test)
        elif found is not None:
            before, after = self.job.topology, change.job.topology
            is_replay = change.test == "replay"
            yield Witness(
                change.test,
                sample.node,
                expected,
                found,
                change.rerun,
                _HELD if mirrored else _LEAK,
                [] if is_replay else changes.missing_edges(before, after),
                [] if is_replay else changes.missing_edges(after, before),
            )

    def table(self) -> Iterator[Witness]:
        """A table of answers is a function of the ID, and so passes every test above."""
        if not holds_table(self.job):
            return
        if not self.plan.problem:
            self.remarks.append(
                "It holds a table of nodes. To test whether that is a ready-made answer, "
                "name the problem with --problem."
            )
        elif found := self.rerun("table", reruns.table_violation, self.job, self.plan.problem):
            v, violation = found
            rerun = f"When all nodes traded places and the answer went wrong ({violation})"
            decision = self.baseline.decisions[v]
            yield Witness("table", self.labels[v], decision, decision, rerun, _TABLE)
