"""Per-node inputs, such as colour lists, sides and roots, from a JSON or CSV file."""

import difflib
import os
import re
import unicodedata
from collections import Counter
from collections.abc import Hashable
from contextlib import suppress
from typing import Any

import attrs

from actors.errors import InputError
from actors.topology import Topology
from roundwise.files.given import GivenFile
from roundwise.graphs.formats.binary.encoding import decode
from roundwise.graphs.formats.structured.nodelink import parse_json
from roundwise.graphs.formats.tabular.column_names import plain_name
from roundwise.graphs.formats.tabular.table import NUMBER, Table, TableRow
from roundwise.graphs.textfile import ParseError, TextFile, excerpt, reporting

NodeValue = tuple[int, Any, Any]
"""A line (0 in JSON), a node as the file names it, and its input."""

_NODE_TITLES = ("node", "nodeid", "vertex", "id", "label", "name")
_INPUT_TITLES = ("input", "value", "output")
_LIST_TITLE = re.compile(r".*(colou?rs|list|palette)s?")
_REMARK_TITLE = re.compile(r"notes?|comments?|remarks?|description|label|name")
_WORDS = {
    **dict.fromkeys(["true", "yes", "wahr", "vrai", "verdadero"], True),
    **dict.fromkeys(["false", "no", "falsch", "faux", "falso"], False),
    **dict.fromkeys(["", "null", "none", "na", "nan"]),
    "left": "left",
    "right": "right",
}


def read_inputs(
    path: str | os.PathLike[str] | GivenFile, topology: Topology, *, encoding: str | None = None
) -> dict[Hashable, Any]:
    """Each node's input, by the graph's own labels. A node that the file leaves out is absent."""
    file = path if isinstance(path, GivenFile) else GivenFile.read(path)
    return read_by_node(file, topology, "input", encoding)


def read_by_node(
    file: GivenFile, topology: Topology, what: str, encoding: str | None = None
) -> dict[Hashable, Any]:
    labels, suffix = Spellings(topology), file.suffix
    with reporting(file.name) as notices:
        source = TextFile(decode(file.data, encoding, notices), suffix, notices=notices)
        guessed = " The file is not UTF-8; save it as that." if notices else ""
        is_json = suffix == "json" or source.text.lstrip()[0] in "[{"
        inputs: dict[Hashable, Any] = {}
        for line, node, value in (_from_json if is_json else _from_table)(source, labels):
            label = labels.find(node)
            if label is None or inputs.setdefault(label, value) != value:
                twice = f"Node {excerpt(node)} has two different {what}s. Keep one."
                cause = labels.not_found(node) + guessed if label is None else twice
                raise ParseError(line, cause) if line else InputError(cause)
        if missing := [label for label in topology.labels if label not in inputs]:
            notices.append(
                f"has no {what} for {len(missing):,} of {topology.n:,} nodes, "
                f"such as {excerpt(missing[0])}."
            )
    return inputs


class Spellings:
    """A graph's labels, by the ways in which a file may spell them."""

    def __init__(self, topology: Topology) -> None:
        self.by_text = {unicodedata.normalize("NFC", str(v)): v for v in topology.labels}
        self.by_text.update((str(label), label) for label in topology.labels)

    def find(self, node: object) -> Hashable | None:
        text = str(tuple(node) if isinstance(node, list) else node)
        if text not in self.by_text:
            # Spreadsheets guard text with an apostrophe, and may turn 7 into 7.0.
            text = unicodedata.normalize("NFC", text.strip().removeprefix("'"))
            text = text if text in self.by_text else re.sub(r"^(-?\d+)[.,]0+$", r"\1", text)
        return self.by_text.get(text)

    def not_found(self, node: object) -> str:
        names = list(self.by_text)[:20_000]
        near = difflib.get_close_matches(str(node)[:200], names, 1, 0.75)
        hint = f"Did you mean {excerpt(near[0])}?" if near else "Use the graph's own labels"
        example = f", such as {excerpt(names[0])}." if names and not near else ""
        return f"The graph has no node {excerpt(node)}. {hint}{example}"


def _from_json(source: TextFile, labels: Spellings) -> list[NodeValue]:
    match parse_json(source, without_repeats):
        case {"outputs": dict(by_node), "algorithm": _} | {"inputs": dict(by_node)} | dict(by_node):
            return [(0, node, value) for node, value in by_node.items()]
        case list(pairs) if all(_is_pair(pair) for pair in pairs):
            return [(0, node, value) for node, value in pairs]
        case list(records) if all(isinstance(record, dict) for record in records):
            return list(map(_from_record, records))
    raise InputError('Expected an object from labels to inputs, such as {"a": 1, "b": 0}.')


def _is_pair(pair: Any) -> bool:
    # Two bare numbers may just as well be a list of two colours.
    return isinstance(pair, list) and len(pair) == 2 and not all(type(x) is int for x in pair)


def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    for key, value in pairs:
        if found[key] is not value and found[key] != value:
            raise InputError(f"The key {excerpt(key)} has two different values. Keep one.")
    return found


def _from_record(record: dict[str, Any]) -> NodeValue:
    fields = dict(record)
    titles = {plain_name(key): key for key in record}
    key = next((titles[title] for title in _NODE_TITLES if title in titles), None)
    if key is None or len(fields) < 2:
        raise InputError(f'Expected a "node" and an "input" in {excerpt(record)}.')
    node = fields.pop(key)
    given = [fields[titles[title]] for title in _INPUT_TITLES if title in titles]
    return 0, node, (given or [*fields.values()])[0] if given or len(fields) == 1 else fields


def _from_table(source: TextFile, labels: Spellings) -> list[NodeValue]:
    rows = [row for row in _table(source, labels).rows() if any(row[1])]
    header, key, body = _layout(rows, labels, source.notices)
    nodes = [(line, cells[key] if key < len(cells) else "") for line, cells in body]
    filled = sorted({c for _, cells in body for c, cell in enumerate(cells) if cell} - {key})
    if not filled and len(header) <= key + 1:
        source.notices.append("only lists nodes, so they get true and all others false.")
        members = {labels.find(node) for _, node in nodes}
        others = [(0, text, False) for text, v in labels.by_text.items() if v not in members]
        return [(line, node, True) for line, node in nodes] + others
    titles = {c: plain_name(header[c]) if c < len(header) else "" for c in filled}
    used = [c for c in filled if c > key or titles[c]]
    used = [c for c in used if titles[c] in _INPUT_TITLES][:1] or used
    used = [c for c in used if not _REMARK_TITLE.fullmatch(titles[c])] or used
    texts = [[cells[c] if c < len(cells) else "" for _, cells in body] for c in used]
    stems = {titles[c].rstrip("0123456789") for c in used} - {""}
    values: list[Any]
    if len(used) == 1:
        values = _column(texts[0], titles[used[0]], labels, source)
    elif len(stems) <= 1:
        values = [[_scalar(cell) for cell in row if cell] for row in zip(*texts, strict=True)]
        values = values or [None] * len(body)
    else:
        names = [header[c] if titles[c] else str(c + 1) for c in used]
        source.notices.append(
            f"has several columns, so each input is a dictionary with {', '.join(names[:9])}. "
            "To use one column alone, title it input."
        )
        columns = [_column(t, titles[c], labels, source) for t, c in zip(texts, used, strict=True)]
        values = [dict(zip(names, row, strict=True)) for row in zip(*columns, strict=True)]
    return [(*node, value) for node, value in zip(nodes, values, strict=True)]


def _table(source: TextFile, labels: Spellings) -> Table:
    """A list in a cell has separators of its own, so take the split that finds most nodes."""

    def found(table: Table) -> int:
        return max(_node_counts(table.sample[:200], labels).values(), default=0)

    tables = [Table.of(attrs.evolve(source, notices=[]))]
    for mark in ",;\t: ":
        with suppress(ParseError):
            tables.append(Table.of(attrs.evolve(source, delimiter=mark)))
    firsts = [t for t in tables if all(labels.find(c[0]) is not None for _, c in t.sample[-3:])]
    return max(firsts or tables, key=found)


def _node_counts(rows: list[TableRow], labels: Spellings) -> Counter[int]:
    """How many different nodes each column names."""
    seen = {(c, labels.find(cell)) for _, cells in rows for c, cell in enumerate(cells[:50])}
    return Counter(sorted(column for column, label in seen if label is not None))


def _layout(
    rows: list[TableRow], labels: Spellings, notices: list[str]
) -> tuple[list[str], int, list[TableRow]]:
    """The header or an empty one, the column of the nodes, and the rows below."""
    if not rows:
        raise ParseError(1, "There are no inputs here, only comments and empty cells.")
    for at, (_, cells) in enumerate(rows[:30]):
        titles = [plain_name(cell) if labels.find(cell) is None else "" for cell in cells]
        keys = [titles.index(title) for title in _NODE_TITLES if title in titles]
        if keys and rows[at + 1 :] and (len(cells) > 1 or len(rows[-1][1]) == 1):
            counts = _node_counts(rows[at + 1 : at + 200], labels)
            return cells, max(keys, key=counts.__getitem__), rows[at + 1 :]
    key = min(next(c for c, cell in enumerate(cells) if cell) for _, cells in rows[-3:])
    uses = Counter(cell for _, cells in rows for cell in cells)
    start = 0
    for _, cells in rows[: min(30, len(rows) - 1)]:
        # A row with a misspelt node still has a value like the others, and is no header.
        if any(labels.find(cell) is not None for cell in cells) or any(
            uses[cell] > 1 or not isinstance(_scalar(cell), str) or cell[0] in "[0123456789"
            for cell in filter(None, cells[key + 1 :])
        ):
            break
        start += 1
    if start:
        line, cells = rows[start - 1]
        notices.append(f"skipped line {line} as a header: {excerpt(', '.join(cells))}.")
    return rows[start - 1][1] if start else [], key, rows[start:]


def _column(cells: list[str], title: str, labels: Spellings, source: TextFile) -> list[Any]:
    """A column is read as one kind: labels, lists, or single values."""
    given = [cell for cell in cells if labels.find(cell) is not None or _scalar(cell) is not None]
    worded = any(isinstance(_scalar(cell), str) and cell.lower() not in _WORDS for cell in given)
    if (worded or title in ("parent", "partner")) and None not in map(labels.find, given):
        return list(map(labels.find, cells))
    parts = [re.findall(r"[^\s,;|]+", cell.strip("[](){}")) for cell in cells]
    titled = _LIST_TITLE.fullmatch(title)
    listed = [cell for cell, part in zip(cells, parts, strict=True) if part != [cell] and cell]
    if (titled or listed) and all(NUMBER.fullmatch(word) for part in parts for word in part):
        if not titled and all(re.fullmatch(r"-?\d+,\d+", cell) for cell in listed):
            source.notices.append(f"read {excerpt(listed[0])} as a list. Decimals need a point.")
        return [list(map(_scalar, part)) for part in parts]
    values = [_structure(cell, source) for cell in cells]
    if len({type(value) for value in values if value is not None} & {str, int, bool}) > 1:
        odd = next((value for value in values if isinstance(value, str)), given[0])
        source.notices.append(f"mixes text, numbers or flags in a column, such as {excerpt(odd)}.")
    return values


def _structure(cell: str, source: TextFile) -> Any:
    if cell.startswith(("[", "{")):
        with suppress(ParseError):
            return parse_json(attrs.evolve(source, text=cell))
    return _scalar(cell)


def _scalar(cell: str) -> Any:
    if whole := re.fullmatch(r"([-+]?[0-9]{1,300})(\.0+)?", cell):
        return int(whole[1])
    if NUMBER.fullmatch(cell) and "," not in cell:
        return float(cell)
    return _WORDS.get(cell.lower(), cell)
