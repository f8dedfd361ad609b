"""Rows of cells, between commas, semicolons, tabs, bars or spaces."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

import attrs

from actors.errors import InputError
from roundwise.graphs.source import Fault, Source, shown

Row = tuple[int, list[str]]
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
_DECIMAL_COMMA = re.compile(r"(?<=[;\t])-?\d+,\d+(?=[;\t]|$)")
# Two integers, or networkx's tuples and dictionaries: no comma here separates columns.
_SPACED = re.compile(r"\d+ +\d+(\s|$)|[^\s,;]+ [^\s,;]+ \{|\([^()]*\) \(")


@attrs.frozen
class Table:
    source: Source
    delimiter: str
    """A space stands for any run of blanks."""
    comment: re.Pattern[str]
    quote: str = '"'
    sample: list[Row] = attrs.field(factory=list)
    """The first rows, from which the layout is told."""

    @classmethod
    def of(cls, source: Source) -> "Table":
        head = list(islice(filter(None, map(str.strip, source.lines())), 500))
        # Where #name stands in the second column, it is a name in the first as well.
        tags = any(re.match(r"(?![#%]\s)[^\s,;]+[\s,;]+#\w", line) for line in head)
        comment = re.compile(rf"\s*(?:{'#(?![^ #])' if tags else '#'}|{_NO_ROW})")
        lines = [line for line in head if not comment.match(line)]
        if not lines and len(head) == 500:
            rest = (line.strip() for line in source.lines() if not comment.match(line))
            lines = list(islice(filter(None, rest), 500))
        delimiter = _stated(source) or _delimiter(lines, source.notices)
        single = all(re.match(r"'[^']*'\s*[,;|\t]", line) for line in lines[len(lines) // 2 :])
        table = cls(source, delimiter, comment, "'" if single else '"')
        table.sample.extend(islice(table.rows(), SAMPLE_ROWS))
        return table

    def rows(self, first: int = 1) -> Iterator[Row]:
        """The rows from this line on, without comments and empty rows."""
        lines = islice(enumerate(self.source.lines(), 1), first - 1, None)
        return self._spaced(lines) if self.delimiter == " " else self._delimited(lines)

    def _spaced(self, lines: Iterator[tuple[int, str]]) -> Iterator[Row]:
        is_comment, is_grouped = self.comment.match, _GROUPING.search
        for line, text in lines:
            if not is_comment(text) and (
                cells := _words(text, line) if is_grouped(text) else text.split()
            ):
                yield line, cells

    def _delimited(self, lines: Iterator[tuple[int, str]]) -> Iterator[Row]:
        start = 0

        def feed() -> Iterator[str]:
            nonlocal start
            for line, text in lines:
                if start or not self.comment.match(text):
                    start = start or line
                    yield text + "\n"
            if start:
                raise Fault(start, "A quote opens here and never closes. Is the file cut short?")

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
            raise Fault(start, f"This is not CSV ({error}). Is a quote left open?") from None


def _words(text: str, line: int) -> list[str]:
    """Split at blanks, but for quoted names, (tuples), a {dictionary} and a # comment."""
    words: list[str] = []
    for word in _WORD.finditer(text):
        bare = word[4] or ""
        if bare == "#" or (bare.startswith("#") and len(words) >= 2):
            break
        if bare.startswith('"') and len(words) < 2:
            raise Fault(line, f"The quote in {shown(bare)} does not close at the end of a name.")
        double = word[1] and word[1].replace('""', '"').replace('\\"', '"')
        words.append(bare or double or word[2] or word[3] or "")
    return words


def _stated(source: Source) -> str | None:
    """The delimiter that the options name, or Excel's ``sep=;`` line."""
    if source.delimiter is not None:
        delimiter = _NAMED.get(source.delimiter.lower(), source.delimiter)
        if len(delimiter) != 1 or delimiter in "\"'\r\n":
            raise InputError("--delimiter takes one character, or tab, space, comma or semicolon.")
        return delimiter
    if hint := re.match(r'"?sep=([,;|\t:])', source.text):
        return hint[1]
    return "\t" if source.format == "tsv" else None


def _delimiter(lines: list[str], notices: list[str]) -> str:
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
    doubt = f"was split at {best!r}, though rows also hold {''.join(tied)!r}; see --delimiter."
    if tied and best != "\t" and doubt not in notices:
        notices.append(doubt)
    return " " if best == "\t" and _tabs_are_blanks(lines) else best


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
