"""Results go to stdout and the rest to stderr; neither reads users' text as markup."""

import json
import sys
from collections.abc import Container, Iterable, Sequence
from typing import Any, Literal

from actors.diagnostics.figures import figure
from roundwise.text import printable, printable_lines
from roundwise.text.plain import plain


def print_json(value: Any) -> None:
    try:
        text = json.dumps(value, allow_nan=False)
    except ValueError:  # A count of bits with too many digits for Python.
        text = json.dumps(plain(value), allow_nan=False)
    print(text)


def tell(text: object) -> None:
    """Say something that is no result."""
    print(printable_lines(text), file=sys.stderr)


def print_table(rows: Iterable[Sequence[object]], header: Sequence[str] = ()) -> None:
    """Print aligned columns. Under a header, integer columns stand to the right."""
    # A pipe has no width, and a folded cell cannot be searched for.
    print("\n".join(table_lines(rows, header, width=None if sys.stdout.isatty() else 400)))


def table_lines(
    rows: Iterable[Sequence[object]],
    header: Sequence[str],
    figures: Container[int] = (),
    width: int | None = 400,
) -> list[str]:
    """The columns of ``figures`` stand to the right, whatever they hold."""
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    rows = list(rows)
    table = Table(box=None, show_header=bool(header), pad_edge=False)
    for column, title in enumerate(header or [""] * max(map(len, rows), default=0)):
        numeric = column in figures or (header and all(type(row[column]) is int for row in rows))
        # Prose can wrap, where a short name would be broken in two.
        cells = [_cell(row[column]) for row in rows if column < len(row)]
        names = column < 2 and all(len(cell) < 25 and " " not in cell for cell in cells)
        justify: Literal["left", "right"] = "right" if numeric else "left"
        table.add_column(Text(title), justify=justify, overflow="fold", no_wrap=names)
    for row in rows:
        table.add_row(*(Text(_cell(c)) for c in row))
    console = Console(width=width)
    with console.capture() as captured:
        console.print(table)
    return [line.rstrip() for line in captured.get().splitlines()]


def _cell(value: object) -> str:
    return figure(value) if type(value) is int else printable(value)


def doubt_rows(doubts: Iterable[str]) -> list[tuple[str, str]]:
    """For a table of results: why the graph may not be the one that its file means."""
    return [("wrong graph?", doubt) for doubt in doubts]


def doubt_keys(doubts: Sequence[str]) -> dict[str, Any]:
    """The same for JSON, which has the key only if there are any."""
    return {"doubts": list(doubts)} if doubts else {}
