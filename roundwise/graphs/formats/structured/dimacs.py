"""DIMACS and PACE: a ``p`` line with the sizes, then edges with or without a letter."""

from array import array

from roundwise.graphs.raw import RawGraph
from roundwise.graphs.textfile import ParseError, TextFile, excerpt, node_index, whole_number
from roundwise.graphs.weights import EdgeDataList

_NOT_GRAPHS = {"cnf": "a formula", "wcnf": "a formula", "hs": "a hypergraph", "htd": "a hypergraph"}
_ABOUT_NODES = {"n", "v", "d", "x", "f", "s", "t"}


def read(source: TextFile) -> RawGraph:
    records = source.records("cC#%")
    line, words = next(records, (source.last_line, []))
    if len(words) < 4 or words[0].lower() != "p":
        raise ParseError(
            line, "Expected a line such as 'p edge NODES EDGES' before the first edge."
        )
    dialect = words[1].lower()
    if dialect in _NOT_GRAPHS:
        raise ParseError(line, f"'p {dialect}' announces {_NOT_GRAPHS[dialect]}, not a graph.")
    n, m, *more = (whole_number(word, line) for word in words[2:])
    if dialect == "ocr" and more:
        n, m = n + m, more[0]
    source.check_size(line, n, m)
    ends, edge_data, arcs = array("i"), EdgeDataList(source), dialect == "sp"
    for line, words in records:
        kind = words[0].lower()
        if kind in _ABOUT_NODES or (dialect == "ocr" and len(words) == 1):
            continue
        pair = words[1:3] if kind in ("e", "a") else words[:2]
        if len(pair) < 2 or kind == "p":
            cause = f"Expected an edge, but found {excerpt(' '.join(words))}."
            raise source.error_at(line, cause)
        ends.extend((node_index(pair[0], n, line), node_index(pair[1], n, line)))
        if edge_data.wanted:
            arcs = arcs or kind == "a"
            if dialect == "min":
                edge_data.add(line, dict(zip(("low", "capacity", "cost"), words[3:], strict=False)))
            else:
                edge_data.add_columns(line, words, 4 if kind in ("e", "a") else 3)
    listed = len(ends) // 2
    if m and not listed:
        raise source.cut_short(f"It declares {m:,} edges but lists none.")
    if m == 2 * listed != 0:
        source.notices.append(
            f"declares {m:,} edges but lists {listed:,}: each is counted twice, or half are lost."
        )
    else:
        source.check_count("edges", m, listed)
    return RawGraph(range(1, n + 1), ends, one_way=arcs, edge_data=edge_data)
