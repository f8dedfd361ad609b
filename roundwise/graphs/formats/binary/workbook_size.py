"""How much a workbook would take once read, told from its XML before anything is built.

A small file can name a far cell, or repeat one, and the reader makes room for all between.
"""

import re
from collections.abc import Iterator, Mapping

CELL_BYTES = 16
"""What a cell counts for against the limits, beside its text."""

_TAG = rb"<(?:[\w.-]++:)?%b\b((?:[^>\"']++|\"[^\"]*+\"|'[^']*+')*+)>"
_XLSX = re.compile(_TAG % rb"(row|c)" + rb"(?:<(?:\w++:)?v>(\d{1,9})<)?")
_PLACE = re.compile(rb"\sr\s*=\s*[\"']([A-Za-z]{0,9})(\d{1,20})")
_SHARED = re.compile(rb"\st\s*=\s*[\"']s[\"']")
_ODS = re.compile(_TAG % rb"(table-row|(?:covered-)?table-cell|table|s)(?=[\s/>])")
_REPEATED = re.compile(rb"(?:-repeated|:c)\s*=\s*[\"']\+?(\d{1,20})")


def size_when_read(parts: Mapping[str, bytes]) -> int:
    if "mimetype" in parts:
        return _ods(parts.get("content.xml", b""))
    strings = b"".join(data for name, data in parts.items() if "sharedstrings" in name.lower())
    lengths = [*map(len, re.split(rb"<(?:\w+:)?si\b", strings)[1:])]
    return sum(_xlsx(data, lengths) for data in parts.values() if b"sheetData" in data)


def _xlsx(sheet: bytes, lengths: list[int]) -> int:
    row = column = rows = columns = text = 0
    for found in _XLSX.finditer(sheet):
        kind, attributes, value = found.groups()
        place = _PLACE.search(attributes)
        if kind == b"row":
            row, column = int(place[2]) if place else row + 1, 0
            continue
        column += 1
        if place:
            row, column = int(place[2]), 0
            for letter in place[1].upper():
                column = 26 * column + letter - 64
        if not attributes.endswith(b"/"):  # Formatting alone takes no room.
            rows, columns = max(rows, row), max(columns, column)
            if value and int(value) < len(lengths) and _SHARED.search(attributes):
                text += lengths[int(value)]
    return CELL_BYTES * rows * columns + text


def _ods(content: bytes) -> int:
    size = row = column = rows = columns = 0
    height = copies = 1
    for kind, attributes, after in _ods_tags(content):
        times = int(found[1]) if (found := _REPEATED.search(attributes)) else 1
        if kind == b"table":
            size, row, rows, columns = size + CELL_BYTES * rows * columns, 0, 0, 0
        elif kind == b"table-row":
            row, column, height = row + times, 0, times
        elif kind == b"s":  # a run of spaces
            size += copies * (times + after)
        else:
            column, copies = column + times, height * times
            if b"value" in attributes or not attributes.endswith(b"/"):
                rows, columns = row, max(columns, column)
                size += (copies - 1) * (len(attributes) + after)
    return size + CELL_BYTES * rows * columns


def _ods_tags(content: bytes) -> Iterator[tuple[bytes, bytes, int]]:
    """Each tag's name and attributes, and the bytes up to the next."""
    last = None
    for found in _ODS.finditer(content):
        if last:
            yield last[1], last[2], found.start() - last.end()
        last = found
    if last:
        yield last[1], last[2], len(content) - last.end()
