"""A result as a short table."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from actors.diagnostics.figures import figure
from roundwise.cli.terminal import doubt_rows, print_table
from roundwise.runs.plan import Plan
from roundwise.runs.result import Result, with_limits
from roundwise.text import printable

_SHOWN = 5


def print_summary(result: Result, plan: Plan) -> None:
    print_table(_facts(result, plan))
    # Relays may sit through phases in which nothing is left to do.
    phases = [p for p in result.phases if p.messages or p.first_round < result.rounds]
    if any(phase.name != "main" for phase in phases):
        unit = plan.job.model.clock.depth
        print()
        print_table(
            [(p.name, p.first_round, p.last_round, p.messages, p.bits) for p in phases],
            ["phase", f"first {unit}", f"last {unit}", "messages", "bits"],
        )
    if remarks := list(_remarks(result, plan)):
        print("", *map(printable, remarks), sep="\n")


def _facts(result: Result, plan: Plan) -> Iterator[tuple[str, object]]:
    graph = result.graph
    over = f" over {plan.chosen.synchronizer}" if plan.chosen.synchronizer else ""
    yield "algorithm", f"{result.algorithm}{over}, {result.model.upper()}, seed {result.seed}"
    yield (
        "graph",
        f"{graph.nodes:,} nodes, {graph.edges:,} edges, maximum degree {graph.max_degree:,}",
    )
    yield "verdict", _verdict(result)
    yield from doubt_rows(result.doubts)
    yield (
        plan.job.model.clock.depth_total,
        f"{result.rounds:,}" + ("" if result.budget is None else f" (budget {result.budget:,})"),
    )
    yield "messages", result.messages
    yield "bits", result.bits
    limit = "no limit" if result.bandwidth is None else f"bandwidth {result.bandwidth:,}"
    yield "largest message", f"{figure(result.max_message_bits)} bits ({limit})"
    if (left := result.shattering) and left.survivors:
        yield (
            "shattering",
            f"survivors {left.survivors:,}, components {left.components:,}, "
            f"largest {left.largest:,}, fallbacks {left.fallbacks}",
        )
    for name, value in result.statistics.items():
        yield name.replace("_", " "), _runs(value) if isinstance(value, list) else value
    if plan.job.adversaries:
        yield "dropped", result.dropped
        yield "crashed", _some(result.crashed)
    if result.virtual_time is not None:
        yield "virtual time", f"{result.virtual_time:,.2f}"
    if result.control_messages is not None:
        yield "control messages", result.control_messages


def _verdict(result: Result) -> str:
    """With its limits, which the behaviour's own parameters may have set."""
    if not result.problem:
        return result.status
    return f"{result.status} {with_limits(result.problem, result.limits)}"


def _runs(values: list[object]) -> str:
    runs = [(value, len(list(same))) for value, same in groupby(values)]
    return ", ".join(
        f"{value} ({count} times)" if count > 1 else str(value) for value, count in runs
    )


def _some(labels: Sequence[object]) -> str:
    more = ", ..." if len(labels) > _SHOWN else ""
    return f"{len(labels):,} ({', '.join(map(str, labels[:_SHOWN]))}{more})" if labels else "0"


def _remarks(result: Result, plan: Plan) -> Iterator[str]:
    for violation in result.violations[:_SHOWN]:
        yield f"{violation.rule}: {violation.message}"
    if len(result.violations) > _SHOWN:
        yield "There are more violations; --json lists them."
    if result.cut_short:
        model = plan.job.model
        yield f"Stopped after {model.spent(plan.job)}. Raise --max-{model.costs[0]}."
    if result.undecided:
        yield f"Nodes without an output: {_some(result.undecided)}."
    if result.status == "unchecked":
        yield "No checker ran. Name one with --problem; --json shows the outputs."
    if result.shattering and not result.shattering.survivors and result.ok and result.graph.edges:
        steps = 1 if result.params.get("phase1_steps") is None else 0
        yield f"Phase I left nothing for Phase II. To see it run, add -p phase1_steps={steps}."
    if finished := sum(result.reports.get("shortcut", {}).values()):
        every = result.ok and result.shattering and finished == result.shattering.survivors
        yield (
            "A shortcut finished the job. To see the paper's Phase II, add -p shortcuts=false."
            if every
            else f"A shortcut decided {finished:,} of the survivors, and left the rest to Phase II."
        )
