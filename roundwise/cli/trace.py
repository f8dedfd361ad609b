"""``roundwise trace``."""

import sys
from collections.abc import Iterable, Mapping
from contextlib import redirect_stdout
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from actors.diagnostics.figures import figure
from actors.errors import notify
from roundwise.cli.run_options import JsonFlag
from roundwise.cli.terminal import print_json, print_table, tell
from roundwise.text import count, printable, printable_lines

if TYPE_CHECKING:
    from roundwise.traces import Trace
    from roundwise.traces.comparison import Difference
    from roundwise.traces.statistics import Cost

app = typer.Typer(no_args_is_help=True, help="Read, explain, compare and replay message logs.")

TraceArgument = Annotated[Path, typer.Argument(help="A trace from `roundwise run --trace FILE`.")]


@app.command()
def show(
    file: TraceArgument,
    node: Annotated[
        list[str] | None, typer.Option(metavar="LABEL", help="Only this node; may be repeated.")
    ] = None,
    round: Annotated[
        str | None, typer.Option(metavar="A:B", help="Only these rounds, both included.")
    ] = None,
    phase: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Only this phase; may be repeated.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON Lines.")] = False,
) -> None:
    """List the events of a run."""
    from roundwise.traces.wording import describe, ending

    trace, shown = _open(file), False
    for event in trace.events(node=list(node or ()), round=round, phase=phase):
        shown = True
        if as_json:
            print_json(event)
        else:
            print(printable(describe(event, trace.unit)))
    if not shown and (node or round or phase):
        phases = dict.fromkeys(e["phase"] for e in trace if "phase" in e) if phase else {}
        known = f" The phases are: {', '.join(islice(phases, 20))}." if phases else ""
        tell(f"No event matches.{known}")
    if not as_json and not (node or round or phase):
        print(printable_lines(ending(trace.result)))


@app.command()
def stats(
    file: TraceArgument,
    top: Annotated[
        int, typer.Option(min=0, metavar="N", help="Rows of rounds and of edges; 0 for all.")
    ] = 20,
    as_json: JsonFlag = False,
) -> None:
    """Show the cost per phase, per round and per edge."""
    from roundwise.traces.wording import ending

    trace = _open(file)
    found = trace.stats()
    end = ending(trace.result).splitlines()[0] if trace.result else trace.status
    if as_json:
        print_json(found.to_json())
        return
    print_table(
        [
            ("run", f"{trace.header['algorithm']}, {end}"),
            ("messages", found.messages),
            *([("lost", found.dropped)] if found.dropped else []),
            ("bits", found.bits),
            ("largest message", f"{figure(found.max_message_bits)} bits"),
        ]
    )
    _print_costs("phase", found.phases, 0)
    _print_costs(trace.model.clock.depth, found.rounds, top)
    _print_costs("heaviest edges", {f"{u} - {v}": c for (u, v), c in found.edges.items()}, top)


@app.command(context_settings={"ignore_unknown_options": True})  # A label may be negative.
def why(
    file: TraceArgument,
    node: Annotated[str, typer.Argument(help="The node's label.")],
    depth: Annotated[int, typer.Option(min=1, metavar="N", help="Links of the chain.")] = 6,
    as_json: JsonFlag = False,
) -> None:
    """Show the chain of messages behind a node's decision."""
    from roundwise.traces.wording import tell_why

    trace = _open(file)
    explanation = trace.why(node, depth)
    if as_json:
        print_json(explanation.to_json())
    else:
        _print_lines(tell_why(explanation, trace))


@app.command(context_settings={"ignore_unknown_options": True})
def state(
    file: TraceArgument,
    node: Annotated[str, typer.Argument(help="The node's label.")],
    round: Annotated[
        int | None, typer.Option(min=0, metavar="R", help="After this round; by default, its end.")
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Show a node's call stack and variables. The run must have had --steps."""
    from roundwise.traces.wording import tell_state

    trace = _open(file)
    found = trace.state(node, round)
    if as_json:
        print_json(found.to_json())
    else:
        _print_lines(tell_state(found, trace.unit))


@app.command()
def messages(
    file: TraceArgument,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Save it, not print it.")
    ] = None,
) -> None:
    """List the messages as CSV, one to a row."""
    from roundwise.traces.messages import csv_lines

    if output:
        _open(file).to_csv(output)
        tell(f"Wrote {output}.")
    else:
        _print_lines(csv_lines(_open(file)))


@app.command()
def diff(a: TraceArgument, b: TraceArgument, as_json: JsonFlag = False) -> None:
    """Find the first event at which two runs part. Exits with 1 if there is one."""
    from roundwise.text.abridging import spell
    from roundwise.traces.comparison import changed_settings

    left, right = _open(a), _open(b)
    if not as_json:
        _print_lines(
            f"{key}: {spell(old)[:100]} against {spell(new)[:100]}"
            for key, (old, new) in changed_settings(left, right).items()
        )
    _report(left.diff(right), "The runs are the same.", (str(a), str(b)), as_json)


@app.command()
def replay(
    file: TraceArgument,
    algorithm: Annotated[
        str | None,
        typer.Option(metavar="FILE.py:FUNCTION", help="The code to run, if it is your own."),
    ] = None,
    problem: Annotated[
        str | None,
        typer.Option(metavar="FILE.py:FUNCTION", help="The checker to run, if it is your own."),
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Run it again, and confirm that it goes the same way. Exits with 1 if not."""
    trace = _open(file)
    with redirect_stdout(sys.stderr if as_json else sys.stdout):
        difference = trace.replay(algorithm, problem=problem)
    extent = ", as far as the trace goes" if trace.status in ("interrupted", "cut off") else ""
    _report(difference, f"The replay is the same{extent}.", ("recorded", "replayed"), as_json)


def _open(file: Path) -> "Trace":
    from roundwise.traces import read_trace

    trace = read_trace(file)
    if trace.narrowing:
        notify(f"{file} holds only {trace.narrowing}.")
    return trace


def _print_lines(lines: Iterable[str]) -> None:
    for line in lines:
        print(printable(line))


def _print_costs(title: str, costs: Mapping[Any, "Cost"], top: int) -> None:
    if not costs:
        return
    print()
    rows = [(key, c.messages, c.bits, c.max_message_bits) for key, c in costs.items()]
    print_table(rows[: top or None], [title, "messages", "bits", "largest"])
    if 0 < top < len(rows):
        print(f"... and {len(rows) - top:,} more; --top 0 shows all")


def _report(found: "Difference | None", same: str, names: tuple[str, str], as_json: bool) -> None:
    from roundwise.traces.wording import describe

    if as_json:
        print_json({"same": found is None, **(dict(found) if found else {})})
    elif found is None:
        print(same)
    else:
        print(f"The runs part after {count(found.position, 'equal event')}:")
        print_table(zip(names, map(describe, (found.left, found.right)), strict=True))
    raise typer.Exit(0 if found is None else 1)
