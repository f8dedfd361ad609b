"""Sizes that an edge list states: in a comment, above the edges, or on a row like theirs."""

import re
from array import array
from itertools import islice

import attrs

from roundwise.graphs.formats.tabular.edgelist.layout import Layout
from roundwise.graphs.formats.tabular.table import TableRow, counts_up
from roundwise.graphs.raw import RawGraph, plural
from roundwise.graphs.textfile import ParseError, TextFile

_SNAP = re.compile(r"^#\s*Nodes:\s*(\d{1,30})\s+Edges:\s*(\d{1,30})", re.MULTILINE | re.IGNORECASE)
_KONECT = re.compile(r"\s*%\s*(bip|a?sym)\b.*\n%\s*(\d{1,30}) +(\d{1,30}) +(\d{1,30})")
_CAPTION = re.compile(r"^(n|v|nodes|vertices)[ :=]+", re.IGNORECASE)
_SETTLE = "Use --header to skip it, or --no-header to keep it."


def compare_comments(source: TextFile, raw: RawGraph) -> bool:
    """Whether a comment says that these are edges, as SNAP's and KONECT's do."""
    head = source.text[:8192]
    if found := _SNAP.search(head):
        nodes, edges = int(found[1]), int(found[2])
    elif found := _KONECT.match(head):
        nodes, edges = int(found[3]) + (int(found[4]) if found[1] == "bip" else 0), int(found[2])
    else:
        return bool(re.match(r"\s*%\s*a?sym\b", head))
    source.check_size(source.line_at(found.end()), nodes, edges)
    _compare(source, nodes, edges, raw)
    return True


def with_counts(source: TextFile, layout: Layout, raw: RawGraph) -> RawGraph:
    """Take the first edge out if it is really a row of counts, and hold the rest to them."""
    (line, cells), listed = layout.rows[0], len(raw.ends) // 2
    counts = _whole(cells) if layout.header is None and layout.columns == (0, 1) else []
    if 2 <= len(counts) <= 4 and listed > 1 and layout.rows[1:]:
        if not source.states_edges:
            _refuse_more_lists(layout.rows, counts, listed - 1)
        if stated := _as_counts(source, layout.rows, counts, raw):
            source.notices.append(
                f"skipped line {line} as a count of nodes and edges; see --no-header."
            )
            return _apply_counts(source, line, *stated)
    # Counts may be parted by blanks above rows that are not. More numbers than a few are IDs.
    numbers = (_whole(_CAPTION.sub("", " ".join(cells)).split()) for _, cells in layout.titles)
    above = [count for row in numbers if len(row) <= 3 for count in row]
    if not 0 < len(above) <= 3:
        return raw
    line, found = layout.titles[0][0], len(raw.labels)
    if len(above) == 2 and not source.states_edges:
        _refuse_more_lists([(line, [*map(str, above)]), *layout.rows], above, listed)
    nodes, edges = above[0], next((m for m in above[1:] if listed in (m, 2 * m)), None)
    if edges is None and nodes != found and listed in (nodes, 2 * nodes):
        return raw  # It counts the edges.
    if found > max(above) and not source.states_edges:
        raise ParseError(
            line,
            f"This line seems to count {plural(nodes, 'node')}, but as a list of edges the rows "
            f"name {found:,}. --format edgelist takes them as edges all the same.",
        )
    if edges is None and found in above:
        nodes = found
    if edges is None and above[1:] and above[1] > nodes:
        edges = above[1]
    return _apply_counts(source, line, nodes, edges, raw)


def _whole(cells: list[str]) -> list[int]:
    return [*map(int, cells)] if all(re.fullmatch(r"[0-9]{1,30}", cell) for cell in cells) else []


def _refuse_more_lists(rows: list[TableRow], counts: list[int], rest: int) -> None:
    """Counts that fit only if the rows are more than one list."""
    (line, first), (n, m) = rows[0], counts[:2]
    heads = [cells[0] for _, cells in rows[1 : n + 1]]
    if n > 1 and m and rest == n + m and counts_up(heads) and len(rows[1][1]) > len(first):
        raise ParseError(
            line,
            f"This counts {n:,} rows of nodes and then {m:,} of edges, as Inet's format does, "
            "which cannot be read. Save the edges alone.",
        )
    widths = {len(cells) for _, cells in rows[1 : m + 1]}
    if 1 < m < len(rows) - 1 and len(widths) == 1 and len(first) not in widths:
        ends = (_whole(cells[:2]) for _, cells in rows[1 : m + 1])
        more = len(rows[m + 1][1]) not in widths or rest not in (*counts, 2 * m)
        if more and n <= m + 1 and all(pair and max(pair) <= n for pair in ends):
            raise ParseError(
                rows[m + 1][0],
                f"Line {line} seems to count {m:,} edges, but more rows follow from here. Remove "
                "them, or use --header to take them as edges too.",
            )
    at, lists = 0, 0
    while at < len(rows) and len(size := _whole(rows[at][1])) == len(first) and size[1] > 1:
        ends = (_whole(cells[:2]) for _, cells in rows[at + 1 : at + 1 + size[1]])
        if not all(pair and max(pair) <= size[0] for pair in ends):
            return
        at, lists = at + 1 + size[1], lists + 1
    if lists > 1 and at == rest + 1:
        raise ParseError(
            rows[m + 1][0],
            "A second list of edges seems to start here, under counts of its own. Save each by "
            "itself, or use --format edgelist to take all rows as edges.",
        )


def _as_counts(
    source: TextFile, rows: list[TableRow], counts: list[int], raw: RawGraph
) -> tuple[int, int | None, RawGraph] | None:
    """The nodes and edges that the first row counts and the edges below, unless it is an edge."""
    line, listed = rows[0][0], len(raw.ends) // 2 - 1
    widths = {len(cells) for _, cells in rows[1:]}
    apart = len(counts) not in widths and len(widths) == 1
    apart = apart and (listed > 2 or counts[0] == counts[1] or listed == counts[1])
    nodes, edges = counts[0], counts[2 if counts[2:] and counts[0] == counts[1] != listed else 1]
    if counts[2:] and listed not in (edges, 2 * edges) and counts[2] == listed and apart:
        nodes, edges = max(counts[:2]), listed
        source.doubt(f"may have two kinds of nodes, by line {line}; --format mtx keeps them apart.")
    elif listed == nodes != edges and apart:
        nodes, edges = edges, nodes
    matches = listed in (edges, 2 * edges)
    if not (matches or apart or edges > nodes + 1 >= len(raw.labels)):
        return None
    rest = _without_first_edge(raw)
    numbers = [label for label in rest.labels if isinstance(label, int)]
    exact = len(rest.labels) == nodes
    if not numbers:
        return (nodes, edges, rest) if len(rest.labels) <= nodes else None
    if (
        (counts[2:] or not exact)
        and not (exact and apart)
        and not 0 <= min(numbers) <= max(numbers) <= nodes
    ):
        if apart and listed > 2 and not source.states_edges:
            raise ParseError(
                line, f"This row is unlike the edges, but does not count them. {_SETTLE}"
            )
        return None
    doubt = f"{' '.join(map(str, counts))} may be an edge, or a count of nodes and edges"
    if apart:
        # Beside the number of nodes there may stand a root.
        return nodes, edges if matches or edges > nodes or counts[2:] else None, rest
    if not matches:
        if exact and edges not in numbers and listed > 2 and not source.states_edges:
            raise ParseError(line, f"{doubt}, though {plural(listed, 'row')} follow. {_SETTLE}")
        return None
    if (counts[2:] and counts[0] == counts[1]) or (
        edges not in numbers and (edges > nodes or len(numbers) > 10)
    ):
        return nodes, edges, rest
    if exact and listed == edges and (listed > 2 or not counts[2:]):
        raise ParseError(line, f"{doubt}. {_SETTLE}")
    if counts[2:] and not exact:
        return None
    source.doubt(f"on line {line}, {doubt}. It was kept; --header skips it.")
    return None


def _without_first_edge(raw: RawGraph) -> RawGraph:
    labels, ends = list(raw.labels), raw.ends[2:]
    for gone in sorted(set(raw.ends[:2]), reverse=True):
        if gone not in ends:
            del labels[gone]
            if isinstance(ends, array):
                ends = array("i", (end - (end > gone) for end in ends))
            else:
                ends = ends - (ends > gone)
    return attrs.evolve(raw, labels=labels, ends=ends, edge_data=islice(raw.edge_data, 1, None))


def _apply_counts(
    source: TextFile, line: int, nodes: int, edges: int | None, raw: RawGraph
) -> RawGraph:
    """Nodes that are counted but in no edge are isolated, if it is plain which they are."""
    numbers = {label for label in raw.labels if isinstance(label, int)}
    counted = range(nodes) if 0 in numbers else range(1, nodes + 1)
    confirmed = edges is not None and len(raw.ends) in (2 * edges, 4 * edges)
    fits = numbers and min(numbers) in counted and max(numbers) in counted
    if (
        fits
        and len(numbers) < nodes
        and (confirmed or (edges is None and nodes <= 2 * len(numbers)))
    ):
        source.check_size(line, nodes)
        isolated = [v for v in counted if v not in numbers]
        say = source.notices.append if confirmed else source.doubt
        say(f"added {plural(len(isolated), 'node')} that line {line} counts but no edge names.")
        raw = attrs.evolve(raw, labels=[*raw.labels, *isolated])
    _compare(source, nodes, edges, raw)
    return raw


def _compare(source: TextFile, nodes: int, edges: int | None, raw: RawGraph) -> None:
    if edges is not None and len(raw.ends) != 4 * edges:
        source.check_count("edges", edges, len(raw.ends) // 2)
    if nodes != len(raw.labels):
        source.doubt(f"declares {plural(nodes, 'node')}, but its edges name {len(raw.labels):,}.")
