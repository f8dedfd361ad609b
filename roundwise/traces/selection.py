"""Choosing nodes, rounds and phases, for recording and for reading alike."""

import re
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any, TypeAlias

from actors.errors import InputError
from roundwise.traces.values import label_of, stored_labels

RoundSpan: TypeAlias = tuple[int, int | None]
"""The first and the last round, both included; None for no end."""
RoundSelection: TypeAlias = int | str | range | tuple[int | None, int | None] | None

_SPAN = re.compile(r"([0-9]{0,400})(:?)([0-9]{0,400})")


def span_of(rounds: RoundSelection) -> RoundSpan:
    """Read ``7``, ``"3:9"``, ``"3:"``, ``":9"``, ``(3, 9)`` or ``range(3, 10)``."""
    if rounds is None:
        return 0, None
    if isinstance(rounds, range):
        rounds = rounds.start, rounds.stop - 1
    ends = rounds if isinstance(rounds, tuple | list) else [rounds]
    text = ":".join("" if end is None else str(end) for end in ends)
    found = _SPAN.fullmatch(text.replace(" ", "").replace("_", ""))
    if not found or not found[0]:
        raise InputError(f"Cannot read the rounds {text!r}. Write 7, 3:9, 3: or :9.")
    first = int(found[1] or 0)
    last = first if not found[2] else int(found[3]) if found[3] else None
    if last is not None and last < first:
        raise InputError(f"The rounds {text} end before they begin. Write {last}:{first}.")
    return first, last


def phase_filter(wanted: Iterable[str]) -> Callable[[str], bool]:
    """A test for lying in one of these phases, whose outer phases may be left out.

    With none wanted, all pass.
    """
    parts = [f"/{str(name).strip('/').lower()}/" for name in wanted]

    @lru_cache(maxsize=4096)
    def passes(phase: str) -> bool:
        return not parts or any(part in f"/{phase.lower()}/" for part in parts)

    return passes


def several(value: Any) -> tuple[Any, ...]:
    """None as nothing, a text or a number as one thing, and any other collection as its items."""
    if value is None:
        return ()
    return tuple(value) if isinstance(value, Iterable) and not isinstance(value, str) else (value,)


def find_nodes(labels: Sequence[Hashable], wanted: Iterable[Any]) -> list[int]:
    """The indices of these nodes, each given by its label or by the label as one would type it."""
    wanted = list(wanted)
    if not wanted:
        return []
    exact = {label: v for v, label in enumerate(labels)}
    typed: dict[str, int] = {}
    found = []
    for name in wanted:
        if isinstance(name, Hashable) and name in exact:
            found.append(exact[name])
            continue
        typed = typed or {_typed(label): v for v, label in enumerate(labels)}
        v = _as_stored(name, exact)
        if v is None and (v := typed.get(str(name), typed.get(_squeezed(name)))) is None:
            some = ", ".join(map(str, labels[:3]))
            hint = f"Name one by its label, such as {some}." if labels else "The graph is empty."
            raise InputError(f"There is no node {name}. {hint}")
        found.append(v)
    return found


def one_or_several(labels: Sequence[Hashable], nodes: Any) -> list[int]:
    """`find_nodes`, where a tuple or a frozenset may be one label or hold several."""
    if isinstance(nodes, Hashable) and isinstance(nodes, Iterable) and not isinstance(nodes, str):
        index = {label: v for v, label in enumerate(labels)}
        if (v := _as_stored(nodes, index)) is not None:
            return [v]
    return find_nodes(labels, several(nodes))


def _as_stored(name: Any, index: Mapping[Hashable, int]) -> int | None:
    """A trace holds a label that JSON lacks, such as a frozenset or a UUID, as text."""
    [data] = stored_labels([name])
    if (stored := label_of(data)) not in index:
        return None
    prefix = f"{data} #"
    if alike := [x for x in index if isinstance(x, str) and x.startswith(prefix)]:
        raise InputError(
            f"Several nodes print as {stored}. Name one as the trace does: {stored!r}, "
            f"{alike[0]!r} and so on."
        )
    return index[stored]


def _typed(label: Hashable) -> str:
    return _squeezed(label) if isinstance(label, tuple) else str(label)


def _squeezed(name: object) -> str:
    return re.sub(r"[\s()\[\]'\"]", "", str(name))
