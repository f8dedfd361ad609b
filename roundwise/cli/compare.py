"""``roundwise compare``."""

import shutil
import sys
import textwrap
from typing import TYPE_CHECKING, Annotated

import typer

from roundwise.cli.graph_options import GraphOptions
from roundwise.cli.groups import panel
from roundwise.cli.run_options import GraphArgument, JsonFlag, SettingFlags
from roundwise.cli.sweep_options import SweepOptions, pairs, report_failures, rounded, rows_as_json
from roundwise.cli.terminal import print_json, table_lines
from roundwise.text import count, printable

if TYPE_CHECKING:
    from roundwise.sweeps import Comparison

_option = panel("The comparison")
_DETERMINISTIC = {True: "yes", False: "no", None: "?"}


def compare(
    problem: Annotated[
        str, typer.Argument(help="Such as mis, matching, coloring or ruling-set:beta=3.")
    ],
    graph: GraphArgument,
    options: SettingFlags,
    reading: GraphOptions,
    running: SweepOptions,
    others: Annotated[
        list[str] | None,
        _option("ALGORITHM", "Add file.py:function, or a name; may be repeated.", "--with"),
    ] = None,
    seeds: Annotated[int, _option("N", "Runs per algorithm, with seeds from --seed up.")] = 3,
    time_limit: Annotated[float, _option("SECONDS", "Processor time for each run.")] = 20,
    as_json: JsonFlag = False,
) -> None:
    """Run every algorithm for one problem on one graph, and rank them by rounds."""
    from roundwise import sweeps
    from roundwise.sweeps.axes import Unparsed

    settings = options.read()
    fixed = pairs(settings.pop("params", []), "-p", "c=2")
    with running.keywords(as_json) as keywords:
        found = sweeps.compare(
            problem,
            graph,
            with_=others or [],
            seeds=seeds,
            params={key: Unparsed(text) for key, text in fixed.items()},
            time_limit=time_limit,
            graph_options=reading.given(),
            **keywords,
            **settings,
        )
    if as_json:
        print_json(rows_as_json(found) | {"skipped": found.skipped, "limits": found.limits})
    else:
        _print(found, running.measure)
    report_failures(found, found.failures)


def _print(found: "Comparison", measure: str) -> None:
    from actors import models
    from roundwise.sweeps.executor import naming

    width = shutil.get_terminal_size().columns if sys.stdout.isatty() else sys.maxsize

    def say(text: str, indent: str = "") -> None:
        wrapper = textwrap.TextWrapper(max(20, width), indent, 2 * indent, break_on_hyphens=False)
        print(wrapper.fill(printable(text)))

    if summary := found.summary():
        print("\n".join(_table(found, measure, width)), end="\n\n")
        seeds = summary[0]["runs"]
        say(
            f"Medians of {count(seeds, 'seed')} on {found[0]['graph']}"
            f"{'' if found.ok else ', less the runs that failed'}. "
            "Det is deterministic, and worst is the most rounds."
        )
        if remark := models.named(found[0]["model"]).clock.remark:
            say(remark)
        if uneven := _uneven(found):
            say(
                f"The algorithms were held to different limits ({', '.join(uneven)}), so a faster "
                "one may promise less. To hold all to the same, name them in the problem."
            )
    for doubt in found.doubts:
        say(f"This may be the wrong graph. {doubt}")
    if found.skipped:
        print("\nNot measured:" if summary else "Not measured:")
    for name, why in found.skipped.items():
        say(naming(name, why), "  ")


def _uneven(found: "Comparison") -> list[str]:
    first, *others = [*found.limits.values()] or [{}]
    return [key for key in first if any(limits[key] != first[key] for limits in others)]


def _table(found: "Comparison", measure: str, width: int) -> list[str]:
    """In a narrow terminal the figures are shortened, and each bound goes under its line."""
    from rich.text import Text

    summary = found.summary()
    titles = {
        "rounds_median": "rounds",
        "rounds_max": "worst",
        "messages_median": "messages",
        "bits_median": "bits",
        "max_message_bits_max": "max bits",
        **({"quality_median": found.quality} if found.quality else {}),
        **({"failed": "failed"} if any(line["failed"] for line in summary) else {}),
    }
    if measure != "max_message_bits":
        titles.setdefault(f"{measure}_median", measure)
    header = ["algorithm", "det", *titles.values()]
    rows = [
        [line["algorithm"], _DETERMINISTIC[line["deterministic"]]]
        + [rounded(line[key]) for key in titles]
        for line in summary
    ]
    bounds, figures = [line["bound"] for line in summary], range(2, len(header))
    lines = table_lines(
        [[*row, bound] for row, bound in zip(rows, bounds, strict=True)],
        [*header, "stated bound"],
        figures,
    )
    if max(Text.from_ansi(line).cell_len for line in lines) <= width:
        return lines
    head, *body = table_lines([list(map(_short, row)) for row in rows], header, figures)
    lines = [head]
    for line, bound in zip(body, bounds, strict=True):
        lines += [line, *[f"  {printable(bound)}"] * bool(bound)]
    return lines


def _short(cell: int | str) -> int | str:
    """From 100,000 up, three digits and a unit: 123k, 1.23M."""
    from decimal import Decimal

    if isinstance(cell, str) or cell < 100_000:
        return cell
    number = Decimal(f"{Decimal(cell):.2e}")
    thousands = number.adjusted() // 3
    if thousands > 4:
        return f"{number:.0e}".replace("+", "")
    return f"{number.scaleb(-3 * thousands):f}{' kMGT'[thousands]}"
