"""Labels, inputs and parameters as a trace stores them."""

import json
from collections.abc import Hashable, Sequence
from typing import Any

from actors.errors import InputError
from actors.runtime.nesting import swollen
from actors.topology import label_order
from roundwise.text.abridging import Abridger, spell
from roundwise.text.plain import plain

_DEPTH = 40
_CONTAINERS = {"@tuple": tuple, "@set": set, "@frozenset": frozenset}

dumps = json.JSONEncoder(separators=(",", ":"), allow_nan=False, check_circular=False).encode


def stored_labels(labels: Sequence[Hashable]) -> list[Any]:
    """Labels as JSON holds them, all distinct: numbers, text, and lists for tuples."""

    def store(label: Any) -> Any:
        if isinstance(label, tuple):
            return [store(part) for part in label]
        data = Abridger(None)(label)
        return spell(data) if isinstance(data, list | dict) else data

    if set(map(type, labels)) <= {int, str}:
        return list(labels)
    seen: dict[Hashable, Any] = {}
    for v, data in enumerate(map(store, labels)):
        while label_of(data) in seen:
            data = f"{data} #{v}"
        seen[label_of(data)] = data
    return list(seen.values())


def label_of(data: Any) -> Hashable:
    if isinstance(data, list):
        return tuple(map(label_of, data))
    return spell(data) if isinstance(data, dict) else data


def pack(value: Any, depth: int = _DEPTH) -> Any:
    """An input or a parameter in a form from which `unpack` gets the same types back."""
    kind = type(value)
    if depth == _DEPTH and swollen(value):
        depth = 0
    if depth and kind is list:
        return [pack(item, depth - 1) for item in value]
    if depth and kind in _CONTAINERS.values():
        items = value if kind is tuple else sorted(value, key=label_order)
        return {f"@{kind.__name__}": [pack(item, depth - 1) for item in items]}
    if depth and kind is dict:
        if all(type(key) is str and not key.startswith("@") for key in value):
            return {key: pack(item, depth - 1) for key, item in value.items()}
        return {"@dict": [pack(list(pair), depth - 1) for pair in value.items()]}
    if kind is bytes:
        return {"@bytes": value.hex()}
    if value is None or kind in (bool, int, float, str):
        data = plain(value)
        return data if type(data) is kind else {f"@{kind.__name__}": data}
    return {"@object": Abridger(200)(value)}


def unpack(data: Any) -> Any:
    if isinstance(data, list):
        return [unpack(item) for item in data]
    if not isinstance(data, dict):
        return data
    inner: Any
    tag, inner = next(iter(data.items()), ("", None))
    match tag:
        case "@tuple" | "@set" | "@frozenset":
            return _CONTAINERS[tag](unpack(inner))
        case "@dict":
            return dict(unpack(inner))
        case "@bytes":
            return bytes.fromhex(inner)
        case "@float":
            return float(inner)
        case "@int":
            return int(inner, 16)
        case "@object":
            raise InputError(
                f"The trace describes {spell(inner)} but cannot rebuild it. Replay from Python, "
                "and pass the object again: trace.replay(params=..., inputs=...)."
            )
    return {key: unpack(item) for key, item in data.items()}
