"""``roundwise sweep``."""

import re
from typing import TYPE_CHECKING, Annotated

import typer

from actors.diagnostics.figures import figure
from actors.errors import InputError
from roundwise.cli.graph_options import GraphOptions
from roundwise.cli.groups import panel
from roundwise.cli.run_options import JsonFlag, SettingFlags
from roundwise.cli.sweep_options import SweepOptions, pairs, report_failures, rounded, rows_as_json
from roundwise.cli.terminal import doubt_rows, print_json, print_table
from roundwise.text import count, printable

if TYPE_CHECKING:
    from roundwise.sweeps import Rows

_option = panel("The sweep")


def sweep(
    algorithms: Annotated[
        list[str],
        typer.Argument(
            metavar="ALGORITHM", help="Names from `roundwise list`, or file.py:function."
        ),
    ],
    graph: Annotated[
        list[str],
        _option("GRAPH", "A file, or a spec less what is varied; may be repeated.", "--graph"),
    ],
    options: SettingFlags,
    reading: GraphOptions,
    running: SweepOptions,
    vary: Annotated[
        list[str] | None,
        _option("KEY=A,B,...", "A generator argument or parameter; may be repeated."),
    ] = None,
    seeds: Annotated[int, _option("N", "Runs per setting, with seeds from --seed up.")] = 1,
    fresh_graphs: Annotated[
        bool, _option(None, "Draw a random graph anew for each seed.", "--fresh-graphs")
    ] = False,
    as_json: JsonFlag = False,
) -> None:
    """Run every combination of algorithms, graphs, parameters and seeds."""
    from roundwise import sweeps
    from roundwise.sweeps.axes import Unparsed
    from roundwise.sweeps.columns import is_ok

    varied = pairs(vary or [], "--vary", "n=100,1000")
    settings = options.read()
    fixed = pairs(settings.pop("params", []), "-p", "c=2")
    with running.keywords(as_json) as keywords:
        rows = sweeps.sweep(
            algorithms,
            graph,
            vary={
                key: [Unparsed(value) for value in _values(text)] for key, text in varied.items()
            },
            seeds=seeds,
            params={key: Unparsed(text) for key, text in fixed.items()},
            fresh_graphs=fresh_graphs,
            graph_options=reading.given(),
            **keywords,
            **settings,
        )
    if as_json:
        print_json(rows_as_json(rows))
    else:
        _print_summary(rows, running.measure, graph)
    report_failures(rows, [row for row in rows if not is_ok(row)])


def _values(text: str) -> list[str]:
    """Split at the commas that stand outside brackets."""
    values, depth = [""], 0
    for piece in re.split(r"([][{},])", text):
        depth += (piece in ("[", "{")) - (piece in ("]", "}"))
        if piece == "," and depth <= 0:
            values.append("")
        else:
            values[-1] += piece
    if "000" in values[1:]:
        raise InputError(f"In --vary, commas part the values of {text!r}. Write 1000, not 1,000.")
    return [value.strip() for value in values if value.strip()]


def _print_summary(rows: "Rows", measure: str, graphs: list[str]) -> None:
    """Only the columns that tell lines apart, so that the usual table fits 80 characters."""
    from roundwise.sweeps.columns import has_param

    summary = rows.summary()
    named = ["algorithm", *["graph"] * (len(graphs) > 1), *rows.varied, *["failed"] * (not rows.ok)]
    costs = [c for c in ("rounds", "messages", "bits", "max_message_bits") if c != measure]
    table = [
        [
            *("" if line[c] is None and not has_param(line, c) else line[c] for c in named),
            rounded(line[f"{measure}_median"]),
            _span(line[f"{measure}_q1"], line[f"{measure}_q3"]),
            _span(line[f"{measure}_min"], line[f"{measure}_max"]),
            *(rounded(line[f"{cost}_median"]) for cost in costs),
        ]
        for line in summary
    ]
    titles = [name.replace("max_message_bits", "max bits") for name in (measure, *costs)]
    print_table(table, [*named, titles[0], "quartiles", "range", *titles[1:]])
    seeds, where = summary[0]["runs"], f" on {printable(graphs[0])}" if len(graphs) == 1 else ""
    less = "" if rows.ok else ", less the runs that failed"
    print(f"\nMedians of {count(seeds, 'seed')}{where}{less}.")
    if rows.doubts:
        print_table(doubt_rows(rows.doubts))


def _span(low: float | None, high: float | None) -> str:
    ends = [figure(end) if isinstance(end, int) else end for end in map(rounded, (low, high))]
    return "-" if low is None else "–".join(ends)
