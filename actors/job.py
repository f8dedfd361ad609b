"""What an engine is given, and what it gives back."""

import hashlib
import random
from collections.abc import Callable, Mapping, Sequence, Set
from typing import TYPE_CHECKING, Any

import attrs

from actors.adversaries.delays import Delays
from actors.adversaries.faults import Adversary
from actors.bits.ledger import PhaseCost
from actors.bounds import Bounds
from actors.events import Recorder, Watch
from actors.node import Behaviour
from actors.runtime.copies import snapshot
from actors.topology import Topology

if TYPE_CHECKING:
    from actors.models.model import Model


@attrs.frozen
class Job:
    """One run, fully specified. Nodes are indices into the topology."""

    behaviour: Behaviour
    topology: Topology
    ids: Sequence[int]
    """Anonymous nodes have their ranks here, which key their randomness."""
    bounds: Bounds
    """As the nodes are told them; a hidden one has its true value."""
    model: "Model"
    params: Mapping[str, Any] = attrs.Factory(dict)
    inputs: Mapping[int, Any] = attrs.Factory(dict)
    seed: int = 0
    bandwidth: int | None = None
    """Bits per edge, direction and round; None in LOCAL."""
    max_rounds: int = 100_000
    """How many rounds may be non-silent."""
    max_messages: int = 1_000_000
    """In its place, where there are no rounds."""
    recorder: Recorder | None = None
    progress: Callable[[int, int], None] | None = None
    """Called after each non-silent round, with its number and the count of decided nodes."""
    shuffle: int | None = None
    """A seed by which to shuffle the order of each round's tasks, to show that none matters."""
    adversaries: Sequence[Adversary] = ()
    order: Delays | Sequence[tuple[int, int]] = ()
    """Without rounds: each message's latency, or the ends of each of the first deliveries."""
    latencies: Sequence[Sequence[float]] | None = None
    """For the ``delayed`` engine: each link's delay, by sender and port."""
    keep: Callable[[Any], Any] = snapshot
    """What an event holds of a node's state, taken on the spot. A trace abridges it here."""
    hidden: Set[str] = frozenset()
    """Which of ``id``, ``n``, ``max_degree`` and ``id_bound`` no node can read."""
    watch: Watch | None = None
    """Whose steps through their code the recorder is told."""


@attrs.frozen
class Outcome:
    """What the nodes did, before any checker has looked."""

    outputs: Sequence[Any]
    """By node; `UNDECIDED` where there is none."""
    decided_at: Sequence[int | None]
    last_round: int
    phases: list[PhaseCost]
    max_message_bits: int
    reports: dict[str, dict[int, Any]]
    cut_short: bool
    """Whether ``max_rounds`` or ``max_messages`` ended the run."""
    dropped: int = 0
    crashed: Sequence[int] = ()
    virtual_time: float | None = None
    control_messages: int | None = None


def stream_key(seed: int, purpose: str) -> int:
    """The high bits of the seeds of one family of random streams; the low 128 tell them apart."""
    # All keys have one length, because Mersenne Twister can map two lengths to one state.
    digest = hashlib.sha256(f"{purpose} {seed}".encode()).digest()
    return (int.from_bytes(digest[:16]) | 1 << 127) << 128


def assign_ids(
    topology: Topology, scheme: str, seed: int, below: int | None = None
) -> tuple[Sequence[int], Bounds]:
    """IDs by rank, or drawn from ``[0, n³)`` or ``[0, below)`` if ``random``; and exact bounds."""
    n = topology.n
    if scheme != "random":
        return range(n), Bounds(n, topology.max_degree, n)
    rng, below = random.Random(stream_key(seed, "ids")), max(n, below or n**3)
    drawn: dict[int, None] = {}
    while len(drawn) < n:
        drawn[rng.randrange(below)] = None
    return list(drawn), Bounds(n, topology.max_degree, below)
