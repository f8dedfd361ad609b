"""Tell a table's format. It is a list of edges only if nothing else fits as well."""

from roundwise.graphs.formats import READERS, SUFFIXES, reader_module
from roundwise.graphs.formats.tabular import adjlist
from roundwise.graphs.formats.tabular.edgelist.reader import read_edges
from roundwise.graphs.formats.tabular.table import Fit, Table
from roundwise.graphs.raw import RawGraph
from roundwise.graphs.textfile import ParseError, TextFile

TABLE_FORMATS = {
    "tgf": "TGF",
    "lgl": "LGL",
    "multiline": "a multiline adjacency list",
    "matrix": "an adjacency matrix",
    "adjlist": "an adjacency list",
    "sif": "SIF",
    "edge-index": "two rows with a column for each edge",
}
"""The other formats that a table may be in. Each has ``fit``; the first sure one is taken."""


def read(source: TextFile) -> RawGraph:
    table = Table.of(source)
    hint = SUFFIXES.get(source.suffix)
    fits: dict[str, Fit] = {}
    for name in _candidates(table):
        is_named = name == hint == "adjlist"
        fits[name] = Fit.SURE if is_named else reader_module(READERS[name]).fit(table)
        if fits[name] is Fit.SURE:
            if name != hint:
                source.notices.append(
                    f"was read as {TABLE_FORMATS[name]}. --format overrides this."
                )
            return _read(name, table)
    if hint in fits:
        return _read(hint, table)
    advice = "".join(
        f" --format {name} reads it as {TABLE_FORMATS[name]}." for name in fits if fits[name]
    )
    ambiguous = next((name for name in fits if fits[name] is Fit.AMBIGUOUS), None)
    try:
        raw, sample = read_edges(table)
    except ParseError as error:
        raise ParseError(error.line, error.cause + advice) from None
    if ambiguous and not (sample.layout.named and sample.layout.header is None):
        both = f"may be a list of edges or {TABLE_FORMATS[ambiguous]}. "
        both += f"Use --format edgelist or --format {ambiguous}."
        if source.format is None:
            raise sample.error(f"This {both}")
        source.doubt(both)
    return raw


def _candidates(table: Table) -> list[str]:
    """Those that the options leave open."""
    source = table.source
    if source.states_edges or source.header is False:
        return []
    if not table.sample:
        return ["lgl"]
    return ["matrix"] if source.header or source.format else list(TABLE_FORMATS)


def _read(name: str, table: Table) -> RawGraph:
    if name == "adjlist":
        return adjlist.read_rows(table)  # The sample is much of a usual file, so it is split once.
    raw: RawGraph = reader_module(READERS[name]).read(table.source)
    return raw
