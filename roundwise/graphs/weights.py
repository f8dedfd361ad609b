"""Weights, from what a reader says about each edge. Every format comes through here."""

import math
import re
from collections.abc import Iterator, Mapping
from itertools import chain, islice
from typing import Any

from actors.errors import InputError
from roundwise.graphs.options import IF_PRESENT
from roundwise.graphs.raw import EdgeData, RawGraph, Weight, plural
from roundwise.graphs.textfile import ParseError, TextFile, excerpt

_SAMPLE_SIZE = 100
"""So many edges show which weights a file has to offer."""
_NONE = "Its edges have no weights. Add them, or use --weights random."
_USUAL = {"weight", "weights", "w", "value"}
_ALIKE = re.compile(r".*(weight|cost|length|dist(ance)?|len|strength|gewicht|poids|peso)\b.*")
_PLAIN = re.compile(r"[-+]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)?")
_GROUPED = re.compile(r"[-+]?[1-9][0-9]{0,2}([ ,.'\xa0\u202f])[0-9]{3}(?:\1[0-9]{3})*+([.,]\d+)?")
_EITHER = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")


class EdgeDataList(list[EdgeData]):
    """Collects edges' fields: all if weights are asked for, and else a sample."""

    def __init__(self, source: TextFile) -> None:
        self.asked, self.wanted = source.weights is not None, True

    def add(self, line: int, fields: Mapping[Any, Any]) -> None:
        if self.asked or (fields and self.wanted):
            self.append((line, fields))
            self.wanted = self.asked or len(self) < _SAMPLE_SIZE

    def add_columns(self, line: int, words: list[str], first: int) -> None:
        """The word after the two ends, if there is one, by its position from 1."""
        self.add(line, {first: words[first - 1]} if len(words) >= first else {})


def number(cell: Any) -> Weight | None:
    """A finite number, as an integer if it is whole. A lone comma is a decimal comma."""
    if isinstance(cell, str):
        text = cell.strip().replace("−", "-")
        if not _PLAIN.fullmatch(text):
            if not _EITHER.fullmatch(text) and (grouped := _GROUPED.fullmatch(text)):
                text = text.replace(grouped[1], "")
            if not _PLAIN.fullmatch(text := text.replace(",", ".")):
                return None
        cell = int(text) if len(text) < 300 and text.lstrip("+-").isdigit() else float(text)
    if type(cell) is float and math.isfinite(cell):
        return int(cell) if cell.is_integer() and abs(cell) < 2**63 else cell
    return cell if type(cell) is int else None


def read_weights(source: TextFile, raw: RawGraph) -> tuple[list[str], list[Weight] | None]:
    """The names under which the edges have numbers, and the weights that were asked for."""
    rest, asked = iter(raw.edge_data), source.weights is not None
    listed = isinstance(raw.edge_data, list)
    head = list(islice(rest, None if listed else 20 * _SAMPLE_SIZE if asked else _SAMPLE_SIZE))
    keys = list(dict.fromkeys(key for _, fields in head for key in fields))
    numeric = [key for key in keys if any(number(f.get(key)) is not None for _, f in head)]
    key = _choose(source, keys, numeric) if asked and head else None
    if key is None:
        return [*map(_title, numeric)], None if head or not asked else _without(source, raw)
    return [*map(_title, numeric)], _read(source, key, chain(head, rest), key == raw.implied)


def _without(source: TextFile, raw: RawGraph) -> list[Weight] | None:
    """A graph with no edges lacks no weight."""
    if len(raw.ends) and source.weights is not IF_PRESENT:
        raise InputError(_NONE)
    return None if len(raw.ends) else []


def _choose(source: TextFile, keys: list[str | int], numeric: list[str | int]) -> str | int | None:
    """A column without a title goes by its position."""
    asked = "weight" if source.weights is IF_PRESENT else str(source.weights)
    among = numeric if source.weights is IF_PRESENT else keys
    for fold in str, lambda name: str(name).strip().casefold():
        if found := [key for key in among if fold(key) == fold(asked)]:
            return found[0]
    if asked.casefold() == "weight":
        found = [key for key in numeric if isinstance(key, int) or key.casefold() in _USUAL]
        if not found and source.weights is IF_PRESENT:
            found = [key for key in numeric if _ALIKE.fullmatch(str(key).casefold())]
        if len(found) == 1:
            source.notices.append(f"took the weights from {_title(found[0])}.")
            return found[0]
    offer = f"Its edges have numbers in {', '.join(map(_title, numeric[:8]))}"
    if source.weights is IF_PRESENT:
        if numeric:
            source.notices.append(f"names no weights. {offer}; --weights picks one.")
        return None
    if numeric:
        lacking = _title(int(asked) if asked.isdecimal() else asked)
        raise InputError(f"It has no weights in {lacking}. {offer}; give --weights one of them.")
    if len(keys) == 1 and asked.casefold() == "weight" and isinstance(keys[0], int):
        return keys[0]  # Reading it names the first cell that is no number.
    raise InputError(_NONE)


def _title(key: str | int) -> str:
    return f"column {key}" if isinstance(key, int) else excerpt(key)


def _read(
    source: TextFile, key: str | int, edge_data: Iterator[EdgeData], may_lack: bool
) -> list[Weight]:
    weights: list[Weight] = []
    implied, either, settled = 0, "", False
    for line, fields in edge_data:
        cell: Any = fields.get(key)
        if cell is None and may_lack:
            cell, implied = 1, implied + 1
        if (weight := number(cell)) is None:
            cause = (
                f"has no weight in {_title(key)}. Give it one"
                if cell is None or cell == ""
                else f"has the weight {excerpt(cell)}, which is no finite number. Mend it"
            )
            cause += ", or pick other --weights."
            if line:
                raise ParseError(line, f"This edge {cause}")
            raise InputError(f"Edge number {len(weights) + 1:,} {cause}")
        if isinstance(cell, str) and "," in cell:
            either = either or (cell if _EITHER.fullmatch(cell) else "")
            settled = settled or not (_EITHER.fullmatch(cell) or _GROUPED.fullmatch(cell))
        weights.append(weight)
    if either and not settled:
        source.doubt(f"read the weight {excerpt(either)} as {number(either)}, not as thousands.")
    if implied:
        source.notices.append(f"gave the format's default weight 1 to {plural(implied, 'edge')}.")
    return weights
