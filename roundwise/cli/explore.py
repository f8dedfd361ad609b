"""``roundwise explore``."""

import sys
from contextlib import redirect_stdout
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from roundwise.cli.graph_options import GraphOptions
from roundwise.cli.run_options import AlgorithmArgument, GraphArgument, JsonFlag, SettingFlags
from roundwise.cli.terminal import doubt_rows, print_json, print_table
from roundwise.text import count, printable_lines

if TYPE_CHECKING:
    from roundwise.exploring import Exploration

_SHOWN = 40


def explore(
    algorithm: AlgorithmArgument,
    graph: GraphArgument,
    options: SettingFlags,
    reading: GraphOptions,
    limit: Annotated[
        int, typer.Option(metavar="N", help="How many runs the search of all orders may take.")
    ] = 5_000,
    samples: Annotated[
        int, typer.Option(metavar="N", help="How many random orders to try beyond that.")
    ] = 200,
    html: Annotated[
        Path, typer.Option(metavar="FILE", help="Where to write the page that plays a failure.")
    ] = Path("failing-schedule.html"),
    as_json: JsonFlag = False,
) -> None:
    """Search the orders of delivery of the asynchronous model for one that fails."""
    from roundwise.exploring.explorer import explored
    from roundwise.files import keep_apart
    from roundwise.runs.edges import load_for
    from roundwise.runs.settings import Settings
    from roundwise.usercode.behaviours import resolve
    from roundwise.usercode.functions import file_of

    keep_apart([html], {"the graph": graph, "the behaviour": file_of(algorithm)})
    with redirect_stdout(sys.stderr):
        entry = resolve(algorithm)
        given = Settings.of(options.read(), "explore")
    topology = load_for([entry], graph, given, **reading.given())
    words = [graph, *reading.flags()]
    found = explored(algorithm, entry, topology, words, given, limit, samples, html)
    if as_json:
        print_json(found.to_json())
    else:
        _print_report(found, doubt_rows(topology.doubts))
    raise typer.Exit(0 if found.ok else 1)


def _print_report(found: "Exploration", doubts: list[tuple[str, str]]) -> None:

    verdict = f"{found.status} {found.problem or ''}"
    rows = [
        ("algorithm", f"{found.algorithm}, ASYNCHRONOUS, seed {found.seed}"),
        ("graph", f"{count(found.graph.nodes, 'node')}, {count(found.graph.edges, 'edge')}"),
        *doubts,
        ("verdict", verdict),
        ("search", found.method),
    ]
    said = []
    if failure := found.failure:
        first = [f"{u} -> {v}" for u, v in failure.schedule[:_SHOWN]]
        first += [f"{len(failure.schedule) - _SHOWN:,} more"] * (len(failure.schedule) > _SHOWN)
        rows.append(("schedule", ", ".join([*first, f"{'then ' * bool(first)}oldest first"])))
        said = [failure.message, "", f"Repeat it: {failure.command}", f"Watch it: {failure.page}"]
    elif not found.problem:
        said = ["No checker ran, so only errors and deadlocks count. Name one with --problem."]
    elif not found.exhaustive:
        said = ["An order that was not tried may fail. Raise --limit, or take a smaller graph."]
    print_table(rows)
    if said:
        print("", *map(printable_lines, said), sep="\n")
