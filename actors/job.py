"""What an engine is given, and what it gives back."""

import hashlib
import random
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import attrs

from actors.bounds import Bounds
from actors.events import Recorder
from actors.faults import Faults
from actors.ledger import PhaseCost
from actors.node import Behaviour
from actors.topology import Topology


@attrs.frozen
class Job:
    """One run, fully specified. Nodes are indices into the topology."""

    behaviour: Behaviour
    topology: Topology
    ids: Sequence[int]
    bounds: Bounds
    params: Mapping[str, Any] = attrs.Factory(dict)
    inputs: Mapping[int, Any] = attrs.Factory(dict)
    seed: int = 0
    bandwidth: int | None = None
    """Bits per edge, direction and round; None in LOCAL."""
    max_rounds: int = 100_000
    """How many rounds may be non-silent."""
    recorder: Recorder | None = None
    progress: Callable[[int, int], None] | None = None
    """Called after each non-silent round, with its number and the count of decided nodes."""
    shuffle: int | None = None
    """A seed by which to shuffle the order of each round's tasks, to show that none matters."""
    faults: Faults | None = None
    latencies: Sequence[Sequence[float]] | None = None
    """For the ``async`` engine: each link's delay, by sender and port."""


@attrs.frozen
class Outcome:
    """What the nodes did, before any checker has looked."""

    outputs: list[Any]
    """By node; `UNDECIDED` where there is none."""
    decided_at: list[int | None]
    last_round: int
    phases: list[PhaseCost]
    max_message_bits: int
    reports: dict[str, dict[int, Any]]
    cut_short: bool
    """Whether ``max_rounds`` ended the run."""
    dropped: int = 0
    crashed: Sequence[int] = ()
    virtual_time: float | None = None
    control_messages: int | None = None


def stream_key(seed: int, purpose: str) -> int:
    """The high bits of the seeds of one family of random streams; the low 128 tell them apart."""
    # All keys have one length, because Mersenne Twister can map two lengths to one state.
    digest = hashlib.sha256(f"{purpose} {seed}".encode()).digest()
    return (int.from_bytes(digest[:16]) | 1 << 127) << 128


def assign_ids(topology: Topology, scheme: str, seed: int) -> tuple[Sequence[int], Bounds]:
    """IDs by rank (``sorted``) or drawn from ``[0, n³)`` (``random``), and the common bounds."""
    n = topology.n
    if scheme == "sorted":
        return range(n), Bounds(n, topology.max_degree, n)
    rng = random.Random(stream_key(seed, "ids"))
    drawn: dict[int, None] = {}
    while len(drawn) < n:
        drawn[rng.randrange(n**3)] = None
    return list(drawn), Bounds(n, topology.max_degree, n**3)
