"""Read a graph file: unpack, decode, tell the format, and hand over to its reader."""

import difflib
import os
from importlib import import_module
from typing import Any

import attrs

from actors.errors import InputError, unknown
from actors.topology import Topology
from roundwise.graphs.collector import collector_paused
from roundwise.graphs.decode import decode
from roundwise.graphs.detect import detect, doubt_format, is_json
from roundwise.graphs.draft import Draft
from roundwise.graphs.formats import READERS, SUFFIXES
from roundwise.graphs.formats.readings import read_table
from roundwise.graphs.generators import GENERATORS
from roundwise.graphs.limits import Limits
from roundwise.graphs.packing import is_packing
from roundwise.graphs.source import Doubtful, Source, reading, told
from roundwise.graphs.unpack import read_bytes, read_numbers, suffix_of
from roundwise.graphs.weights import weigh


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
        format = None if READERS[known] == "binary" else known
    name = "standard input" if path == "-" else path
    with reading(name) as notices, collector_paused():
        if path != "-" and not os.path.exists(path):
            raise InputError(f"There is no such file.{_suggestion(path)}")
        source = Source("", "", limits, notices, format, **options)
        draft = _read(path, source, encoding, sheet)
        limits.check(len(draft.labels), len(draft.ends) // 2)
        _check_options(source)
        names, weights = weigh(source, draft)
        draft = attrs.evolve(draft, weights=weights, details=())
        directed = draft.directed
        if source.oriented is True and not directed and len(draft.ends):
            raise InputError(
                "Its edges have no directions. Leave out --oriented, or list each edge from its "
                "tail to its head."
            )
    oriented = source.oriented is True or (directed and bool(source.oriented))
    offers = {
        "weights": ", ".join(names),
        "directions": directed * ("by the order of the nodes" if draft.by_order else "yes"),
    }
    return attrs.evolve(
        draft.topology(path, oriented=oriented),
        offers={key: text for key, text in offers.items() if text},
        doubts=tuple(told(name, text) for text in notices if isinstance(text, Doubtful)),
    )


def _read(path: str, source: Source, encoding: str | None, sheet: str | int | None) -> Draft:
    text = read_numbers(path, source.limits) if is_packing() and not encoding else None
    data, suffix = (b"", suffix_of(path)) if text else read_bytes(path, source.limits)
    kind = suffix if data.startswith(b"PK\x03\x04") else ""
    if sheet is not None and kind != "xlsx":
        source.notices.append("is no workbook, so --sheet was ignored.")
    if kind == "npz":
        from roundwise.graphs.formats.npz import read_binary

        return read_binary(source, data)
    if kind == "xlsx":
        from roundwise.graphs.workbook import open_sheet

        source = open_sheet(source, data, sheet)
    else:
        source = attrs.evolve(
            source, text=text or decode(data, encoding, source.notices), suffix=suffix
        )
    del data
    if source.format:
        doubt_format(source)
    reader = READERS[source.format or detect(source)]
    if reader in ("table", "matrix") and source.format and is_json(source):
        reader = "nodelink"  # It finds the table in the JSON.
    if reader == "table":
        return read_table(source)
    if source.columns is not None and reader != "nodelink":
        source.notices.append("is no edge list, so --columns was ignored.")
    draft: Draft = import_module(f"roundwise.graphs.formats.{reader}").read(source)
    return draft


def _check_options(source: Source) -> None:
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
