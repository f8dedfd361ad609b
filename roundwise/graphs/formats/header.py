"""Where an edge list's rows begin, and which two columns hold the nodes."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import combinations, islice

import attrs

from actors.errors import InputError
from roundwise.graphs.formats.table import NUMBER, Row, Table
from roundwise.graphs.source import Fault, shown

_TOP = 30
"""A header is looked for in so many rows."""
_PAIRS = re.findall(
    r"(\w+)/(\w+)",
    "source/target from/to src/dst source/destination src/dest src/tgt src/trg src/target "
    "source/dest origin/destination origin/dest sender/receiver sender/recipient parent/child "
    "start/end tail/head von/nach quelle/ziel source/cible origen/destino",
)
_NODE_WORDS = re.compile(
    r"(node|vertex|name|id|user|person|friend|follower|followee|following|neighbou?r|actor|author"
    r"|coauthor|character|city|station|airport|student|member|protein|gene|ego|alter)s?"
)
_OTHER_WORDS = re.compile(
    r"|unnamed\d*|(edge|link|row)?(id|no|nr|number|index|key|type|label|weight)|w|value|count"
    r"|cost|length|distance|capacity|score|rating|time|timestamp|date|year|notes?|comments?"
    r"|relation(ship)?|interaction|kind|colou?r"
)
_ADDED_WORDS = re.compile(f"({_NODE_WORDS.pattern}|label|code|key){{1,3}}")
_NUMERIC = re.compile(rf"{NUMBER.pattern}|\d{{1,4}}[-/.:]\d\d?[-/.:][\d\s:TZ.+-]+")
"""A number, a date or a time."""
_ARROW = re.compile(r"<?[-–—=]+>?|[→↔]")


@attrs.frozen
class Layout:
    rows: list[Row]
    """The sample, from the first edge on."""
    columns: tuple[int, int]
    header: list[str] | None


def plain_name(cell: str) -> str:
    """A header cell without case, blanks and punctuation."""
    return re.sub(r"[\W_]+", "", cell.casefold())


def find_layout(table: Table) -> Layout:
    source, rows = table.source, table.sample
    if not rows:
        raise Fault(source.last_line, "There are no edges here, only comments.")
    asked = _asked(source.columns)
    start, named = _first_edge(table, asked)
    line, header = rows[start - 1] if named else (0, None)
    body = rows[start:]
    if not body:
        raise source.cut_short("There is a header, but no edge below it.")
    if header and _has_row_names(header, body):
        header = ["", *header]
    if isinstance(asked[0], int) and isinstance(asked[1], int):
        columns = asked[0] - 1, asked[1] - 1
    elif header:
        columns = _find(header, asked) or _known_pair(header) or _by_content(line, header, body)
    else:
        columns = _commented_pair(table, body[0]) or _unnamed(body)
    if max(columns) >= (width := max(len(cells) for _, cells in body)) and source.columns:
        raise Fault(body[0][0], f"The rows have only {width} columns. Check --columns.")
    if titles := rows[: start - named]:
        lines = f"lines {titles[0][0]} to {titles[-1][0]}" if titles[1:] else f"line {titles[0][0]}"
        source.notices.append(f"skipped {lines} as a title: {shown(' '.join(titles[0][1]))}.")
    if header:
        a, b = (shown(header[c]) if c < len(header) else c + 1 for c in columns)
        source.notices.append(f"skipped the header on line {line}; nodes are in {a} and {b}.")
    elif width > 2 and not source.columns:
        a, b = (column + 1 for column in columns)
        source.notices.append(f"took columns {a} and {b} of {width} as nodes; see --columns.")
    return Layout(body, columns, header)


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
        raise Fault(
            rows[0][0],
            f"An edge needs two nodes, but this row has one: {shown(rows[0][1][-1])}. "
            "Name the separator with --delimiter, or the format with --format.",
        )
    if isinstance(asked[0], str) and asked[0]:
        for at, (_, cells) in enumerate(rows[:_TOP]):
            if _find(cells, asked):
                return at + 1, True
        raise Fault(
            rows[top][0],
            f"No header has the columns {shown(asked[0])} and {shown(asked[1])}. Give --columns "
            f"two of {', '.join(map(shown, rows[top][1][:12]))}, or two positions from 1.",
        )
    if forced is False:
        return top, False
    for at, (_, cells) in enumerate(rows[:_TOP]):
        if pair := _known_pair(cells):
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
    return start, above_width == width or (table.delimiter != " " and above_width > 1)


def _stands_out(rows: list[Row], at: int, uses: Counter[str], delimiter: str) -> bool:
    """Whether this row is a title or a header, and no edge like those below."""
    cells, below = rows[at][1], [cells for _, cells in rows[at + 1 : at + 200]]
    usual = below[len(below) // 3 :]
    names = [cell for cell in cells if cell][:2]
    if len(cells) > 2 and not cells[0] and all(row[0] for row in below):
        return True  # pandas leaves the corner above its row numbers empty
    if all(map(NUMBER.fullmatch, names)):
        return False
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
        if cell and under and like_a_word(cell) and all(map(_NUMERIC.fullmatch, under)):
            return uses[cell] == 1 and cell.casefold() not in ("na", "nan", "null", "none", "inf")
    a, b = map(plain_name, names)
    stem = a[:-1] if a[:-1] == b[:-1] and a[-1:] + b[-1:] in ("01", "12", "ab") else None
    if stem:
        return not any(plain_name(cell).startswith(stem) for row in below for cell in row)
    if (a, b) == ("u", "v"):
        return any(len(cell) > 1 for cell in below[0][:2])
    return bool(_NODE_WORDS.fullmatch(a) and _NODE_WORDS.fullmatch(b))


def like_a_word(cell: str) -> bool:
    return not (_NUMERIC.fullmatch(cell) or cell.startswith("{"))


def _known_pair(cells: list[str]) -> tuple[int, int] | None:
    """Source and Target, or such a pair with a word added to both, as in FromNodeId."""
    names = list(map(plain_name, cells[:200]))
    for first, second in _PAIRS:
        if first in names and second in names:
            return names.index(first), names.index(second)
    for first, second in _PAIRS:
        for column, name in enumerate(names):
            partner = name.replace(first, second, 1)
            rest = name.replace(first, "", 1)
            if partner != name and partner in names and _ADDED_WORDS.fullmatch(rest):
                return column, names.index(partner)
    return None


def _by_content(line: int, header: list[str], body: list[Row]) -> tuple[int, int]:
    """Under a header with no known pair: the two columns that can only be the nodes."""
    filled = sorted({column for _, cells in body for column, cell in enumerate(cells) if cell})
    names = [plain_name(header[c]) if c < len(header) else "" for c in range(filled[-1] + 1)]
    if names[:2] == ["id", "label"] and len(filled) < 4:
        raise Fault(line, "This is a table of nodes. Give the table of edges, or use --columns.")
    if len(filled) == 2 and names[-1] == "weight":
        raise Fault(line, "There is one column of nodes, and a weight. Add the other column.")
    if len(filled) <= 2:
        return _first_two(body)
    left = [c for c in filled if not _OTHER_WORDS.fullmatch(names[c])]
    if len(left) == 2:
        return left[0], left[1]
    for first, second in ("1", "2"), ("a", "b"), ("u", "v"):
        for column in left:
            partner = names[column][:-1] + second
            if names[column].endswith(first) and partner in names:
                return column, names.index(partner)
    if len(shared := _shared_values(body, left if left[1:] else filled)) == 1:
        return next(iter(shared))
    raise Fault(
        line,
        f"Cannot tell which two of {', '.join(map(shown, header[:12]))} hold the nodes. "
        "Name them with --columns A,B.",
    )


def _shared_values(body: list[Row], columns: Sequence[int]) -> dict[tuple[int, int], set[str]]:
    """The pairs of columns that have values in common, as the two columns of nodes do."""
    values = {c: {cells[c] for _, cells in body if c < len(cells)} - {""} for c in columns[:50]}
    return {(a, b): both for a, b in combinations(values, 2) if (both := values[a] & values[b])}


def _unnamed(body: list[Row]) -> tuple[int, int]:
    """With no header: the first two columns, unless the names clearly recur in two others."""
    first = _first_two(body)
    shared = _shared_values(body, range(min(len(cells) for _, cells in body)))
    worded = [pair for pair, values in shared.items() if any(map(like_a_word, values))]
    return worded[0] if first not in shared and len(worded) == 1 else first


def _first_two(body: list[Row]) -> tuple[int, int]:
    """The first two columns that are neither empty nor arrows."""
    used = (
        column
        for column in range(min(max(len(cells) for _, cells in body), 100))
        if any(column < len(c) and c[column] and not _ARROW.fullmatch(c[column]) for _, c in body)
    )
    found = list(islice(used, 2))
    return (found[0], found[1]) if len(found) == 2 else (0, 1)


def _commented_pair(table: Table, first: Row) -> tuple[int, int] | None:
    """A header may stand in the comment right above the first edge."""
    line, cells = first
    above = next(islice(table.source.lines(), max(line - 2, 0), None)).lstrip("#% \t")
    names = above.split(None if table.delimiter == " " else table.delimiter)
    return _known_pair(names) if line > 1 and len(names) == len(cells) else None


def _has_row_names(header: list[str], body: list[Row]) -> bool:
    """R numbers its rows in a first column that the header leaves out."""
    numbered = all(
        len(cells) == len(header) + 1 and cells[0] == str(number)
        for number, (_, cells) in enumerate(body, 1)
    )
    return numbered and bool(_shared_values(body, [1, 2]))
