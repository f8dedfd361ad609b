"""Port numbers from a file: each node, then its neighbours in port order."""

import re
from collections.abc import Hashable, Iterator
from typing import Any

from actors.errors import InputError
from actors.topology import Topology
from roundwise.files.given import GivenFile
from roundwise.files.inputs import Spellings, without_repeats
from roundwise.graphs.formats.binary.encoding import decode
from roundwise.graphs.formats.structured.nodelink import parse_json
from roundwise.graphs.formats.tabular.table import Table
from roundwise.graphs.textfile import ParseError, TextFile, excerpt, reporting


def read_ports(file: GivenFile, topology: Topology) -> dict[Hashable, list[Hashable]]:
    """A JSON object of lists, or a row for each node. Both by the graph's own labels."""
    labels = Spellings(topology)
    ports: dict[Hashable, list[Hashable]] = {}
    with reporting(file.name) as notices:
        source = TextFile(decode(file.data, None, notices), file.suffix, notices=notices)
        is_json = file.suffix == "json" or source.text.lstrip().startswith("{")
        for line, names in _from_json(source) if is_json else _from_rows(source, labels):
            node, *row = found = list(map(labels.find, names))
            if None in found or node in ports:
                twice = f"Node {excerpt(node)} is listed twice. Keep one row for it."
                cause = labels.not_found(names[found.index(None)]) if None in found else twice
                raise ParseError(line, cause) if line else InputError(cause)
            ports[node] = row
        if not ports:
            raise InputError("It lists no ports. Give a node and its neighbours on each row.")
    return ports


def _from_json(source: TextFile) -> list[tuple[int, list[Any]]]:
    match parse_json(source, without_repeats):
        case dict(rows) if all(isinstance(row, list) for row in rows.values()):
            return [(0, [node, *row]) for node, row in rows.items()]
    raise InputError('Expected an object from labels to lists, such as {"a": ["c", "b"]}.')


def _from_rows(source: TextFile, labels: Spellings) -> Iterator[tuple[int, list[Any]]]:
    for number, (line, cells) in enumerate(Table.of(source).rows()):
        # A cell may hold the whole list, as in `a: c b` or `a,"c, b"`.
        names = [
            name
            for cell in cells
            for name in (
                re.findall(r"[^\s,;:\[\]]+", cell) if labels.find(cell) is None else [cell]
            )
        ]
        is_header = number == 0 and all(labels.find(cell) is None for cell in names[:1])
        if names and not (is_header and re.match(r"(?i)node|vertex|label|name|id", names[0])):
            yield line, names
