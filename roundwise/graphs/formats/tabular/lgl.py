"""LGL: ``# node``, then a row for each neighbour, perhaps with a weight."""

import re
from itertools import islice

from roundwise.graphs.builders import AttributeBuilder
from roundwise.graphs.formats.tabular.column_names import is_heading
from roundwise.graphs.formats.tabular.table import NUMBER, Fit, Table
from roundwise.graphs.raw import RawGraph
from roundwise.graphs.textfile import ParseError, TextFile, excerpt

_NODE = re.compile(r"#\s*(\S+)")


def fit(table: Table) -> Fit:
    """Its nodes look like comments, and its weighted neighbours like edges."""
    if not re.match(r"\s*# \S+\n", table.source.text):
        return Fit.NO
    lines = list(islice(filter(None, map(str.strip, table.source.lines())), 2000))
    heads = [_NODE.fullmatch(line) for line in lines if line[0] == "#"]
    rows = [line.split() for line in lines if line[0] != "#"]
    if not (rows and all(heads)) or any(
        r[2:] or not NUMBER.fullmatch(r[-1] if r[1:] else "0") for r in rows
    ):
        return Fit.NO
    names = {head[1] for head in heads if head and not is_heading([head[1]])}
    if len(names) > 1 and (names & {row[0] for row in rows} or any(len(r) == 1 for r in rows)):
        return Fit.SURE
    if len(names) > 1 and all(map(str.isdigit, names)):
        return Fit.AMBIGUOUS
    return Fit.POSSIBLE if names and all(len(row) == 1 for row in rows) else Fit.NO


def read(source: TextFile) -> RawGraph:
    builder, node = AttributeBuilder(source), None
    for line, words in source.records(""):
        if found := _NODE.fullmatch(" ".join(words)):
            builder.add_node(node := found[1])
        elif node is None or len(words) > 2:
            raise ParseError(
                line, f"Expected LGL's '# node' or a neighbour, not {excerpt(' '.join(words))}."
            )
        else:
            builder.add_edge(node, words[0], False, line, {"weight": words[1]} if words[1:] else {})
    return builder.finish()
