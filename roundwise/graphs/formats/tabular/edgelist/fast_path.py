"""Fast paths through a long edge list whose rows are all plain, with no Python for each row."""

import re
from array import array
from collections.abc import Sequence
from itertools import compress, count, islice
from typing import Any

from roundwise.graphs.formats.tabular.edgelist.layout import Layout
from roundwise.graphs.formats.tabular.table import Table
from roundwise.graphs.packing import blocks, is_packing
from roundwise.graphs.raw import NUMPY_FROM, GraphBuilder, RawGraph
from roundwise.graphs.textfile import TextFile


def read_fast(table: Table, layout: Layout) -> RawGraph | None:
    """The same graph as row by row, or None if any row needs more care."""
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
        builder = GraphBuilder(source.limits)
        for piece in source.pieces(offset):
            builder.add_ends((piece.replace(mark, " ") if mark else piece).split())
        return builder.build()
    return None


def _integers(source: TextFile, offset: int, mark: str | None) -> RawGraph:
    import numpy as np

    options: dict[str, Any] = {"delimiter": mark, "comments": None, "usecols": (0, 1)}
    listed = array("i")
    for piece in filter(str.strip, source.pieces(offset)):
        found = np.loadtxt(piece.split("\n"), np.int64, **options)
        if listed.typecode == "i" and found.max() >= 1 << 31:
            listed = array("q", listed)
        listed.frombytes(found.astype(listed.typecode).tobytes())
    labels, ends = _numbered(np.asarray(listed))
    return RawGraph(labels if is_packing() else list(labels), ends)


def _numbered(names: Any) -> tuple[Sequence[int], Any]:
    """The distinct names in order, and each name's place among them: in its stead, if possible."""
    import numpy as np

    least, most = int(names.min()), int(names.max())
    if most - least >= 4 * len(names):
        labels, ends = np.unique(names, return_inverse=True)
        return array("q", labels.astype(np.int64).tobytes()), ends
    names -= least
    present = np.zeros(most - least + 1, bool)
    for block in blocks(names):
        present[block] = True
    if present.all():
        return range(least, most + 1), names
    place = present.astype(np.int32)
    np.cumsum(place, out=place)
    for block in blocks(names):
        block[:] = place[block] - 1
    del place
    return array("q", compress(count(least), present.data)), names
