"""Saving a result as CSV, JSON, GraphML or GEXF."""

import csv
import json
import os
from collections.abc import Callable, Hashable, Mapping
from pathlib import Path
from typing import IO, Any, Protocol

from actors.errors import InputError
from actors.topology import Topology
from roundwise.files import atomic_write, check_writable, spreadsheet_text


class Saved(Protocol):
    """The part of a ``Result`` that is saved."""

    @property
    def outputs(self) -> Mapping[Hashable, Any]: ...
    @property
    def problem(self) -> str | None: ...
    def to_json(self) -> dict[str, Any]: ...


def check_output_path(path: str | os.PathLike[str]) -> None:
    """Refuse a name or a folder that ``write_result`` would fail on, before a run is spent."""
    _writer(path)
    check_writable(path)


def write_result(result: Saved, topology: Topology, path: str | os.PathLike[str]) -> None:
    """Save in the format that the extension names. The file appears whole or not at all."""
    write = _writer(path)
    with atomic_write(path) as file:
        write(result, topology, file)


def _write_json(result: Saved, topology: Topology, file: IO[str]) -> None:
    json.dump(result.to_json(), file, allow_nan=False)
    file.write("\n")


def _write_csv(result: Saved, topology: Topology, file: IO[str]) -> None:
    table = csv.writer(file)
    table.writerow(["node", "output"])
    for label in topology.labels:
        table.writerow([spreadsheet_text(label), spreadsheet_text(result.outputs.get(label))])


_WRITERS = {".csv": _write_csv, ".json": _write_json}


def _writer(path: str | os.PathLike[str]) -> Callable[[Saved, Topology, IO[str]], None]:
    if (suffix := Path(path).suffix.lower()) not in _WRITERS:
        raise InputError(
            f"Cannot tell a format from the name {path}. End it in one of: {', '.join(_WRITERS)}."
        )
    return _WRITERS[suffix]
