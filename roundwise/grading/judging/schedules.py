"""Grading without rounds: each case is run under many orders of delivery."""

from collections.abc import Callable, Hashable

from actors.errors import ModelError
from actors.job import Outcome
from roundwise.exploring.search import ScheduleSearch, following
from roundwise.runs.plan import Plan

_RUNS_BY_NODES = {1: 1, 2: 100, 3: 100, 4: 20}
"""How many runs the search of all orders gets. Larger graphs meet only random ones."""
_SAMPLED = 600
"""Random orders go through about so many nodes and edges for each case."""
_SHORTENING = 5_000


def with_failing_schedule(plan: Plan, failure_in: Callable[[Outcome], Hashable]) -> Plan:
    """The plan under a schedule that fails, if one is found."""
    if not plan.job.model.takes("schedule"):
        return plan

    def classify(ended: Outcome | ModelError) -> Hashable:
        if isinstance(ended, ModelError):
            return type(ended.__cause__ or ended).__name__
        return failure_in(ended)

    graph = plan.job.topology
    samples = min(12, _SAMPLED // (graph.n + graph.edge_count))
    found = ScheduleSearch(
        plan.job, classify, _RUNS_BY_NODES.get(graph.n, 0), samples, _SHORTENING
    ).schedule
    return plan if found is None else following(plan, found)
