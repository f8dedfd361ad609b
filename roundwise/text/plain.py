"""Any value as JSON can hold it."""

import enum
import math
from collections.abc import Mapping
from typing import Any

from actors.bits.shapes import shape_of
from actors.topology import label_order


def plain(value: Any, depth: int = 50) -> Any:
    """Records become objects, sets sorted lists, keys text, and what is left its ``repr``."""
    kind = type(value)
    if value is None or kind is bool or kind is str:
        return value
    if kind is int:
        return value if value.bit_length() < 10_000 else hex(value)
    if kind is float:
        return value if math.isfinite(value) else repr(value)
    if not depth:
        return "..."
    if isinstance(value, enum.Enum):
        return value.name
    if isinstance(value, Mapping):
        spell = str if len(set(map(str, value))) == len(value) else repr  # 1 beside "1"
        data: dict[str, Any] = {}
        for key, item in value.items():
            data[unused(spell(key), data)] = plain(item, depth - 1)
        return data
    if isinstance(value, set | frozenset):
        value = sorted(value, key=label_order)
    if isinstance(value, list | tuple):
        return [plain(item, depth - 1) for item in value]
    if shape := shape_of(kind):
        return {name: plain(getattr(value, name, None), depth - 1) for name in shape.names}
    if kind.__module__ == "numpy" and hasattr(value, "tolist"):
        return plain(value.tolist(), depth - 1)
    return repr(value)


def unused(name: str, taken: Mapping[str, Any]) -> str:
    """A key for the next entry. One that prints like an earlier one is told by its position."""
    while name in taken:
        name = f"{name} #{len(taken)}"
    return name
