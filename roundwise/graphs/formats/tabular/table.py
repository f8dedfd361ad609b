"""Rows of cells, between commas, semicolons, tabs, bars or spaces."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from enum import IntEnum
from itertools import chain, combinations, islice
from typing import Any

import attrs

from actors.errors import InputError
from roundwise.graphs.textfile import ParseError, TextFile, excerpt

TableRow = tuple[int, list[str]]
"""The line that a row starts on, and its cells up to the last that is filled."""

SAMPLE_ROWS = 2000
NUMBER = re.compile(r"[-+]?([0-9]++[.,]?[0-9]*+|[.,][0-9]++)([eE][-+]?[0-9]++)?")

_NAMED = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}
_WORD = re.compile(
    r"""(?:"((?:\\"(?!\s|$)|""|[^"])*+)"|'([^']*+)'|“([^“”]*+)”|(\([^()]*+\)|\{.*|\S+))(?!\S)"""
)
# Remarks, Excel's hint, and the rules and fences of a table pasted from Markdown or a database.
_NO_ROW = r'%|//\s|"?sep=."?[,;]*$|[|:+ ]*+(?:---|===)[-=|:+ ]*+$|```\w*+\s*+$'
_GROUPING = re.compile(r"""["'“({#]""")
_QUOTED = re.compile(r'"[^"]*"|\([^()]*\)')
_ALL_QUOTED = re.compile(r'"[^"]*"([\s,;]"[^"]*")+')
_MISSING = re.compile(r'("[^"]*")|(?:^|(?<=[,;\t])|(?<=["\dA] ))NA(?=[\s,;]|$)')
_DECIMAL_COMMA = re.compile(r"(?<=[;\t])-?\d+,\d+(?=[;\t]|$)")
# Two integers, or networkx's tuples and dictionaries: no comma here separates columns.
_SPACED = re.compile(r"\d+ +\d+(\s|$)|[^\s,;]+ [^\s,;]+ \{|\([^()]*\) \(")


class Fit(IntEnum):
    """How well one way of reading a table suits it."""

    NO = 0
    POSSIBLE = 1
    """It gives a graph, so its flag is worth advising."""
    AMBIGUOUS = 2
    """It is as likely as a list of edges."""
    SURE = 3


@attrs.frozen
class Table:
    source: TextFile
    delimiter: str
    """A space stands for any run of blanks."""
    comment: re.Pattern[str]
    quote: str = '"'
    quoted: bool = False
    """Every cell of the first row is in quotes, as R writes them. A bare NA is then no name."""
    even: bool = False
    """All rows have as many separators, though the last cells of some may be empty."""
    sample: list[TableRow] = attrs.field(factory=list)
    """The first rows, from which the layout is told."""

    @classmethod
    def of(cls, source: TextFile) -> "Table":
        raw = list(islice(filter(str.strip, source.lines()), 500))
        head = list(map(str.strip, raw))
        # Where #name stands in the second column, it is a name in the first as well.
        tags = any(re.match(r"(?![#%]\s)[^\s,;]+[\s,;]+#\w", line) for line in head)
        comment = re.compile(rf"\s*(?:{'#(?![^ #])' if tags else '#'}|{_NO_ROW})")
        lines = [line for line in head if not comment.match(line)]
        if not lines and len(head) == 500:
            rest = (line.strip() for line in source.lines() if not comment.match(line))
            lines = list(islice(filter(None, rest), 500))
        delimiter = _stated(source) or _delimiter(lines, source)
        single = all(re.match(r"'[^']*'\s*[,;|\t]", line) for line in lines[len(lines) // 2 :])
        quoted = bool(lines and _ALL_QUOTED.fullmatch(lines[0]))
        marks = {_QUOTED.sub("", line).count(delimiter) for line in raw if not comment.match(line)}
        even = delimiter != " " and len(marks) == 1
        table = cls(source, delimiter, comment, "'" if single else '"', quoted, even)
        table.sample.extend(islice(table.rows(), SAMPLE_ROWS))
        return table

    def rows(self, first: int = 1) -> Iterator[TableRow]:
        """The rows from this line on, without comments and empty rows."""
        known = [row for row in self.sample if row[0] >= first]
        if 0 < len(self.sample) < SAMPLE_ROWS:
            return iter(known)
        return chain(known[:-1], self._parsed(known[-1][0] if known else first))

    def split(self, line: str) -> list[str]:
        """At every delimiter, with no regard for quotes."""
        return line.split(None if self.delimiter == " " else self.delimiter)

    def _parsed(self, first: int) -> Iterator[TableRow]:
        lines: Iterator[tuple[int, str]] = islice(
            enumerate(self.source.lines(), 1), first - 1, None
        )
        if self.quoted and "NA" in self.source.text:
            lines = ((line, _MISSING.sub(lambda m: m[1] or '""', text)) for line, text in lines)
        return self._spaced(lines) if self.delimiter == " " else self._delimited(lines)

    def _spaced(self, lines: Iterator[tuple[int, str]]) -> Iterator[TableRow]:
        is_comment, is_grouped = self.comment.match, _GROUPING.search
        for line, text in lines:
            if not is_comment(text) and (
                cells := _words(text, line) if is_grouped(text) else text.split()
            ):
                yield line, cells

    def _delimited(self, lines: Iterator[tuple[int, str]]) -> Iterator[TableRow]:
        start = 0

        def feed() -> Iterator[str]:
            nonlocal start
            for line, text in lines:
                if start or not self.comment.match(text):
                    start = start or line
                    yield text + "\n"
            if start:
                raise ParseError(
                    start, "A quote opens here and never closes. Is the file cut short?"
                )

        try:
            for raw in csv.reader(
                feed(), delimiter=self.delimiter, quotechar=self.quote, skipinitialspace=True
            ):
                line, start = start, 0
                cells = list(map(str.strip, raw))
                while cells and not cells[-1]:
                    cells.pop()
                if cells:
                    yield line, cells
        except csv.Error as error:
            raise ParseError(start, f"This is not CSV ({error}). Is a quote left open?") from None


def counts_up(cells: list[str]) -> bool:
    """Whether these are 0, 1, 2, ... or 1, 2, 3, ..."""
    return any(cells == [*map(str, range(first, first + len(cells)))] for first in (0, 1))


def _words(text: str, line: int) -> list[str]:
    """Split at blanks, but for quoted names, (tuples), a {dictionary} and a # comment."""
    words: list[str] = []
    for word in _WORD.finditer(text):
        bare = word[4] or ""
        if bare == "#" or (bare.startswith("#") and len(words) >= 2):
            break
        if bare.startswith('"') and len(words) < 2:
            raise ParseError(
                line, f"The quote in {excerpt(bare)} does not close at the end of a name."
            )
        double = word[1] and word[1].replace('""', '"').replace('\\"', '"')
        words.append(bare or double or word[2] or word[3] or "")
    return words


def _stated(source: TextFile) -> str | None:
    """The delimiter that the options name, or Excel's ``sep=;`` line."""
    if source.delimiter is not None:
        delimiter = _NAMED.get(source.delimiter.lower(), source.delimiter)
        if len(delimiter) != 1 or delimiter in "\"'\r\n":
            raise InputError("--delimiter takes one character, or tab, space, comma or semicolon.")
        return delimiter
    if hint := re.match(r'"?sep=([,;|\t:])', source.text):
        return hint[1]
    return "\t" if source.format == "tsv" else None


def _delimiter(lines: list[str], source: TextFile) -> str:
    """The mark that most rows hold equally often, below any title."""
    if 2 * sum(bool(_SPACED.match(line)) for line in lines) > len(lines):
        return " "
    bare = [_DECIMAL_COMMA.sub("0", _QUOTED.sub("q", line[:2000])) for line in lines]
    bare = [re.sub(r"(?<=[,;])\s+", "", line) for line in bare]
    scores = {}
    for mark in "\t;,|":
        held = [row for row, line in enumerate(bare) if mark in line.rstrip(mark)]
        if held and held[0] < min(2 * len(held), 30):
            against = sum(mark not in line and len(line.split()) > 1 for line in bare[held[0] :])
            if len(held) > against and (len(held) > 1 or mark in bare[-1] or held == [0]):
                scores[mark] = max(Counter(bare[row].count(mark) for row in held).values())
    if not scores:
        return " "
    best, *tied = (mark for mark in scores if scores[mark] == max(scores.values()))
    if best == "\t":
        return " " if _tabs_are_blanks(lines) else best
    if _part_of_names(best, lines, source):
        return " "
    if tied:
        source.doubt(
            f"was split at {best!r}, though rows also hold {''.join(tied)!r}; see --delimiter."
        )
    return best


def _part_of_names(mark: str, lines: list[str], source: TextFile) -> bool:
    """Whether blanks part the columns after all: names recur in the split that is right."""
    words = [line.split() for line in lines[len(lines) // 10 :]]
    if len({*map(len, words)}) > 1 or len(words[0]) < 2 or any('"' in line for line in lines):
        return False
    if any(word[0] == mark or word[-1] == mark for row in words for word in row):
        return False
    cells = [line.split(mark) for line in lines[len(lines) // 10 :]]
    by_blank, by_mark = (_recurring(rows) for rows in (words, cells))
    weighted = len(words[0]) == 3 and all(NUMBER.fullmatch(row[2]) for row in words)
    # Either both names hold the mark, or it is the weight's decimal comma.
    held = {(mark in row[0]) + (mark in row[1]) for row in words}
    if by_blank or by_mark or not (held == {2} or (weighted and held == {0})):
        return by_blank > by_mark
    taken, other = ("blanks", repr(mark)) if weighted else (repr(mark), "blanks")
    source.doubt(f"was split at {taken}, though {other} would do too; see --delimiter.")
    return weighted


def _recurring(rows: list[list[str]]) -> int:
    """How many names stand in two of the first columns."""
    columns = [set(column) for column in islice(zip(*rows, strict=False), 4)]
    return sum(len(a & b) for a, b in combinations(columns, 2))


def _tabs_are_blanks(lines: list[str]) -> bool:
    """Typed by hand, tabs line the columns up or alternate with spaces."""
    tabbed = [line for line in lines if "\t" in line]
    if any(" " in cell.strip() for line in tabbed for cell in line.split("\t")):
        return False
    names = {word for line in tabbed for word in line.split()}
    widths = {len(line.split()) for line in tabbed}
    others = [line.split() for line in lines if "\t" not in line]
    mixed = any(
        len(words) in widths and (names.intersection(words) or "".join(words).isdigit())
        for words in others
    )
    return mixed or (len(widths) == 1 and len({line.count("\t") for line in tabbed}) > 1)


def as_csv(source: TextFile, rows: Iterable[Sequence[Any]]) -> TextFile:
    """A source for a table that came as cells, with a line for each row."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(_text, row) for row in rows)
    return attrs.evolve(source, text=text.getvalue(), delimiter=",")


def _text(cell: Any) -> str:
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return "" if cell is None else str(cell).replace("\r", "").replace("\n", " ")
