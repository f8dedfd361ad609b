"""What a run tells whoever records it. Nodes are indices into the topology."""

from collections.abc import Callable, Sequence, Set
from typing import Any, TypeAlias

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
class Delivery(Send):
    """A message of a run without rounds. There the ``round`` of every event counts deliveries."""

    sent: int
    """The delivery on which the sender acted; 0 for the start."""
    sent_at: float
    time: float | None
    """None if the run ended with the message in flight."""
    chain: int
    """The length of the longest chain of messages that ends in this one."""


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
    reason: str
    """In the word of the adversary that took it: ``drop`` or ``cut``."""


@attrs.frozen
class Crash:
    """The node stopped for good: it took no part in ``round`` or any later one."""

    round: int
    node: int


@attrs.frozen
class PulseTime:
    """On a network with delays, the virtual time at which an awake node completed ``round``."""

    round: int
    node: int
    time: float


Call: TypeAlias = tuple[str, str, int, dict[str, Any]]
"""A function, its file, the line at which it stands, and its variables."""


@attrs.define
class Step:
    """Where a node stood in its code, once it had acted on ``round`` complete rounds."""

    round: int
    node: int
    phase: str
    stack: list[Call]
    """The outermost call first."""
    sent: list[tuple[str, int, Sequence[int]]]
    """The file, the line and the receivers of each payload sent on the way."""
    decided: tuple[str, int] | None
    """The file and the line, if it called ``decide`` on the way."""
    halted: bool
    error: str | None
    """The class of the exception that halted it."""


@attrs.frozen
class Watch:
    """A request for `Step` events."""

    abridge: Callable[[Any], Any]
    """Takes a variable's value on the spot. It must leave the run as it is."""
    nodes: Set[int] = frozenset()
    """Those to watch; with none, all."""


Event: TypeAlias = Send | Note | Decide | Drop | Crash | PulseTime | Step
_RANK = {Crash: 0, Send: 1, Drop: 2, PulseTime: 3, Note: 4, Decide: 4, Step: 5}

Recorder: TypeAlias = Callable[[list[Event]], None]
"""Takes the events in batches, in the order of `event_order`."""


def event_order(event: Event) -> tuple[int, int, int]:
    """A round's messages, then what the nodes made of them. Ties keep the node's own order."""
    return event.round, _RANK[type(event)], event.node
