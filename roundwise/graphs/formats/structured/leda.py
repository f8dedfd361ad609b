"""LEDA's native format: types, a direction, the nodes and the edges, each list under its size."""

import re
from collections.abc import Hashable, Iterator

from roundwise.graphs.builders import AttributeBuilder
from roundwise.graphs.raw import RawGraph
from roundwise.graphs.textfile import ParseError, TextFile, excerpt, node_index, whole_number

_INFO = re.compile(r"\|\{(.*)\}\|")


def read(source: TextFile) -> RawGraph:
    lines = ((line, " ".join(words)) for line, words in source.records("#"))

    def take() -> tuple[int, str]:
        if (found := next(lines, None)) is None:
            raise source.cut_short("It ends before its counts of nodes and edges are met.")
        return found

    line, text = take()
    if text.upper() != "LEDA.GRAPH":
        raise ParseError(line, f"Expected LEDA.GRAPH, but found {excerpt(text)}.")
    _, _, (line, text) = take(), take(), take()
    directed = text != "-2"
    if text in ("-1", "-2"):  # Older files leave it out.
        line, text = take()
    n, builder = whole_number(text, line, "the number of nodes"), AttributeBuilder(source)
    source.check_size(line, n)
    labels: dict[Hashable, str] = {}
    for v in range(1, n + 1):
        builder.add_node(v)
        labels.update({v: info} if (info := _info(take()[1])) else {})
    line, text = take()
    m = whole_number(text, line, "the number of edges")
    source.check_size(line, n, m)
    _add_edges(builder, lines, n, directed)
    source.check_count("edges", m, len(builder.one_way))
    return builder.finish(labels)


def _info(text: str) -> str:
    found = _INFO.search(text)
    return found[1].strip() if found else ""


def _add_edges(
    builder: AttributeBuilder, lines: Iterator[tuple[int, str]], n: int, directed: bool
) -> None:
    for line, text in lines:
        words, info = text.split(), _info(text)
        if len(words) < 2:
            raise ParseError(line, f"An edge needs two nodes, but found {excerpt(text)}.")
        a, b = (node_index(word, n, line) + 1 for word in words[:2])
        builder.add_edge(a, b, directed, line, {"weight": info} if info else {})
