"""What a run tells whoever records it. Nodes are indices into the topology."""

from collections.abc import Callable, Sequence
from typing import Any, Literal, TypeAlias

import attrs


@attrs.frozen
class Send:
    """One payload, sent in ``round`` (counted from 1) to each of the ``receivers``."""

    round: int
    node: int
    phase: str
    receivers: Sequence[int]
    bits: int
    payload: Any


@attrs.frozen
class Note:
    """State shown when ``round`` rounds were complete."""

    round: int
    node: int
    phase: str
    state: dict[str, Any]


@attrs.frozen
class Decide:
    """An output fixed when ``round`` rounds were complete."""

    round: int
    node: int
    phase: str
    value: Any


@attrs.frozen
class Drop:
    """The message that ``node`` sent to ``receiver`` in ``round`` was lost."""

    round: int
    node: int
    receiver: int
    reason: Literal["drop", "cut"]


@attrs.frozen
class Crash:
    """The node stopped for good: it took no part in ``round`` or any later one."""

    round: int
    node: int


@attrs.frozen
class Pulse:
    """On a network with delays, the virtual time at which an awake node completed ``round``."""

    round: int
    node: int
    time: float


Event: TypeAlias = Send | Note | Decide | Drop | Crash | Pulse
_RANK = {Crash: 0, Send: 1, Drop: 2, Pulse: 3, Note: 4, Decide: 4}

Recorder: TypeAlias = Callable[[list[Event]], None]
"""Takes the events in batches, in the order of `event_order`."""


def event_order(event: Event) -> tuple[int, int, int]:
    """A round's messages, then what the nodes made of them. Ties keep the node's own order."""
    return event.round, _RANK[type(event)], event.node
