"""Trivial Graph Format: nodes with labels, a line with ``#``, and edges with labels."""

import re
from collections.abc import Hashable

from roundwise.graphs.builders import NodeListBuilder
from roundwise.graphs.formats.tabular.table import Fit, Table
from roundwise.graphs.raw import RawGraph
from roundwise.graphs.textfile import ParseError, TextFile, excerpt

_DIVIDER = re.compile(r"\n[ \t]*#[ \t]*(?:\n|\Z)")


def fit(table: Table) -> Fit:
    """Its divider looks like an empty comment, but the edges below join the nodes above."""
    text = table.source.text
    if "#" not in text or text.lstrip().startswith("#") or not (found := _DIVIDER.search(text)):
        return Fit.NO
    nodes = [line.split() for line in text[: found.start()].split("\n") if line.strip()]
    edges = [line.split() for line in text[found.end() :].split("\n", 2000)[:2000] if line.strip()]
    ids = {words[0] for words in nodes}
    if len(ids) < len(nodes) or not all(words[1:] and ids >= {*words[:2]} for words in edges):
        return Fit.NO
    like_edges = all(len(words) == 2 and words[1] in ids - {words[0]} for words in nodes[:50])
    return Fit.AMBIGUOUS if like_edges or not edges else Fit.SURE


def read(source: TextFile) -> RawGraph:
    builder, below = NodeListBuilder(source), False
    labels: dict[Hashable, str] = {}
    for line, (first, *rest) in source.records(""):
        if first == "#":
            below = True
        elif not below:
            builder.add_node(first)
            labels.update({first: " ".join(rest)} if rest else {})
        elif rest:
            builder.add_edge(
                first, rest[0], True, line, {3: " ".join(rest[1:])} if rest[1:] else {}
            )
        else:
            raise ParseError(
                line, f"An edge needs two nodes, but this row has one: {excerpt(first)}."
            )
    if not below:
        raise source.cut_short("TGF needs a line with # between its nodes and its edges.")
    builder.attributes = {name: {"label": label} for name, label in labels.items()}
    return builder.finish(labels, by_order=True)
