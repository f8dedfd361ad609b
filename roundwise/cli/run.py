"""``roundwise run``."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stdout
from pathlib import Path
from typing import Annotated

import typer

from actors.errors import InputError
from roundwise.cli.graph_options import GraphOptions
from roundwise.cli.run_options import AlgorithmArgument, GraphArgument, JsonFlag, SettingFlags
from roundwise.cli.terminal import print_json
from roundwise.cli.trace_options import TraceFlags


def run(
    algorithm: AlgorithmArgument,
    graph: GraphArgument,
    options: SettingFlags,
    reading: GraphOptions,
    tracing: TraceFlags,
    engine: Annotated[
        str,
        typer.Option(
            metavar="NAME",
            help="actors, direct, mpi, reference, or delayed: rounds over links with delays.",
        ),
    ] = "actors",
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="FILE", help="Save as .csv, .json, .graphml, .gexf."
        ),
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Run an algorithm on a graph, and check the result."""
    from actors import engines
    from roundwise import ranks
    from roundwise.cli.summary import print_summary
    from roundwise.files import keep_apart
    from roundwise.runner import execute
    from roundwise.runs.edges import load_for
    from roundwise.runs.execution import for_engine
    from roundwise.runs.knowledge import check_needs
    from roundwise.runs.plan import plan_for
    from roundwise.runs.settings import Settings
    from roundwise.usercode.behaviours import resolve
    from roundwise.usercode.functions import file_of

    drive, main = engines.engine(engine), ranks.is_main(engine)
    with (
        ranks.together(engine, command=True),
        # What a behaviour prints must not end up in the JSON.
        redirect_stdout(sys.stderr if as_json else sys.stdout),
    ):
        if engine == "mpi" and "-" in (graph, *options.values()):
            raise InputError("Only one rank would get the standard input. Save it to a file.")
        sources = {
            "the inputs": file_of(options["inputs"]) or options["inputs"],
            "the IDs": options["ids"],
            "the ports": options["ports"],
            "the behaviour": file_of(algorithm),
            "the checker": file_of(options["problem"]),
        }
        keep_apart([output, tracing.trace, tracing.html, tracing.plot], sources)
        entry = resolve(algorithm)
        settings = Settings.of(options.read())
        settings.params_for(entry)  # A slip here shows before a large graph is read.
        check_needs(entry, settings)
        topology = load_for([entry], graph, settings, **reading.given())
        if output and main:
            from roundwise.files.outputs import check_output_path, write_result

            check_output_path(output, topology)
        plan = for_engine(plan_for(entry, topology, settings), engine)
        if not main:
            drive(plan.job)
            return
        with tracing.recording(plan) as trace, _progress(topology.n) as progress:
            result = execute(plan, engine, trace, progress)
    if as_json:
        print_json(result.to_json())
    else:
        print_summary(result, plan)
    if output:
        form = plan.problem.definition.output if plan.problem else None
        write_result(result, plan.job.topology, output, form)
    raise typer.Exit(0 if result.ok else 1)


@contextmanager
def _progress(nodes: int) -> Iterator[Callable[[int, int], None] | None]:
    """A bar that appears on a terminal once the run has taken a second."""
    if not sys.stderr.isatty():
        yield None
        return
    import time

    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    text = TextColumn("round {task.fields[round]:,}: {task.completed:,} of {task.total:,} decided")
    bar = Progress(
        BarColumn(),
        text,
        TimeElapsedColumn(),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
    )
    task = bar.add_task("", total=nodes, round=0)
    next_update = time.monotonic() + 1

    def update(round: int, decided: int) -> None:
        nonlocal next_update
        if time.monotonic() >= next_update:
            next_update = time.monotonic() + 0.1
            bar.update(task, completed=decided, round=round)
            bar.start()

    try:
        yield update
    finally:
        if bar.live.is_started:
            bar.stop()
