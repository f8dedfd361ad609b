"""Matrix Market. A square matrix is a graph on its rows, and any other a bipartite graph."""

from array import array
from collections.abc import Iterator
from itertools import islice

from roundwise.graphs.formats.tabular.matrix_cells import bipartite_labels, is_zero
from roundwise.graphs.raw import RawGraph, plural
from roundwise.graphs.textfile import ParseError, TextFile, excerpt, node_index, whole_number
from roundwise.graphs.weights import EdgeDataList

Records = Iterator[tuple[int, list[str]]]
Entries = Iterator[tuple[int, int, int, list[str]]]
"""Each entry's line, row, column and value."""


def fits(source: TextFile) -> bool:
    """Whether a copy that has lost its banner still starts with the size line."""
    first = [words for _, words in islice(source.records("%#"), 2)]
    if len(first) < 2 or len(first[0]) != 3 or not all(map(str.isdigit, first[0])):
        return False
    return len(first[1]) == 2 or first[0][2] == str(sum(1 for _ in source.records("%#")) - 1)


def read(source: TextFile) -> RawGraph:
    banner = source.text[:1000].lstrip().partition("\n")[0].lower()
    banner = banner if "matrixmarket" in banner else ""
    dense, mirrored = "array" in banner, "symmetric" in banner or "hermitian" in banner
    records = source.records("%#")
    line, words = next(records, (source.last_line, []))
    # Where the size line is lost, the first entry stands in its place.
    if len(words) != (2 if dense else 3) or "." in words[-1] or (mirrored and words[0] != words[1]):
        raise ParseError(
            line,
            f"Expected the size line 'ROWS COLUMNS ENTRIES', but found {excerpt(' '.join(words))}. "
            "If it was removed, use --format edgelist.",
        )
    rows, columns, *stated = (whole_number(word, line) for word in words)
    shift = 0 if rows == columns else rows
    if dense:
        below = ("skew" in banner) if mirrored else None
        count = rows * columns if below is None else rows * (rows + 1 - 2 * below) // 2
        source.check_size(line, shift + columns)
        entries = _dense(records, rows, columns, below)
    else:
        count = stated[0]
        source.check_size(line, shift + columns, count)
        entries = _sparse(source, records, rows, columns, "pattern" in banner or not banner)
    ends, zeros, edge_data = array("i"), 0, EdgeDataList(source)
    for line, row, column, value in entries:
        # Fortran writes its exponents with a D.
        if (
            value
            and value[0] < "1"
            and all(is_zero(part.upper().replace("D", "E")) for part in value)
        ):
            zeros += 1
        else:
            ends.extend((row, shift + column))
            if value and edge_data.wanted:
                edge_data.add(line, {3: " + i ".join(value).replace("D", "E")})
            elif edge_data.asked:
                edge_data.add(line, {})
    listed = len(ends) // 2 + zeros
    if listed < count and (dense or not listed):
        raise source.cut_short(f"It ends after {listed:,} of {count:,} entries.")
    source.check_count("entries", count, listed)
    if zeros and not dense:
        source.notices.append(
            f"took {plural(zeros, 'stored zero')} as no edge. --format edgelist keeps them."
        )
    labels = range(1, rows + 1) if rows == columns else bipartite_labels(source, rows, columns)
    return RawGraph(labels, ends, both_ways=not mirrored, one_way=not mirrored, edge_data=edge_data)


def _sparse(source: TextFile, records: Records, rows: int, columns: int, pattern: bool) -> Entries:
    for line, words in records:
        if len(words) < 2:
            cause = f"Expected a row and a column, but found {excerpt(words[0])}."
            raise source.error_at(line, cause)
        value = [] if pattern else words[2:4]
        yield line, node_index(words[0], rows, line), node_index(words[1], columns, line), value


def _dense(records: Records, rows: int, columns: int, below: int | None) -> Entries:
    """Column by column; a mirrored matrix starts each so far below the diagonal."""
    places = (
        (row, column)
        for column in range(columns)
        for row in range(0 if below is None else column + below, rows)
    )
    for line, words in records:
        if (place := next(places, None)) is None:
            raise ParseError(line, "The matrix is full, but more values follow.")
        yield line, *place, words
