"""A result as a short table."""

from collections.abc import Iterator

from roundwise.cli.terminal import print_table
from roundwise.plan import Plan
from roundwise.result import Result
from roundwise.text import printable

_SHOWN = 5


def print_summary(result: Result, plan: Plan) -> None:
    print_table(_facts(result, plan))
    if len(result.phases) > 1 or any(phase.name != "main" for phase in result.phases):
        print()
        print_table(
            [(p.name, p.first_round, p.last_round, p.messages, p.bits) for p in result.phases],
            ["phase", "first round", "last round", "messages", "bits"],
        )
    if remarks := list(_remarks(result, plan)):
        print("", *map(printable, remarks), sep="\n")


def _facts(result: Result, plan: Plan) -> Iterator[tuple[str, object]]:
    graph = result.graph
    yield "algorithm", f"{result.algorithm}, {result.model.upper()}, seed {result.seed}"
    yield (
        "graph",
        f"{graph.nodes:,} nodes, {graph.edges:,} edges, maximum degree {graph.max_degree:,}",
    )
    yield "verdict", f"{result.status} {result.problem}" if result.problem else result.status
    yield (
        "rounds",
        f"{result.rounds:,}" + ("" if result.budget is None else f" (budget {result.budget:,})"),
    )
    yield "messages", result.messages
    yield "bits", result.bits
    limit = "no limit" if result.bandwidth is None else f"bandwidth {result.bandwidth:,}"
    yield "largest message", f"{result.max_message_bits:,} bits ({limit})"
    if (left := result.shattering) and left.survivors:
        yield (
            "shattering",
            f"survivors {left.survivors:,}, components {left.components:,}, "
            f"largest {left.largest:,}, fallbacks {left.fallbacks}",
        )
    for name, value in result.statistics.items():
        shown = ", ".join(map(str, value)) if isinstance(value, list) else value
        yield name.replace("_", " "), shown


def _remarks(result: Result, plan: Plan) -> Iterator[str]:
    for violation in result.violations[:_SHOWN]:
        yield f"{violation.rule}: {violation.message}"
    if len(result.violations) > _SHOWN:
        yield "There are more violations; --json lists them."
    if result.cut_short:
        yield f"Stopped after {plan.job.max_rounds:,} non-silent rounds. Raise --max-rounds."
    if result.undecided:
        some = ", ".join(map(str, result.undecided[:_SHOWN]))
        more = ", ..." if len(result.undecided) > _SHOWN else ""
        yield f"Nodes without an output: {len(result.undecided):,} ({some}{more})."
    if result.status == "unchecked":
        yield "No checker ran. Name one with --problem; --json shows the outputs."
    if result.shattering and not result.shattering.survivors and result.ok and result.graph.edges:
        steps = 1 if result.params.get("phase1_steps") is None else 0
        yield f"Phase I left nothing for Phase II. To see it run, add -p phase1_steps={steps}."
