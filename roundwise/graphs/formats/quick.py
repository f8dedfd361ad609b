"""Quick ways through a long edge list whose rows are all plain, with no Python for each row."""

import re
from itertools import islice
from typing import Any

from roundwise.graphs.draft import NUMPY_FROM, Builder, Draft
from roundwise.graphs.formats.header import Layout
from roundwise.graphs.formats.table import Table
from roundwise.graphs.source import Source


def read_quickly(table: Table, layout: Layout) -> Draft | None:
    """The same draft as row by row, or None if any row needs more care."""
    source, text = table.source, table.source.text
    if layout.columns != (0, 1) or 2 * text.count("\n") < NUMPY_FROM:
        return None
    offset = sum(len(line) + 1 for line in islice(source.lines(), layout.rows[0][0] - 1))
    mark = None if table.delimiter in " \t" else table.delimiter
    gap = r"[ \t]++" if table.delimiter == " " else re.escape(table.delimiter)

    def all_rows(row: str) -> bool:
        return bool(re.compile(rf"(?:(?:{row})?+(?:\n|\Z))*+").fullmatch(text, offset))

    number = "(?:0|[1-9][0-9]{0,17}+)"
    between = r"[ \t]" if table.delimiter == "\t" else gap
    if all_rows(rf'{number}{between}{number}(?:{between}[^\n"]*+)?+'):
        return _integers(source, offset, mark)
    word = rf"(?=\w)[^\s{re.escape(table.delimiter)}]++"
    repeats_header = layout.header and text.find("\n" + layout.header[0], offset - 1) >= 0
    if not repeats_header and all_rows(word + gap + word):
        builder = Builder(source.limits)
        for piece in source.pieces(offset):
            builder.add_ends((piece.replace(mark, " ") if mark else piece).split())
        return builder.draft()
    return None


def _integers(source: Source, offset: int, mark: str | None) -> Draft:
    import numpy as np

    options: dict[str, Any] = {"delimiter": mark, "comments": None, "usecols": (0, 1)}
    names = np.loadtxt(source.lines(offset), np.int64, **options).ravel()
    if names.max() < 4 * len(names):
        present = np.zeros(names.max() + 1, bool)
        present[names] = True
        labels, ends = np.flatnonzero(present), np.cumsum(present, dtype=np.int32)[names] - 1
    else:
        labels, ends = np.unique(names, return_inverse=True)
    return Draft(labels.tolist(), ends)
