"""An adjacency matrix as a table. With other names on its side than on top, it is bipartite."""

import re
from array import array
from collections import Counter
from collections.abc import Hashable, Sequence

from roundwise.graphs.formats.tabular.column_names import plain_name
from roundwise.graphs.formats.tabular.matrix_blocks import Block, blocks
from roundwise.graphs.formats.tabular.matrix_cells import bipartite_labels, is_entry, no_edge_cells
from roundwise.graphs.formats.tabular.table import SAMPLE_ROWS, Fit, Table, TableRow, counts_up
from roundwise.graphs.raw import RawGraph, typed_labels
from roundwise.graphs.textfile import ParseError, TextFile, excerpt
from roundwise.graphs.weights import EdgeDataList

_DIGITS = re.compile(r"[01]{3,}")
_UNNAMED = re.compile(r"^(V|X|Column ?)")


def fit(table: Table) -> Fit:
    rows, spaced = _split_digits(table.sample), table.delimiter == " "
    whole = len(rows) < SAMPLE_ROWS
    if not whole and (len(rows[-1][1]) > 20 or next(blocks(rows, spaced, Fit.AMBIGUOUS), None)):
        rows, whole = _split_digits(list(table.rows())), True
    if found := list(blocks(rows, spaced, Fit.AMBIGUOUS)):
        first, rest = found[0][0], rows[found[-1][1] :]
        if _is_more(rest, first):
            return Fit.AMBIGUOUS if first.fit is Fit.SURE and first.width > 2 else Fit.NO
        return Fit.AMBIGUOUS if _miscounted(first, len(found)) else first.fit
    top, side = rows[0][1][1:4], [cells[0] for _, cells in rows[1:4]]
    if len(top) == 3 and top == side and not any(map(is_entry, top)) and is_entry(rows[1][1][-1]):
        return Fit.SURE  # Reading it names the cell that is no number.
    weak = (block for block, end in blocks(rows, spaced, Fit.POSSIBLE) if end == len(rows))
    block = (next(weak, None) if whole else None) or _bare(rows[:50])
    if block is None or _miscounted(block, 1) or min(block.width, len(block.rows)) < 2:
        return Fit.NO
    named = block.top and block.side
    return Fit.POSSIBLE if named or (block.width > 2 and block.gaps >= 0.2) else Fit.NO


def read(source: TextFile) -> RawGraph:
    table = Table.of(source)
    rows = _split_digits(table.sample if len(table.sample) < SAMPLE_ROWS else list(table.rows()))
    if not rows:
        raise ParseError(source.last_line, "There is no matrix here, only comments.")
    found = list(blocks(rows, table.delimiter == " ", Fit.AMBIGUOUS))
    if not found:
        found = list(blocks(rows, table.delimiter == " ", Fit.NO))
        if not found or _is_more(rows[found[-1][1] :], found[0][0]):
            found = [(_bare(rows) or _refuse(source, rows), len(rows))]
    block, rest = source.pick(found)[0], rows[found[-1][1] :]
    source.check_size(block.rows[0][0], block.width)
    if _miscounted(block, len(found)):
        size = f"{len(block.rows):,} by {block.width:,}"
        source.doubt(f"states {block.counts[0]:,} above a matrix of {size}.")
    if block.above:
        text = " / ".join(" ".join(words) for _, words in block.above)
        source.notices.append(f"skipped what stands above the matrix: {excerpt(text)}.")
    if rest:
        say = source.doubt if _is_more(rest, block) else source.notices.append
        say(f"skipped what follows the matrix, from line {rest[0][0]} on.")
    return _raw_graph(source, block)


def _split_digits(rows: list[TableRow]) -> list[TableRow]:
    """A matrix of zeros and ones may have nothing between them."""
    if len(rows) < 3 or len(rows[-1][1]) > 1:
        return rows
    return [(n, [*c[0]] if len(c) == 1 and _DIGITS.fullmatch(c[0]) else c) for n, c in rows]


def _is_more(rest: list[TableRow], block: Block) -> bool:
    """Whether the rows below are more than a root or an end mark."""
    return len(rest) > 2 or any(len(cells) >= min(block.width, 3) for _, cells in rest)


def _miscounted(block: Block, graphs: int) -> bool:
    return bool(block.counts) and not {block.width, len(block.rows), graphs} & {*block.counts}


def _bare(rows: list[TableRow]) -> Block | None:
    """A rectangle with no names, perhaps under its size."""
    width = len(rows[-1][1])
    above = rows[:1] if len(rows[0][1]) < min(width, 3) else []
    body = rows[len(above) :]
    if not all(len(cells) == width and all(map(is_entry, cells)) for _, cells in body):
        return None
    return Block(body, width, above=above)


def _refuse(source: TextFile, rows: list[TableRow]) -> Block:
    width = Counter(len(cells) for _, cells in rows).most_common(1)[0][0]
    for line, cells in rows[1:] or rows:
        if odd := [cell for cell in cells[1:] if not is_entry(cell)]:
            raise ParseError(line, f"Expected a number in the matrix, but found {excerpt(odd[0])}.")
    line, cells = next((row for row in rows[1:] + rows if len(row[1]) != width), rows[0])
    cause = f"This row of {len(cells):,} cells does not belong in the matrix."
    raise source.error_at(line, cause)


def _raw_graph(source: TextFile, block: Block) -> RawGraph:
    labels, row_nodes, column_nodes = _nodes(source, block)
    place = {v: column for column, v in enumerate(column_nodes)}
    diagonal = [block.cell(row, place[v]) for row, v in enumerate(row_nodes) if v in place]
    cells: Counter[str] = Counter()
    for _, values in block.rows:
        cells.update(values)
    cells[""] = block.width * len(block.rows) - cells.total() + cells[""]
    none = no_edge_cells(source, set(diagonal), cells - Counter(diagonal))
    ends, edge_data = array("i"), EdgeDataList(source)
    for v, (line, values) in zip(row_nodes, block.rows, strict=True):
        for u, value in zip(column_nodes, values, strict=False):
            if value not in none and not (u == v and value.strip("0.") == ""):
                ends.extend((v, u))
                if edge_data.wanted:
                    edge_data.add(line, {"weight": value})
        source.limits.check(edges=len(ends) // 2)
    if not place.keys() & {*row_nodes} and block.width > 3 and _two_in_each(ends):
        source.doubt("has two entries in each column. If columns are edges, list their ends.")
    return RawGraph(labels, ends, both_ways=True, edge_data=edge_data)


def _two_in_each(ends: "array[int]") -> bool:
    return set(Counter(ends[1::2]).values()) == {2}


def _nodes(
    source: TextFile, block: Block
) -> tuple[Sequence[Hashable], Sequence[int], Sequence[int]]:
    """The labels, and the node of each row and of each column."""
    top, side, rows, n = block.top, block.side, len(block.rows), block.width
    apart = range(rows), range(rows, rows + n)
    if not (top and side):
        if block.square:
            if not (block.symmetric or top or side) and len(set(block.diagonal)) > 1:
                source.doubt("has entries on its diagonal. Are rows and columns the same nodes?")
            return typed_labels(top or side or range(n)), range(n), range(n)
        if rows < n and block.hollow and (n in block.counts or _starts_symmetric(block)):
            raise source.cut_short(f"The matrix ends after {rows:,} of {n:,} rows.")
        return bipartite_labels(source, rows, n), *apart
    if block.square and set(top) != set(side) and _one_kind(block, top, side):
        return (
            typed_labels(side if _numbered(top) or not _numbered(side) else top),
            range(n),
            range(n),
        )
    if rows < n and side == top[:rows] and _starts_symmetric(block):
        raise source.cut_short(f"The matrix ends after {rows:,} of {n:,} rows.")
    full = set(block.diagonal) == {""} and block.gaps <= 1 / n and not block.binary
    if full and side == top and not _numbered(top) and all(map(is_entry, top)):
        source.doubt("took its first row and column as names, though they may be weights.")
    index = {name: v for v, name in enumerate(dict.fromkeys(side + top))}
    if len(index) == rows + n:
        both = (block.square and block.hollow) or block.gaps == 0
        say = source.doubt if both else source.notices.append
        say("has other names on its side than on top, so it was read as a bipartite graph.")
    elif len(index) > min(rows, n):
        if top[0] == side[0] and _numbered(top) and _numbered(side):
            return bipartite_labels(source, rows, n), *apart
        source.doubt("has only some names both on its side and on top; each is one node.")
    return typed_labels(index), range(rows), [index[name] for name in top]


def _starts_symmetric(block: Block) -> bool:
    rows = len(block.rows)
    return block.hollow and Block(block.rows, rows).symmetric


def _one_kind(block: Block, top: list[str], side: list[str]) -> bool:
    """Whether rows and columns are the same nodes, though R or pandas has named them apart."""
    if [plain_name(name).lstrip("x") for name in top] == [plain_name(n).lstrip("x") for n in side]:
        return True
    alike = block.symmetric or (block.hollow and block.width > 2)
    return alike and (_numbered(top) or _numbered(side))


def _numbered(names: list[str]) -> bool:
    """Whether these only count, as 0, 1, 2 or V1, V2, V3 do."""
    return counts_up([_UNNAMED.sub("", name) for name in names])
