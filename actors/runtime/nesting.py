"""Values that hold one part many times, as a view of radius r does: small, but vast unfolded."""

from collections import deque
from collections.abc import Collection, Mapping
from functools import lru_cache
from types import SimpleNamespace
from typing import Any

from actors.bits.meter import ATOMS
from actors.bits.shapes import shape_of

_DEPTH, _LARGE, _SWELLING = 50, 1_000_000, 1000
_shape_of = lru_cache(maxsize=256)(shape_of)


def parts(value: Any) -> Collection[Any]:
    """What a container or a record holds; nothing for any other value."""
    if isinstance(value, tuple | list | set | frozenset | deque):
        return value
    if isinstance(value, Mapping):
        return [*value, *value.values()]
    if isinstance(value, SimpleNamespace):
        return vars(value).values()
    kind: Any = type(value)
    shape = _shape_of(kind)
    return [getattr(value, name, None) for name in shape.fields] if shape else ()


def is_frozen_record(value: Any) -> bool:
    kind: Any = type(value)
    return (shape := _shape_of(kind)) is not None and shape.shareable


def swollen(value: Any) -> bool:
    """Whether it would unfold to over a million items, and a thousand times those it stores."""
    if type(value) in ATOMS:
        return False
    sizes: dict[tuple[int, int], int] = {}
    stored: dict[int, tuple[Any, Collection[Any]]] = {}

    def unfolded(item: Any, depth: int) -> int:
        if (key := (id(item), depth)) not in sizes:
            _, held = stored.get(id(item)) or stored.setdefault(id(item), (item, parts(item)))
            inner = [unfolded(x, depth - 1) for x in held if depth and type(x) not in ATOMS]
            sizes[key] = len(held) + sum(inner)
        return sizes[key]

    size = unfolded(value, _DEPTH)
    return size > _LARGE and size > _SWELLING * sum(len(held) for _, held in stored.values())


def quotable(value: Any) -> Any:
    """The value for an error's text, or a few words in its place if it is `swollen`."""
    return f"<a {type(value).__name__} too large to show>" if swollen(value) else value
