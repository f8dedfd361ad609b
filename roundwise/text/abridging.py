"""Any value as JSON data of a bounded size, and that data as people read it."""

import enum
import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

from actors.bits.shapes import shape_of
from actors.runtime.nesting import parts, swollen
from actors.topology import label_order
from roundwise.text.plain import plain, unused

TYPE, MORE, OPAQUE = "@type", "@more", "@opaque"
LIMIT = 1000
_DEPTH = 40
_OVERDRAFT = 20_000
"""Records keep all their fields, until they have run this many characters past the limit."""
_ADDRESS = re.compile(r" at 0x[0-9a-f]+")
_WORD = re.compile(r"[A-Z][A-Z0-9_]*")
_shape_of = lru_cache(maxsize=256)(shape_of)


class Abridger:
    """Turns values into JSON data, and stops looking after about ``limit`` characters of each.

    The data shares nothing with the value. With no limit, only a `swollen` value is cut short.
    """

    def __init__(self, limit: int | None) -> None:
        self.limit = limit
        self.left = 0

    def __call__(self, value: Any) -> Any:
        self.left = self.limit or (LIMIT if swollen(value) else 1 << 62)
        return self._walk(value, _DEPTH)

    def _walk(self, value: Any, depth: int) -> Any:
        kind: Any = type(value)
        if kind is int and value.bit_length() < 2000:
            self.left -= value.bit_length() // 3 + 2
            return value
        if isinstance(value, enum.Enum):
            self.left -= 8
            return value.name or repr(value)
        if not depth:
            return {MORE: 1}
        if shape := _shape_of(kind):
            if self.left < -_OVERDRAFT:
                return {MORE: 1}
            fields = {name: getattr(value, name, None) for name in shape.names}
            self.left -= len(kind.__name__) + sum(map(len, fields))
            return {TYPE: kind.__name__} | {k: self._walk(v, depth - 1) for k, v in fields.items()}
        if isinstance(value, Mapping):
            return self._mapping(value, depth - 1)
        if isinstance(value, list | tuple):
            return self._items(value, depth - 1)
        if swollen(value):  # Sorting it, or its repr, would unfold it.
            return [{MORE: len(parts(value))}]
        if isinstance(value, set | frozenset):
            return self._items(sorted(value, key=label_order), depth - 1)
        atom = plain(value)
        if isinstance(atom, list | dict):
            return self._walk(atom, depth - 1)
        if isinstance(atom, str):
            return self._text(atom if kind is str else _ADDRESS.sub("", atom))
        self.left -= 6
        return atom

    def _items(self, items: Sequence[Any], depth: int) -> list[Any]:
        self.left -= 2
        kept: list[Any] = []
        for item in items:
            if self.left <= 0:
                return [*kept, {MORE: len(items) - len(kept)}]
            kept.append(self._walk(item, depth))
        return kept

    def _mapping(self, mapping: Mapping[Any, Any], depth: int) -> dict[str, Any]:
        self.left -= 2
        kept: dict[str, Any] = {}
        for done, (key, item) in enumerate(mapping.items()):
            if self.left <= 0:
                return kept | {MORE: len(mapping) - done}
            name = self._walk(key, depth)
            name = unused(name if isinstance(name, str) else spell(name), kept)
            kept[name] = self._walk(item, depth)
        return kept

    def _text(self, text: str) -> str:
        room = max(self.left, 32)
        self.left -= min(len(text), room) + 3
        return text if len(text) <= room else f"{text[:room]}… ({len(text) - room} more)"


def spell(data: Any, depth: int = _DEPTH * 2) -> str:
    """Stored data as people read it: ``Priority(r=5)``, ``JOIN``, ``[1, 2, … 98 more]``."""
    if isinstance(data, str):
        return data if _WORD.fullmatch(data) else repr(data)
    if not isinstance(data, list | tuple | dict):
        return str(data)
    if not depth:
        return "…"
    if not isinstance(data, dict):
        return f"[{', '.join([spell(item, depth - 1) for item in data])}]"
    if data.keys() == {MORE}:
        return f"… {data[MORE]} more"
    if data.keys() == {OPAQUE}:
        return f"<{data[OPAQUE]}>"
    parts = [
        f"… {item} more"
        if key == MORE
        else f"{key}{'=' if TYPE in data else ': '}{spell(item, depth - 1)}"
        for key, item in data.items()
        if key != TYPE
    ]
    return f"{data[TYPE]}({', '.join(parts)})" if TYPE in data else f"{{{', '.join(parts)}}}"


def writable(value: Any) -> Any:
    """The value itself, or an abridgement if it is too `swollen` ever to be written out."""
    return Abridger(LIMIT)(value) if swollen(value) else value
