"""What holds for every case of a test suite."""

import math
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import attrs

from actors.errors import (
    Notice,
)
from actors.models import MODELS
from actors.topology import Topology
from algorithms.catalogue import Algorithm
from algorithms.checkers import Problem
from roundwise.grading.suites.budget import CostBudget
from roundwise.grading.suites.cases import LARGEST, Case
from roundwise.graphs.generators import Bipartite
from roundwise.runs.plan import Plan, plan_for
from roundwise.runs.problems import own_checker
from roundwise.runs.settings import CHOSEN, Settings
from roundwise.workers.limits import ResourceLimits


@contextmanager
def held_notices() -> Iterator[list[str]]:
    """Holds back the block's notices. The list has them once it has ended."""
    notices: list[str] = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", Notice)
        yield notices
    notices += [str(each.message) for each in caught if issubclass(each.category, Notice)]


@attrs.frozen
class Rules:
    common: Settings
    """What all cases share."""
    budgets: Sequence[CostBudget]
    families: Sequence[str]
    """Counterexamples stay within all of these."""
    schemes: Sequence[str]
    limits: ResourceLimits
    problem: Problem
    """With the teacher's limits."""
    steps: bool = True
    """Whether a counterexample's page may show the code."""
    fixed: bool = False
    """Whether the settings name nodes, so that no graph can be shrunk."""
    takes_sides: bool = True

    def sides(self, graph: Topology) -> dict[int, str]:
        """The inputs that this graph itself gives its nodes."""
        taken = self.takes_sides and self.common.inputs is None
        return graph.sides if taken and isinstance(graph, Bipartite) else {}

    def for_entry(self, entry: Algorithm) -> "Rules":
        """A run would take limits from the entry's parameters or its promise. Spell them out."""
        rules = self.changed(model=self.common.model_for(entry).name)
        rules = attrs.evolve(rules, takes_sides=entry.takes_sides)
        offered = entry.parameters.keys() & self.problem.definition.limits
        if not own_checker(self.problem) and (offered or entry.promise or entry.problem):
            return rules.changed(problem=self.problem.pinned(str(self.common.problem)))
        return rules

    def settings(self, case: Case) -> Settings:
        """Less the weights and ports, which the case's graph has."""
        graph, own = case.graph, dict[str, Any](seed=case.seed, weights=None, ports=None)
        if case.stride > 1:
            own["ids"] = {label: v * case.stride for v, label in enumerate(graph.labels)}
        elif case.ids != CHOSEN:
            own["ids"] = case.ids
        if case.loose:
            high = {"n": 2 * graph.n + 3, "max_degree": 2 * graph.max_degree + 3, "id_bound": 2**64}
            own["bounds"] = {**(self.common.bounds or {}), **{key: high[key] for key in case.loose}}
        if case.large and self.common.max_rounds:
            own["max_rounds"] = self.common.max_rounds * math.ceil(graph.n / LARGEST.n) ** 2
        if MODELS[self.common.model].takes("max_messages"):
            limit = self.common.max_messages
            own |= {"max_rounds": None, "max_messages": limit or _message_limit(graph)}
        return attrs.evolve(self.common, **own)

    def changed(self, **settings: Any) -> "Rules":
        return attrs.evolve(self, common=attrs.evolve(self.common, **settings))

    def plan(self, entry: Algorithm, case: Case) -> Plan:
        return plan_for(entry, case.graph, self.settings(case))


def _message_limit(graph: Topology) -> int:
    """Far above the O(nm) of the slowest textbook algorithms."""
    return max(10_000, 20 * graph.n * graph.edge_count)
