"""A node and its neighbours on each row; a lone name is an isolated node."""

import re
from collections.abc import Iterator
from itertools import islice, takewhile

from roundwise.graphs.formats.tabular.adjlist_separators import one_row_each, separated_rows
from roundwise.graphs.formats.tabular.column_names import is_heading
from roundwise.graphs.formats.tabular.node_names import merge_spellings
from roundwise.graphs.formats.tabular.table import NUMBER, SAMPLE_ROWS, Fit, Table, TableRow
from roundwise.graphs.raw import GraphBuilder, RawGraph
from roundwise.graphs.textfile import ParseError, TextFile, excerpt

_GAPS = {"", "->", "-->", "=>", "→", ":"}
_NO_NAME = re.compile(r"\W+|\{.*|.+[(:=]\s*-?[\d.]+\)?")


def has_networkx_stamp(source: TextFile) -> bool:
    """networkx stamps the time above its adjacency lists, and above no list of edges."""
    return "\n# GMT " in source.text[:2000]


def fit(table: Table) -> Fit:
    """Sure where the rows can hardly be edges: every node has exactly one row of its own."""
    if has_networkx_stamp(table.source):
        return Fit.SURE
    separated, cells = separated_rows(table, []), [cells for _, cells in table.sample]
    if len(cells) == SAMPLE_ROWS and not separated and _starts_by_position(cells):
        return Fit.SURE if _by_position(list(table.rows())) else Fit.NO
    if not separated and {*map(len, cells)} <= {2}:
        return Fit.SURE if _by_position(table.sample) else Fit.NO
    rows = next(_graphs(iter(separated or _rows(table, [], table.sample))), [])
    if not separated and _by_position(rows):
        return Fit.SURE
    rows = _without_count(rows)
    heads = {cells[0] for _, cells in rows}
    if len(heads) == len(rows) and len(table.sample) == SAMPLE_ROWS and not separated:
        rows = _without_count(next(_graphs(_rows(table, []))))
        heads = {cells[0] for _, cells in rows}
    lengths = [len(cells) - 1 for _, cells in rows]
    closed = one_row_each(rows)
    if closed and _symmetric(rows):
        return Fit.SURE
    if not rows or not _plain(rows, heads):
        return Fit.NO
    if separated:
        # Where a node has several rows of two cells, each is an edge and its weight.
        return Fit.NO if len(heads) < len(rows) and {*lengths} == {2} else Fit.SURE
    if any(len(set(cells)) < len(cells) for _, cells in rows):
        return Fit.NO
    # With one neighbour to a row, it may be an edge list that has a title or breaks off.
    if closed and 0 in lengths[1:] and (max(lengths) > 1 or (lengths[0] and 0 in lengths[:-1])):
        return Fit.SURE
    if closed and min(lengths) > 2:
        return Fit.AMBIGUOUS
    named = [cell for _, cells in rows for cell in cells]
    if any(re.search(r"^[^\w#]|:|[-=]>", head) for head in heads) or _counts_edges(rows):
        return Fit.NO
    # A lone first row is more likely a title or a count than a node.
    joined = len(set(named)) < len(named) and len({*lengths[not lengths[0] :]}) > 1
    return Fit.POSSIBLE if joined and (len(heads) == len(rows) or max(lengths) < 2) else Fit.NO


def read(source: TextFile) -> RawGraph:
    return read_rows(Table.of(source))


def read_rows(table: Table) -> RawGraph:
    source, builder = table.source, GraphBuilder(table.source.limits)
    if not table.sample:
        raise ParseError(source.last_line, "There are no nodes here, only comments.")
    separated = separated_rows(table, source.notices)
    rows = source.pick(list(_graphs(iter(separated or _rows(table, source.notices)))))
    if not separated and (numbered := _by_position(rows)):
        source.notices.append("names no node at the start of its rows, so they count the nodes.")
        rows = numbered
    elif len(shorter := _without_count(rows)) < len(rows):
        source.notices.append(f"skipped line {rows[0][0]} as a count of nodes.")
        rows = shorter
    heads = {cells[0] for _, cells in rows}
    for mark in {"0", "-1"} - heads:
        if len(rows) > 2 and all(cells[-1] == mark for _, cells in rows):
            source.doubt(f"took the {mark} that ends each row as no node. If it is, give it a row.")
            rows = [(line, cells[:-1]) for line, cells in rows]
    if rows and not has_networkx_stamp(source) and not _plain(rows[:2000], heads):
        source.doubt("has rows that seem to hold more than nodes, such as weights or headings.")
    for _, (head, *others) in rows:
        builder.add_star(head, others)
    if has_networkx_stamp(source) and len(builder.index) != len(rows):
        cause = "is an adjacency list by networkx, but not every node has one row."
        if source.format is None and not all(str(name).isdigit() for name in builder.index):
            raise ParseError(rows[0][0], f"This {cause} Do names hold spaces? Save it as GraphML.")
        source.doubt(f"{cause} Is it cut short?")
    return merge_spellings(builder.build(both_ways=True, by_order=True), source)


def _plain(rows: list[TableRow], heads: set[str]) -> bool:
    """Whether the rows hold names alone: no weights, degrees, headings or signs."""
    others = {cell for _, cells in rows for cell in cells[1:]} - heads
    if any(map(_NO_NAME.fullmatch, others)) or any(is_heading(cells) for _, cells in rows):
        return False
    if all(map(str.isdigit, heads)):
        degrees = len(rows) > 2 and all(c[1:2] == [str(len(c) - 2)] for _, c in rows)
        return all(map(str.isdigit, others)) and not degrees
    return any(map(str.isdigit, heads)) or not any(map(NUMBER.fullmatch, others))


def _symmetric(rows: list[TableRow]) -> bool:
    lists = {cells[0]: set(cells[1:]) for _, cells in rows}
    mutual = (u != v and v in lists.get(u, ()) for v, others in lists.items() for u in others)
    return all(mutual) and any(lists.values())


def _counts(rows: list[TableRow]) -> bool:
    """Whether the first row gives the number of the others."""
    return len(rows) > 2 and len(rows[0][1]) <= 2 and rows[0][1][0] == str(len(rows) - 1)


def _counts_edges(rows: list[TableRow]) -> bool:
    """Whether the first row counts a list of edges that has some further section."""
    first = rows[0][1]
    m = int(first[1]) if len(first) == 2 and re.fullmatch(r"[0-9]{1,9}", first[1]) else 0
    return 2 < m < len(rows) - 1 and (m == len(rows) - 2 or len(rows[m + 1][1]) == 1)


def _without_count(rows: list[TableRow]) -> list[TableRow]:
    if not _counts(rows):
        return rows
    first, rest = rows[0][1], rows[1:]
    arcs = sum(len(cells) - 1 for _, cells in rest)
    heads = [cells[0] for _, cells in rest]
    no_node = first[0] in heads or not any(first[0] in cells for _, cells in rest)
    edges = first[1:] in ([], [str(arcs)], [str(arcs // 2)])
    return rest if no_node and edges and len(set(heads)) == len(heads) else rows


def _by_position(rows: list[TableRow]) -> list[TableRow] | None:
    """With its node put before each row, if that lists every edge from both ends."""
    counted = _counts(rows)
    if not counted and (len(rows) < 4 or all(len(cells) <= 2 for _, cells in rows)):
        return None
    body = rows[counted:]
    for first in 0, 1:
        # The first node's first neighbour must name it in turn.
        other = body[0][1][0]
        at = int(other) - first if other.isdecimal() and len(other) < 10 else -1
        if 0 <= at < len(body) and str(first) in body[at][1]:
            numbered = [(line, [str(v), *cells]) for v, (line, cells) in enumerate(body, first)]
            if _symmetric(numbered) and all(len(set(cells)) == len(cells) for _, cells in body):
                return numbered
    return None


def _starts_by_position(cells: list[list[str]]) -> bool:
    """The same, as far as the first rows of a long file can show."""
    body = cells[len(cells[0]) == 1 < len(cells[1]) :]
    for first in 0, 1:
        lists = dict(zip(map(str, range(first, len(body) + first)), body, strict=True))
        inside = (u != v and v in lists[u] for v in lists for u in lists[v] if u in lists)
        if sum(1 for _ in takewhile(bool, islice(inside, 50))) == 50:
            return True
    return False


def _graphs(rows: Iterator[TableRow]) -> Iterator[list[TableRow]]:
    """A new graph starts where the first node gets a row again, and all before it is whole."""
    graph: list[TableRow] = []
    for row in rows:
        if graph and row[1][0] == graph[0][1][0] != graph[-1][1][0]:
            heads = {cells[0] for _, cells in graph} if len(graph) < 100_000 else set()
            closed = len(heads) == len(graph) and all(heads.issuperset(c) for _, c in graph)
            if closed and (row[0] > graph[-1][0] + 1 or _symmetric(graph)):
                yield graph
                graph = []
            elif len(heads) < len(graph):
                graph += [row, *rows]
                break
        graph.append(row)
    yield graph


def _rows(
    table: Table, notices: list[str], sample: list[TableRow] | None = None
) -> Iterator[TableRow]:
    rows = iter(sample) if sample else table.rows()
    (line, first), *rest = table.sample
    numbered = len(rest) > 1 and all(c.isdigit() for _, cells in rest for c in cells if c)
    header = table.source.header
    if header or (header is None and numbered and len(first) > 1 and not _known(first, rest)):
        notices.append(f"skipped line {line} as a header: {excerpt(' '.join(first))}.")
        next(rows)
    for line, cells in rows:
        if names := cells if _GAPS.isdisjoint(cells) else [c for c in cells if c not in _GAPS]:
            yield line, names


def _known(first: list[str], rest: list[TableRow]) -> bool:
    return first[0].isdigit() or any(cell in first for _, cells in rest for cell in cells if cell)
