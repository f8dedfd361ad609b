"""``roundwise audit``."""

import sys
from contextlib import redirect_stdout
from typing import TYPE_CHECKING, Annotated

import typer

from roundwise.cli.graph_options import GraphOptions
from roundwise.cli.run_options import AlgorithmArgument, GraphArgument, JsonFlag, SettingFlags
from roundwise.cli.terminal import doubt_keys, doubt_rows, print_json, print_table
from roundwise.text import count, printable_lines

if TYPE_CHECKING:
    from roundwise.auditing import Audit

_VERDICTS = {
    "passed": "passed: no rerun changed a decision",
    "untested": "untested: no rerun changed a decision, but none was on a changed graph",
    "failed": "failed: not local",
}


def audit(
    algorithm: AlgorithmArgument,
    graph: GraphArgument,
    options: SettingFlags,
    reading: GraphOptions,
    nodes: Annotated[int, typer.Option(metavar="N", help="How many nodes to sample.")] = 12,
    orders: Annotated[int, typer.Option(metavar="N", help="How many other task orders.")] = 3,
    time_limit: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="Processor time for each run.")
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Test that a behaviour is local: rerun it in ways that no node could notice."""
    from roundwise import auditing
    from roundwise.runs.edges import load_for
    from roundwise.runs.settings import Settings
    from roundwise.usercode.behaviours import LoadedBehaviour

    with redirect_stdout(sys.stderr):
        loaded = LoadedBehaviour.of(algorithm)
    settings = options.read()
    topology = load_for([loaded.entry], graph, Settings.of(settings, "audit"), **reading.given())
    report = auditing.audit(
        loaded, topology, nodes=nodes, orders=orders, time_limit=time_limit, **settings
    )
    if as_json:
        print_json(report.to_json() | doubt_keys(topology.doubts))
    else:
        _print_report(report, topology.doubts)
    raise typer.Exit(0 if report.ok else 1)


def _print_report(report: "Audit", doubts: tuple[str, ...]) -> None:

    rows = [
        ("algorithm", f"{report.algorithm}, seed {report.seed}"),
        ("graph", f"{count(report.graph.nodes, 'node')}, {count(report.graph.edges, 'edge')}"),
        ("verdict", _VERDICTS[report.status]),
        *doubt_rows(doubts),
        ("reruns", f"{report.reruns:,}"),
    ]
    if radii := [sample.radius for sample in report.samples]:
        rows.append(("sampled nodes", f"{len(radii):,}, radius {min(radii):,} to {max(radii):,}"))
    print_table(rows)
    if said := [*filter(None, [report.witness]), *report.remarks]:
        print("", *map(printable_lines, said), sep="\n")
