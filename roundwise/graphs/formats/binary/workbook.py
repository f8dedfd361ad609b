"""One sheet of an Excel or OpenDocument workbook, as the text of a table."""

import io
import re
from typing import Any

import attrs

from actors.errors import InputError
from roundwise.graphs.formats.tabular.table import as_csv
from roundwise.graphs.textfile import ParseError, TextFile, excerpt, excerpts

_EDGES = re.compile(r"edge|link|arc|tie|relation|connection|adjacen|matrix|kante", re.IGNORECASE)
_NO_EDGES = re.compile(r"node|vertices|vertex|attribute|read ?me|notes?|about|info", re.IGNORECASE)


def open_sheet(source: TextFile, data: bytes, asked: str | int | None) -> TextFile:
    try:
        import python_calamine as calamine
    except ImportError:
        raise InputError("A workbook needs python-calamine. Install it, or save as CSV.") from None
    try:
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        visible = calamine.SheetVisibleEnum.Visible
        names = [s.name for s in book.sheets_metadata if asked is not None or s.visible == visible]
        name = _usual(source, book, names) if asked is None else _asked(names, str(asked))
        rows = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
    except (InputError, KeyboardInterrupt, MemoryError):
        raise
    except BaseException as error:  # A panic in the reader is no Exception.
        raise ParseError(
            1, f"This is no sound workbook ({excerpt(error)}). Save the sheet as CSV."
        ) from None
    first = min(
        (next((c for c, cell in enumerate(r) if cell != ""), len(r)) for r in rows), default=0
    )
    if not any(row[first:] for row in rows):
        raise InputError(f"The sheet {excerpt(name)} is empty. Pick another with --sheet.")
    if len(rows[0]) == first + 1 and all(isinstance(row[first], str) for row in rows):
        # A text file that was opened without being split into columns.
        return attrs.evolve(source, text="".join(f"{row[first]}\n" for row in rows))
    return as_csv(source, (row[first:] for row in rows))


def _asked(names: list[str], asked: str) -> str:
    """By name, or else counted from 1."""
    for fold in str, str.casefold:
        if found := [name for name in names if fold(name.strip()) == fold(asked.strip())]:
            return found[0]
    if asked in map(str, range(1, len(names) + 1)):
        return names[int(asked) - 1]
    raise InputError(
        f"There is no sheet {excerpt(asked)}. Give --sheet one of {excerpts(names, 12)}."
    )


def _usual(source: TextFile, book: Any, names: list[str]) -> str:
    filled = [name for name in names if book.get_sheet_by_name(name).height]
    if not filled:
        raise InputError("The workbook is empty.")
    others = [name for name in filled if not _NO_EDGES.match(name)]
    likely = [name for name in others if _EDGES.search(name)] or others or filled
    if filled[1:]:
        say = source.doubt if likely[1:] else source.notices.append
        sheets, first = excerpts(filled, 12), excerpt(likely[0])
        say(f"has the sheets {sheets}; read {first}. --sheet picks another.")
    return likely[0]
