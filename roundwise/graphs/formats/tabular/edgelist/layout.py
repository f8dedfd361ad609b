"""Where an edge list's rows begin, and which two columns hold the nodes."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import combinations, islice

import attrs

from actors.errors import InputError
from roundwise.graphs.formats.tabular.column_names import (
    NUMERIC,
    is_heading,
    known_pair,
    like_a_word,
    names_a_field,
    names_a_measure,
    names_a_parent,
    names_edges,
    names_nodes,
    plain_name,
)
from roundwise.graphs.formats.tabular.table import NUMBER, Table, TableRow
from roundwise.graphs.textfile import ParseError, excerpt, excerpts

_TOP = 30
"""A header is looked for in so many rows."""
_ARROW = re.compile(r"<?[-–—=]+>?|[→↔]")


@attrs.frozen
class Layout:
    rows: list[TableRow]
    """The sample, from the first edge on."""
    columns: tuple[int, int]
    header: list[str] | None
    titles: list[TableRow]
    named: bool
    """Whether the options, a header or a comment say that these columns hold the nodes."""

    def pairs(self) -> list[tuple[str, str]]:
        a, b = self.columns
        return [(c[a], c[b]) for _, c in self.rows if len(c) > max(a, b) and c[a] and c[b]]


def find_layout(table: Table) -> Layout:
    source, rows = table.source, table.sample
    if not rows:
        raise ParseError(source.last_line, "There are no edges here, only comments.")
    asked = _asked(source.columns)
    start, named = _first_edge(table, asked)
    line, header = rows[start - 1] if named else (0, None)
    body = rows[start:]
    if not body:
        raise source.cut_short("There is a header, but no edge below it.")
    if header and _has_row_names(table, header, body):
        header = ["", *header]
    told: tuple[int, int] | bool | None
    if isinstance(asked[0], int) and isinstance(asked[1], int):
        told = columns = asked[0] - 1, asked[1] - 1
    elif header:
        told = _find(header, asked) or known_pair(header) or _numbered_pair(header)
        columns = told or _by_content(line, header, body)
        pair = [header[c] for c in columns if c < len(header)]
        told = told or (names_edges(pair) and plain_name(pair[1]) not in ("id", "name"))
    else:
        columns = (told := _commented_pair(table, body[0])) or _unnamed(body)
    if max(columns) >= (width := max(len(cells) for _, cells in body)) and source.columns:
        raise ParseError(body[0][0], f"The rows have only {width} columns. Check --columns.")
    if titles := rows[: start - named]:
        lines = f"lines {titles[0][0]} to {titles[-1][0]}" if titles[1:] else f"line {titles[0][0]}"
        # A list of nodes above the edges is no loss, if the edges name them all.
        names = {cell for _, cells in body for cell in cells[: max(columns) + 1]}
        lost = [cells for _, cells in titles if cells[0] not in names]
        listed = len(lost) < len(titles) and all(map(_is_caption, lost))
        say = source.doubt if len(titles) > 3 and not listed else source.notices.append
        say(f"skipped {lines} as a title: {excerpt(' '.join(titles[0][1]))}.")
    if header:
        a, b = (excerpt(header[c]) if c < len(header) else c + 1 for c in columns)
        source.notices.append(f"skipped the header on line {line}; nodes are in {a} and {b}.")
    elif width > 2 and not source.columns:
        a, b = (column + 1 for column in columns)
        source.notices.append(f"took columns {a} and {b} of {width} as nodes; see --columns.")
    return Layout(body, columns, header, titles, bool(told))


def _is_caption(cells: list[str]) -> bool:
    return is_heading(cells) or names_edges(cells) or all(map(names_a_field, cells))


def _asked(columns: str | Sequence[str | int] | None) -> list[str | int]:
    """Two names or two positions from 1; two empty names if nothing was asked for."""
    if columns is None:
        return ["", ""]
    given = columns.split(",") if isinstance(columns, str) else columns
    parts = [str(part).strip() for part in given]
    if len(parts) != 2 or not all(parts) or parts[0] == parts[1] or "0" in parts:
        raise InputError(
            "--columns takes two different names, or two positions counted from 1, such as 2,3."
        )
    numbered = all(re.fullmatch(r"[0-9]{1,9}", part) for part in parts)
    return [*map(int, parts)] if numbered else [*parts]


def _find(header: list[str], asked: list[str | int]) -> tuple[int, int] | None:
    for fold in str, str.casefold, plain_name:
        names, (a, b) = list(map(fold, header)), map(fold, map(str, asked))
        if a != b and a in names and b in names:
            return names.index(a), names.index(b)
    return None


def _first_edge(table: Table, asked: list[str | int]) -> tuple[int, bool]:
    """The place of the first edge in the sample, and whether a header stands right above it."""
    rows, forced = table.sample, table.source.header
    top = next((at for at, (_, cells) in enumerate(rows) if sum(map(bool, cells)) > 1), None)
    if top is None or top > _TOP:
        raise ParseError(
            rows[0][0],
            f"An edge needs two nodes, but this row has one: {excerpt(rows[0][1][-1])}. "
            "Name the separator with --delimiter, or the format with --format.",
        )
    if isinstance(asked[0], str) and asked[0]:
        for at, (_, cells) in enumerate(rows[:_TOP]):
            if _find(cells, asked):
                return at + 1, True
        raise ParseError(
            rows[top][0],
            f"No header has the columns {excerpt(asked[0])} and {excerpt(asked[1])}. "
            f"Give --columns two of {excerpts(rows[top][1], 12)}, or two positions from 1.",
        )
    if forced is False:
        return top, False
    for at, (_, cells) in enumerate(rows[:_TOP]):
        if pair := known_pair(cells):
            # Further down, these may be nodes that happen to have such names.
            above = {cell for _, row in rows[top:at] for cell in row[:2]}
            below = {cell for _, row in rows[at + 1 :] if row != cells for cell in row[:2]}
            names = {cells[pair[0]], cells[pair[1]]}
            if at == top or not (names & (above | below) or (above & below) - {""}):
                return at + 1, True
    uses = Counter(cell for _, cells in rows for cell in set(cells))
    start = top
    while start < min(_TOP, len(rows) - 1) and _stands_out(rows, start, uses, table.delimiter):
        start += 1
    if start == top:
        return top + bool(forced), bool(forced)
    above_width, width = len(rows[start - 1][1]), len(rows[start][1])
    named = above_width == width or (table.quoted and above_width == width - 1)
    return start, named or (table.delimiter != " " and above_width > 1)


def _stands_out(rows: list[TableRow], at: int, uses: Counter[str], delimiter: str) -> bool:
    """Whether this row is a title or a header, and no edge like those below."""
    cells, below = rows[at][1], [cells for _, cells in rows[at + 1 : at + 200]]
    usual = below[len(below) // 3 :]
    names = [cell for cell in cells if cell][:2]
    if len(cells) > 2 and not cells[0] and all(row[0] for row in below):
        return True  # pandas leaves the corner above its row numbers empty
    counted = at and rows[at - 1][1][0] == str(len(cells))
    if counted and len(set(cells)) == len(cells) > max(map(len, below)):
        return all(set(row[:2]) <= set(cells) for row in below)  # the IDs, under their number
    if all(map(NUMBER.fullmatch, names)):
        if len(cells) > max(map(len, below)) and not at and any(map(like_a_word, cells)):
            return len(below) > 2 and not any(like_a_word(cell) for row in below for cell in row)
        # pandas numbers its columns, and writes a column of floats with a point in every cell.
        kinds = (all(c < len(r) and not r[c].isdigit() for r in below) for c in range(len(cells)))
        return counts_columns(cells) and len(below) > 1 and any(kinds) and delimiter != " "
    if len(names) < 2:
        return at > 0 and uses[names[0]] == 1 and len(below[0]) > 1
    words = [name for name in names if not NUMBER.fullmatch(name)]
    if any(uses[word] > 1 for word in words):
        return False
    widths = {len(row) for row in usual}
    if delimiter == " " and len(widths) == 1 and len(cells) not in widths:
        more = [cell for cell in cells[min(widths) :] if like_a_word(cell)]
        numbered = all(NUMBER.fullmatch(row[0]) for row in usual)
        return numbered or (bool(more) and all(uses[word] == 1 for word in more))
    if len(words) < 2 and any(uses[name] > 1 for name in names):
        return False
    for column, cell in enumerate(cells):
        under = [row[column] for row in usual if column < len(row) and row[column]]
        if cell and under and like_a_word(cell) and all(map(NUMERIC.fullmatch, under)):
            return uses[cell] == 1 and cell.casefold() not in ("na", "nan", "null", "none", "inf")
    a, b = map(plain_name, names)
    stem = a[:-1] if a[:-1] == b[:-1] and a[-1:] + b[-1:] in ("01", "12", "ab") else None
    if stem:
        return not any(plain_name(cell).startswith(stem) for row in below for cell in row)
    if (a, b) == ("u", "v"):
        return any(len(cell) > 1 for cell in below[0][:2])
    return names_nodes(a, b) and (a, b) != ("i", "j")


def counts_columns(cells: list[str]) -> bool:
    return len(cells) > 1 and cells == [*map(str, range(len(cells)))]


def _numbered_pair(header: list[str]) -> tuple[int, int] | None:
    """The titles that pandas and R give to two or three unnamed columns, after any row names."""
    first = int(not header[0])
    usual = header[first : first + 2] in (["0", "1"], ["V1", "V2"]) and not header[first + 3 :]
    return (first, first + 1) if usual else None


def _by_content(line: int, header: list[str], body: list[TableRow]) -> tuple[int, int]:
    """Under a header with no known pair: the two columns that can only be the nodes."""
    filled = sorted({column for _, cells in body for column, cell in enumerate(cells) if cell})
    names = [plain_name(header[c]) if c < len(header) else "" for c in range(filled[-1] + 1)]
    if names[:2] == ["id", "label"] and len(filled) < 4:
        raise ParseError(
            line, "This is a table of nodes. Give the table of edges, or use --columns."
        )
    if len(filled) == 2 and names_a_measure(names[-1]) and not shared_values(body, filled):
        raise ParseError(
            line, f"There is one column of nodes, and {excerpt(header[-1])}. Add the other."
        )
    if len(filled) <= 2:
        return _first_two(body)
    left = [c for c in filled if not names_a_field(names[c])]
    if pair := _id_and_parent(body, names):
        return pair
    if len(left) == 2:
        return left[0], left[1]
    for first, second in ("1", "2"), ("a", "b"), ("u", "v"):
        for column in left:
            partner = names[column][:-1] + second
            if names[column].endswith(first) and partner in names and not partner.isdigit():
                return column, names.index(partner)
    shared = shared_values(body, left if left[1:] else filled)
    # Among many columns, two will have a few values in common by chance.
    common = sum(map(len, shared.values()))
    if len(shared) == 1 and (len(filled) < 6 or 4 * common > min(len(body), 100)):
        return next(iter(shared))
    raise ParseError(
        line,
        f"Cannot tell which two of {excerpts(header, 12)} hold the nodes. "
        "Name them with --columns A,B.",
    )


def _id_and_parent(body: list[TableRow], names: list[str]) -> tuple[int, int] | None:
    """In a table of nodes, a column may hold the id of each one's parent."""
    above = (c for c, name in enumerate(names) if names_a_parent(name) and "id" in names)
    pairs = ((names.index("id"), column) for column in above)
    return next((pair for pair in pairs if shared_values(body, pair)), None)


def shared_values(body: list[TableRow], columns: Sequence[int]) -> dict[tuple[int, int], set[str]]:
    """The pairs of columns that have values in common, as the two columns of nodes do."""
    values = {c: {cells[c] for _, cells in body if c < len(cells)} - {""} for c in columns[:50]}
    return {(a, b): both for a, b in combinations(values, 2) if (both := values[a] & values[b])}


def _unnamed(body: list[TableRow]) -> tuple[int, int]:
    """With no header: the first two columns, unless the names clearly recur in two others."""
    first = _first_two(body)
    shared = shared_values(body, range(min(len(cells) for _, cells in body)))
    worded = [pair for pair, values in shared.items() if any(map(like_a_word, values))]
    return worded[0] if first not in shared and len(worded) == 1 else first


def _first_two(body: list[TableRow]) -> tuple[int, int]:
    """The first two columns that are neither empty nor arrows."""
    used = (
        column
        for column in range(min(max(len(cells) for _, cells in body), 100))
        if any(column < len(c) and c[column] and not _ARROW.fullmatch(c[column]) for _, c in body)
    )
    found = list(islice(used, 2))
    return (found[0], found[1]) if len(found) == 2 else (0, 1)


def _commented_pair(table: Table, first: TableRow) -> tuple[int, int] | None:
    """A header may stand in the comment right above the first edge."""
    line, cells = first
    above = next(islice(table.source.lines(), max(line - 2, 0), None)).lstrip("#% \t")
    names = table.split(above)
    return known_pair(names) if line > 1 and len(names) == len(cells) else None


def _has_row_names(table: Table, header: list[str], body: list[TableRow]) -> bool:
    """R names its rows in a first column that the header leaves out."""
    names = [cells[0] for _, cells in body]
    if len(set(names)) < len(names) or max(len(cells) for _, cells in body) != len(header) + 1:
        return False
    if table.quoted and re.match(r'\s*"', next(islice(table.source.lines(), body[0][0] - 1, None))):
        return True
    if not all(len(cells) > 2 and cells[0].isdigit() for _, cells in body):
        return False
    if all(like_a_word(cells[1]) and like_a_word(cells[2]) for _, cells in body):
        return True
    if names != [*map(str, range(1, len(names) + 1))]:
        return False
    taken = bool(shared_values(body, [1, 2]))
    if taken and any(cells[0] == cells[1] for _, cells in body):
        return True  # As nodes, the numbers would make a loop.
    table.source.doubt(
        f"has one title too few, and took column 1 as {'row numbers' if taken else 'nodes'}. "
        "--columns settles it."
    )
    return taken
