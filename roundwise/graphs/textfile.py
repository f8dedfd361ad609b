"""What a reader is given, and how it reports errors, notices and doubts."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, islice
from typing import TypeVar

import attrs

from actors.errors import Doubt, InputError, Notice, notify
from roundwise.graphs.limits import Limits
from roundwise.graphs.options import OrientedOption, WeightsOption
from roundwise.graphs.raw import plural
from roundwise.text import printable

T = TypeVar("T")


class ParseError(InputError):
    """Something wrong on one line of a file."""

    def __init__(self, line: int, cause: str) -> None:
        super().__init__(line, cause)
        self.line, self.cause = line, cause


class DoubtMessage(str):
    """Among the notices, one that means: this may be the wrong graph."""


@contextmanager
def reporting(name: str) -> Iterator[list[str]]:
    """Put the file's name on errors and notices. Notices wait, so that an error stands alone."""
    notices: list[str] = []
    try:
        yield notices
    except ParseError as error:
        raise InputError(printable(f"{name}, line {error.line}: {error.cause}")) from None
    except InputError as error:
        raise InputError(printable(f"{name}: {error}")) from None
    except RecursionError:
        raise InputError(printable(f"{name}: It is nested too deeply to be read.")) from None
    for text in sorted(notices, key=lambda text: isinstance(text, DoubtMessage)):
        notify(with_file_name(name, text), Doubt if isinstance(text, DoubtMessage) else Notice)


def with_file_name(name: str, text: str) -> str:
    return printable(f"{name}: {text}")


def excerpt(text: object) -> str:
    """A piece of the file, short enough for a message."""
    piece = str(text)
    return repr(piece if len(piece) <= 60 else piece[:57] + "...")


def excerpts(texts: Iterable[object], most: int) -> str:
    return ", ".join(map(excerpt, islice(texts, most)))


def whole_number(token: str, line: int, what: str = "a whole number") -> int:
    if not (token.isascii() and token.isdigit() and len(token) < 300):
        raise ParseError(line, f"Expected {what}, but found {excerpt(token)}.")
    return int(token)


def node_index(token: str, n: int, line: int) -> int:
    """The index of a node in a format that numbers them from 1 to n."""
    number = whole_number(token, line, "a node's number")
    if not 1 <= number <= n:
        raise ParseError(line, f"There is no node {excerpt(token)}: the header allows 1 to {n}.")
    return number - 1


@attrs.frozen
class TextFile:
    """A file's text, with ``\\n`` for every line end, and the options for reading it."""

    text: str
    suffix: str = ""
    """The extension beneath any packing, in lower case and without the dot."""
    limits: Limits = attrs.field(factory=Limits)
    notices: list[str] = attrs.field(factory=list)
    format: str | None = None
    columns: str | Sequence[str | int] | None = None
    header: bool | None = None
    delimiter: str | None = None
    index: int | None = None
    weights: WeightsOption = None
    oriented: OrientedOption = False
    labels: str | None = None
    used: set[str] = attrs.field(factory=set)
    """Which of ``index`` and ``labels`` a reader has taken up."""

    @property
    def states_edges(self) -> bool:
        """Whether the options say that the rows are edges, and not only that they are CSV."""
        return self.columns is not None or self.format not in (None, "csv", "tsv")

    def doubt(self, text: str) -> None:
        if text not in self.notices:
            self.notices.append(DoubtMessage(text))

    def pieces(self, offset: int = 0) -> Iterator[str]:
        """Some whole lines at a time: a list of them all would take ten times the text."""
        while offset < len(self.text):
            end = self.text.find("\n", offset + 16_000) + 1 or len(self.text)
            yield self.text[offset:end].removesuffix("\n")
            offset = end

    def lines(self, offset: int = 0) -> Iterator[str]:
        return chain.from_iterable(piece.split("\n") for piece in self.pieces(offset))

    def records(self, comments: str) -> Iterator[tuple[int, list[str]]]:
        """The number and words of each line that is not blank, nor starts with such a mark."""
        for line, text in enumerate(self.lines(), 1):
            if (words := text.split()) and words[0][0] not in comments:
                yield line, words

    def line_at(self, offset: int) -> int:
        return self.text.count("\n", 0, offset) + 1

    @property
    def last_line(self) -> int:
        return self.line_at(len(self.text) - 1)

    def cut_short(self, cause: str) -> ParseError:
        return ParseError(self.last_line, f"{cause} Is the file cut short? Fetch or save it again.")

    def error_at(self, line: int, cause: str) -> ParseError:
        """On the last line, the likeliest cause is that the file is cut short."""
        return self.cut_short(cause) if line >= self.last_line else ParseError(line, cause)

    def check_size(self, line: int, nodes: int, edges: int = 0) -> None:
        """Refuse a header that claims too much, before anything is built for it."""
        try:
            self.limits.check(nodes, edges)
        except InputError as error:
            raise ParseError(line, str(error)) from None

    def check_count(self, noun: str, declared: int, found: int) -> None:
        """Report a declared count that disagrees; in mid-line, too few is a truncated file."""
        if found < declared and not self.text.endswith("\n"):
            raise self.cut_short(f"It ends in mid-line, after {found:,} of {declared:,} {noun}.")
        if found != declared:
            doubt = " Is the file cut short?" if found < declared else ""
            self.doubt(f"declares {declared:,} {noun} but lists {found:,}.{doubt}")

    def doubt_ending(self) -> None:
        """For a last line that seems to lack something. A line break shows that it is whole."""
        if not self.text.endswith("\n"):
            self.doubt(f"ends in the middle of line {self.last_line}. Is it cut short?")

    def pick(self, graphs: Sequence[T]) -> T:
        """The graph that ``index`` asks for."""
        self.used.add("index")
        if not graphs:
            raise ParseError(self.last_line, "There is no graph in the file.")
        held, last = plural(len(graphs), "graph"), len(graphs) - 1
        if self.index is None and last:
            self.notices.append(f"holds {held}; read the first. --index 0 to {last} picks one.")
        if not 0 <= (self.index or 0) <= last:
            raise InputError(f"It holds {held}, so --index must be from 0 to {last}.")
        return graphs[self.index or 0]
