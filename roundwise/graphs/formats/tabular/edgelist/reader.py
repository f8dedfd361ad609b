"""One edge to a row: SNAP, KONECT, CSV and TSV. Ids are names, never indices."""

import re
from collections.abc import Iterator
from typing import Any

import attrs

from roundwise.graphs.formats.tabular.edgelist.counts import compare_comments, with_counts
from roundwise.graphs.formats.tabular.edgelist.doubts import doubt_first_row, doubt_rows
from roundwise.graphs.formats.tabular.edgelist.fast_path import read_fast
from roundwise.graphs.formats.tabular.edgelist.layout import Layout, find_layout
from roundwise.graphs.formats.tabular.edgelist.refusals import find_refusal
from roundwise.graphs.formats.tabular.edgelist.sample import EdgeSample
from roundwise.graphs.formats.tabular.node_names import merge_spellings
from roundwise.graphs.formats.tabular.table import Table
from roundwise.graphs.raw import EdgeData, GraphBuilder, RawGraph, plural
from roundwise.graphs.textfile import ParseError, excerpt

_TOTAL = re.compile(r"(grand )?(total|sum):?", re.IGNORECASE)
_FIELD = re.compile(r"""[{,]\s*['"]([^'"]++)['"]: *+(?:np\.\w++\()?('[^']*+'|"[^"]*+"|[^,})]*+)""")
_TWO_NUMBERS = re.compile(r"[0-9]+ +[0-9]+( |$)")


def read_edges(table: Table) -> tuple[RawGraph, EdgeSample]:
    """The rows as edges, and the sample that speaks for or against that."""
    source, layout = table.source, find_layout(table)
    sides = ("L", "R") if re.match(r"\s*%\s*bip\b", source.text) else ()
    if sides:
        source.notices.append("is bipartite, so its columns' nodes are named L1, ... and R1, ...")
    raw = (None if sides else read_fast(table, layout)) or _row_by_row(table, layout, *sides)
    raw = attrs.evolve(raw, edge_data=_edge_data(table, layout), by_order=True)
    rows = len(raw.ends)
    if not sides and source.header is None:
        raw = with_counts(source, layout, raw)
    if compare_comments(source, raw) or sides:
        layout = attrs.evolve(layout, named=True)
    sample = EdgeSample.of(table, attrs.evolve(layout, rows=layout.rows[len(raw.ends) < rows :]))
    if not source.states_edges and (refusal := find_refusal(sample)):
        if source.format is None:
            raise refusal
        source.doubt(f"on line {refusal.line}: {refusal.cause}")
    if layout.header is None and source.header is None and not sides and len(raw.ends) == rows:
        doubt_first_row(sample, raw)
    doubt_rows(sample)
    return merge_spellings(raw, source), sample


def _edge_data(table: Table, layout: Layout) -> Iterator[EdgeData]:
    a, b = layout.columns
    header = None if table.source.header else layout.header
    titles = [] if str(table.source.weights).isdecimal() else layout.header or []
    for line, cells in table.rows(layout.rows[0][0]):
        if len(cells) > max(a, b) and cells[a] and cells[b] and cells != header:
            if table.source.weights and table.delimiter == "," and layout.header:
                _refuse_split_number(line, cells, len(layout.header))
            fields: dict[Any, Any] = {}
            for c, cell in enumerate(cells):
                if cell.startswith("{"):
                    fields.update(parse_dictionary(",".join(cells[c:])))
                    break
                elif c != a and c != b:
                    fields[titles[c] if c < len(titles) and titles[c] else c + 1] = cell
            yield line, fields


def parse_dictionary(text: str) -> dict[str, str]:
    """The fields that networkx writes after an edge, even those that Python could not read back."""
    return {key: value.strip(" '\"") for key, value in _FIELD.findall(text)}


def _refuse_split_number(line: int, cells: list[str], width: int) -> None:
    if len(cells) > width and cells[width].isdigit():
        raise ParseError(
            line,
            "This row has more cells than the header. Put a weight with a decimal comma in quotes.",
        )


def _row_by_row(table: Table, layout: Layout, left: str = "", right: str = "") -> RawGraph:
    source, builder = table.source, GraphBuilder(table.source.limits)
    a, b = layout.columns
    last = max(a, b)
    # Files joined end to end repeat their header; but one that was forced may equal an edge.
    header = None if source.header else layout.header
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
    if lone and lone[-1][0] == line and _TOTAL.fullmatch(lone[-1][1]):
        source.notices.append(f"skipped line {line} as a total: {excerpt(lone.pop()[1])}.")
    if lone:
        _check_lone(table, dict(lone))
        source.notices.append(
            f"{plural(len(lone), 'row')} with an empty cell gave a node but no edge, "
            f"such as {excerpt(lone[0][1])} on line {lone[0][0]}."
        )
    for _, name in lone:
        builder.add_node(name)
    return builder.build()


def _check_lone(table: Table, lone: dict[int, str]) -> None:
    """An empty cell stands for no partner; a row that just stops is an error."""
    source = table.source
    for line, text in enumerate(source.lines(), 1):
        if line in lone and len(table.split(text)) < 2:
            cause = f"An edge needs two nodes, but this row has one: {excerpt(lone[line])}."
            if line == source.last_line and not source.text.endswith("\n"):
                raise source.cut_short(cause)
            raise ParseError(line, f"{cause} Mend it or, if it is a heading, save the edges alone.")
