"""One edge to a row: SNAP, KONECT, CSV and TSV. Ids are names, never indices."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import Any

from roundwise.graphs.draft import NUMPY_FROM, Builder, Draft, plural
from roundwise.graphs.formats import SUFFIXES
from roundwise.graphs.formats.counts import compare_comments, without_count_line
from roundwise.graphs.formats.header import Layout, find_layout
from roundwise.graphs.formats.names import reconcile
from roundwise.graphs.formats.table import NUMBER, Table
from roundwise.graphs.source import Fault, Source, shown

_TWO_NUMBERS = re.compile(r"[0-9]+ +[0-9]+( |$)")


def read(source: Source) -> Draft:
    table = Table.of(source)
    layout = find_layout(table)
    if source.format is None and source.columns is None:
        _refuse_other_shapes(table, layout)
    if re.match(r"\s*%\s*bip\b", source.text):
        source.notices.append("is bipartite, so its columns' nodes are named L1, ... and R1, ...")
        draft = _named(table, layout, "L", "R")
    else:
        draft = _integers(table, layout) or _named(table, layout)
        if layout.header is None and source.header is None and layout.columns == (0, 1):
            draft = without_count_line(source, layout.rows, draft)
            _doubt_first_row(source, layout, draft)
    compare_comments(source, draft)
    return reconcile(draft, source.notices)


def _named(table: Table, layout: Layout, left: str = "", right: str = "") -> Draft:
    source, builder = table.source, Builder(table.source.limits)
    (a, b), header = layout.columns, layout.header
    last = max(a, b)
    lone: list[tuple[int, str]] = []
    ends: list[str] = []
    for line, cells in table.rows(layout.rows[0][0]):
        if len(cells) == 1 and table.delimiter == "\t" and _TWO_NUMBERS.match(cells[0]):
            cells = cells[0].split()  # a row typed in by hand
        if len(cells) > last and cells[a] and cells[b]:
            if cells != header:
                ends += left + cells[a], right + cells[b]
        else:
            sides = (left, a), (right, b)
            lone += [(line, s + cells[c]) for s, c in sides if c < len(cells) and cells[c]]
        if len(ends) > 10_000:
            builder.add_ends(ends)
            ends.clear()
    builder.add_ends(ends)
    if lone:
        _check_lone(table, dict(lone))
        source.notices.append(
            f"{plural(len(lone), 'row')} with an empty cell gave a node but no edge, "
            f"such as {shown(lone[0][1])} on line {lone[0][0]}."
        )
    for _, name in lone:
        builder.add_node(name)
    _report_comments(table, layout)
    return builder.draft()


def _check_lone(table: Table, lone: dict[int, str]) -> None:
    """An empty cell stands for no partner; a row that just stops is a fault."""
    source = table.source
    if source.last_line in lone and not source.text.endswith("\n"):
        raise source.cut_short(f"The last row has one node only, {shown(lone[source.last_line])}.")
    for line, text in enumerate(source.lines(), 1):
        if line in lone and (table.delimiter == " " or table.delimiter not in text):
            raise Fault(
                line,
                f"An edge needs two nodes, but this row has one: {shown(lone[line])}. "
                "Mend it or, if that is an isolated node, use --format adjlist.",
            )


def _integers(table: Table, layout: Layout) -> Draft | None:
    """The quick way through a long list whose rows all start with two plain integers."""
    source, text = table.source, table.source.text
    if layout.columns != (0, 1) or 2 * text.count("\n") < NUMPY_FROM:
        return None
    offset = sum(len(line) + 1 for line in islice(source.lines(), layout.rows[0][0] - 1))
    spaced = table.delimiter in " \t"
    gap = {" ": r"[ \t]++", "\t": r"[ \t]"}.get(table.delimiter, re.escape(table.delimiter))
    number = "(?:0|[1-9][0-9]{0,17}+)"
    rows = re.compile(rf'(?:(?:{number}{gap}{number}(?:{gap}[^\n"]*+)?+)?+(?:\n|\Z))*+')
    if not rows.fullmatch(text, offset):
        return None
    import numpy as np

    options: dict[str, Any] = {"delimiter": None if spaced else table.delimiter, "comments": None}
    names = np.loadtxt(source.lines(offset), np.int64, usecols=(0, 1), **options).ravel()
    if names.max() < 4 * len(names):
        present = np.zeros(names.max() + 1, bool)
        present[names] = True
        labels, ends = np.flatnonzero(present), np.cumsum(present, dtype=np.int32)[names] - 1
    else:
        labels, ends = np.unique(names, return_inverse=True)
    source.limits.check(len(labels), len(ends) // 2)
    return Draft(labels.tolist(), ends)


def _refuse_other_shapes(table: Table, layout: Layout) -> None:
    """Rows that would give a graph, but most likely not the one that was meant."""
    rows = layout.rows
    if len(rows) > 1 and all(c[0] == "e" and c[2:] and c[1].isdigit() for _, c in rows):
        raise Fault(rows[0][0], "These look like DIMACS edges with no p line. Use --columns 2,3.")
    if layout.header and table.delimiter != " ":
        _refuse_split_names(layout, len(layout.header), "commas or other separators")
        return
    # A size line has a width of its own.
    body = rows[1:] if len(rows[0][1]) == 3 and rows[0][1][0] == rows[0][1][1] else rows
    if len({len(cells) for _, cells in body} - {1}) < 2:
        return
    numeric = all(NUMBER.fullmatch(cell) for _, cells in body for cell in cells[:2] if cell)
    heads = [cells[0] for _, cells in body]
    named = SUFFIXES.get(table.source.suffix) == "edgelist"
    for line, cells in body:
        if not any(_like_a_name(cell, numeric) for cell in cells[max(layout.columns) + 1 :][:1]):
            continue
        if not numeric and table.delimiter == " ":
            raise Fault(
                line,
                "The rows differ in length. Put names with spaces in quotes, or use "
                "--format adjlist for lists of neighbours, or --columns 1,2 to ignore the rest.",
            )
        if len(set(heads)) == len(heads) and not named and not layout.header:
            raise Fault(
                line,
                "The rows differ in length. Use --format adjlist if each lists a node and its "
                "neighbours, or --format edgelist to ignore all but the first two columns.",
            )


def _refuse_split_names(layout: Layout, width: int, marks: str) -> None:
    for line, cells in layout.rows:
        if len(cells) > width == max(layout.columns) + 1 and _like_a_name(cells[width], False):
            raise Fault(
                line,
                f"This row has {len(cells)} cells under a header of {width}. Put names with "
                f"{marks} in quotes, or name the node columns with --columns.",
            )


def _like_a_name(cell: str, numeric: bool) -> bool:
    return cell.isdigit() if numeric else not (NUMBER.fullmatch(cell) or cell.startswith("{"))


def _doubt_first_row(source: Source, layout: Layout, draft: Draft) -> None:
    """A header in words of its own cannot be told from an edge that touches no other."""
    line, cells = layout.rows[0]
    worded = not all(map(NUMBER.fullmatch, cells[:2]))
    if worded and len(draft.ends) > 2 and min(islice(draft.ends, 2, None)) > 1:
        source.notices.append(
            f"read line {line} as an edge, though {shown(cells[0])} and {shown(cells[1])} occur "
            "nowhere else. If it is a header, use --header."
        )


def _report_comments(table: Table, layout: Layout) -> None:
    """A name that starts with # or % makes its row look like a comment."""
    if not re.search(r"\n[#%]\w", table.source.text):
        return
    first, cells = layout.rows[0]
    split = None if table.delimiter == " " else table.delimiter
    doubtful: Iterator[tuple[int, str]] = (
        (line, text)
        for line, text in enumerate(table.source.lines(), 1)
        if (line > first or layout.header)
        and re.match(r"[#%]\w", text)
        and table.comment.match(text)
        and len(text.split(split)) == len(cells)
    )
    for line, text in islice(doubtful, 1):
        table.source.notices.append(
            f"skipped rows such as {shown(text)} on line {line} as comments. "
            "If they are edges, put the names in quotes."
        )
