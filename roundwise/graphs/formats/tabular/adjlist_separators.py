"""Adjacency lists with a separator after each row's node: ``a: b c`` or ``a -> b, c``."""

import re
from itertools import chain, islice

from roundwise.graphs.formats.tabular.table import Table, TableRow
from roundwise.graphs.textfile import ParseError, excerpt

_SURE = re.compile(r"\s*([^\s:,;\"]+)\s*:(\s.*|[\d\s,]*)")
# Names may hold colons, and arrows join single edges too, so these forms must prove more.
_LOOSE = re.compile(r"([^:,;\"]+?)(?::|--?>|=>|→)(.*)")
_TITLE = re.compile(r"\s*graph\b[^:]*:?\s*$", re.IGNORECASE)
_COUNTS = re.compile(r"\s*([a-zA-Z ]{3,}(?=:))?:?\s*([0-9]{1,30})(?:[\s,]+[0-9]+)?\s*")
_SAMPLE_SIZE = 200


def separated_rows(table: Table, notices: list[str]) -> list[TableRow] | None:
    """Each node with its neighbours, or None if the rows are not of this form."""
    lines = (
        (line, text)
        for line, text in enumerate(table.source.lines(), 1)
        if text.strip() and not (table.comment.match(text) or _TITLE.match(text))
    )
    head = list(islice(lines, 2))
    count = _COUNTS.fullmatch(head[0][1]) if head[1:] else None
    if count and count[1] and (table.source.text.count(count[1]) > 1 or head[1][1][0].isalpha()):
        count = None  # The word is a node, and no caption as in "nodes: 3".
    if not head or not _LOOSE.fullmatch(head[-1][1]):
        return None
    body = head[bool(count) :] + list(islice(lines, _SAMPLE_SIZE))
    if all(_SURE.fullmatch(text) for _, text in body):
        rows = [_sure_row(*row) for row in chain(body, lines)]
    elif all(_LOOSE.fullmatch(text) for _, text in body) and any("," in text for _, text in body):
        rows = _closed_rows([*body, *lines])
    else:
        return None
    if count and rows:
        if int(count[2]) != len(rows):
            return None
        notices.append(f"skipped line {head[0][0]} as a count of nodes.")
    return rows or None


def _sure_row(line: int, text: str) -> TableRow:
    if not (found := _SURE.fullmatch(text)):
        raise ParseError(line, f"Expected 'node: neighbours', but found {excerpt(text)}.")
    return line, [found[1], *re.findall(r"[^\s,;\[\]]+", found[2])]


def _closed_rows(lines: list[tuple[int, str]]) -> list[TableRow]:
    """The rows split at commas, if that gives each node exactly one; and else none."""
    rows = []
    for line, text in lines:
        if not (found := _LOOSE.fullmatch(text)):
            return []
        names = (name.strip(" \t[];") for name in found[2].split(","))
        rows.append((line, [found[1].strip(), *filter(None, names)]))
    return rows if one_row_each(rows) else []


def one_row_each(rows: list[TableRow]) -> bool:
    """Whether every node that is named starts exactly one row."""
    heads = {cells[0] for _, cells in rows}
    return len(heads) == len(rows) and all(heads.issuperset(cells) for _, cells in rows)
