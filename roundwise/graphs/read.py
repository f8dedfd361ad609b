"""Read a graph file: unpack, decode, tell the format, and hand over to its reader."""

import difflib
import os
from typing import Any

import attrs

from actors.errors import InputError, unknown
from actors.topology import Topology
from roundwise.graphs.collector import collector_paused
from roundwise.graphs.formats import BINARY, READERS, SUFFIXES, TABLE, reader_module
from roundwise.graphs.formats.binary.archives import read_bytes, read_numbers, suffix_of
from roundwise.graphs.formats.binary.encoding import decode
from roundwise.graphs.formats.detect import detect, doubt_format, is_json
from roundwise.graphs.generators import GENERATORS
from roundwise.graphs.limits import Limits
from roundwise.graphs.packing import is_packing
from roundwise.graphs.raw import RawGraph
from roundwise.graphs.textfile import DoubtMessage, TextFile, reporting, with_file_name
from roundwise.graphs.weights import read_weights


def read_file(
    path: str,
    limits: Limits,
    format: str | None,
    encoding: str | None,
    sheet: str | int | None = None,
    **options: Any,
) -> Topology:
    if format is not None:
        if (known := SUFFIXES.get(str(format).lower().lstrip("."))) is None:
            raise unknown("format", format, READERS)
        format = None if READERS[known] == BINARY else known
    name = "standard input" if path == "-" else path
    with reporting(name) as notices, collector_paused():
        if path != "-" and not os.path.exists(path):
            raise InputError(f"There is no such file.{_suggestion(path)}")
        source = TextFile("", "", limits, notices, format, **options)
        raw = _read(path, source, encoding, sheet)
        limits.check(len(raw.labels), len(raw.ends) // 2)
        _check_options(source)
        names, weights = read_weights(source, raw)
        raw = attrs.evolve(raw, weights=weights, edge_data=())
        directed = raw.directed
        if source.oriented is True and not directed and len(raw.ends):
            raise InputError(
                "Its edges have no directions. Leave out --oriented, or list each edge from its "
                "tail to its head."
            )
    oriented = source.oriented is True or (directed and bool(source.oriented))
    offers = {
        "weights": ", ".join(names),
        "directions": directed * ("by the order of the nodes" if raw.by_order else "yes"),
    }
    return attrs.evolve(
        raw.topology(path, oriented=oriented),
        offers={key: text for key, text in offers.items() if text},
        doubts=tuple(
            with_file_name(name, text) for text in notices if isinstance(text, DoubtMessage)
        ),
    )


def _read(path: str, source: TextFile, encoding: str | None, sheet: str | int | None) -> RawGraph:
    text = read_numbers(path, source.limits) if is_packing() and not encoding else None
    data, suffix = (b"", suffix_of(path)) if text else read_bytes(path, source.limits)
    kind = suffix if data.startswith(b"PK\x03\x04") else ""
    if sheet is not None and kind != "xlsx":
        source.notices.append("is no workbook, so --sheet was ignored.")
    if kind == "npz":
        from roundwise.graphs.formats.binary.npz import read_npz

        return read_npz(source, data)
    if kind == "xlsx":
        from roundwise.graphs.formats.binary.workbook import open_sheet

        source = open_sheet(source, data, sheet)
    else:
        source = attrs.evolve(
            source, text=text or decode(data, encoding, source.notices), suffix=suffix
        )
    del data
    if source.format:
        doubt_format(source)
    reader = READERS[source.format or detect(source)]
    if reader in (TABLE, READERS["matrix"]) and source.format and is_json(source):
        reader = READERS["json"]  # It finds the table in the JSON.
    if source.columns is not None and reader not in (TABLE, READERS["json"]):
        source.notices.append("is no edge list, so --columns was ignored.")
    raw: RawGraph = reader_module(reader).read(source)
    return raw


def _check_options(source: TextFile) -> None:
    """Options that no reader took up."""
    if "index" not in source.used:
        source.pick([None])
    if source.labels is not None and "labels" not in source.used:
        raise InputError("Its nodes have no attributes, so leave out --labels.")


def _suggestion(path: str) -> str:
    folder, name = os.path.split(path)
    try:
        beside = os.listdir(folder or ".")
    except (OSError, ValueError):
        beside = []
    near = difflib.get_close_matches(name, beside + ([] if folder else list(GENERATORS)), 1, 0.7)
    if near:
        return f" Did you mean {os.path.join(folder, near[0])!r}?"
    if "://" in path:
        return " Download it first."
    return "" if folder or "." in name else " A generator is written like cycle:n=9."
