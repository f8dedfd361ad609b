"""networkx's multiline adjacency list: a node and its degree, then a row for each neighbour."""

from itertools import islice

from roundwise.graphs.builders import AttributeBuilder
from roundwise.graphs.formats.tabular.adjlist import has_networkx_stamp
from roundwise.graphs.formats.tabular.edgelist.reader import parse_dictionary
from roundwise.graphs.formats.tabular.table import SAMPLE_ROWS, Fit, Table
from roundwise.graphs.raw import RawGraph
from roundwise.graphs.textfile import ParseError, TextFile, excerpt, whole_number


def fit(table: Table) -> Fit:
    left, recognized = 0, has_networkx_stamp(table.source)
    for _, cells in table.sample:
        if left and all(cell.startswith("{") for cell in cells[1:]):
            left, recognized = left - 1, True
        elif not left and len(cells) == 2 and cells[1].isdecimal() and len(cells[1]) < 10:
            left = int(cells[1])
        else:
            return Fit.NO
    braces = any(cells[-1].startswith("{") for _, cells in table.sample)
    whole = not left or len(table.sample) == SAMPLE_ROWS
    return Fit.SURE if braces or (recognized and whole and len(table.sample) > 1) else Fit.NO


def read(source: TextFile) -> RawGraph:
    builder, rows = AttributeBuilder(source), Table.of(source).rows()
    for line, cells in rows:
        if len(cells) != 2:
            raise ParseError(
                line, f"Expected a node and its degree, not {excerpt(' '.join(cells))}."
            )
        builder.add_node(cells[0])
        degree = whole_number(cells[1], line, "a degree")
        source.check_size(line, 0, degree)
        neighbours = list(islice(rows, degree))
        if len(neighbours) < degree:
            raise source.cut_short(f"It ends among the neighbours of {excerpt(cells[0])}.")
        for line, (other, *data) in neighbours:
            fields = parse_dictionary(data[0]) if data and builder.edge_data.wanted else {}
            builder.add_edge(cells[0], other, True, line, fields)
    return builder.finish(both_ways=True, by_order=True)
