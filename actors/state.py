"""What the actors of one run write to. Nothing in it flows back to a behaviour."""

from typing import Any

from actors.bits.ledger import Ledger
from actors.bits.meter import Meter
from actors.bounds import PartlyKnown
from actors.diagnostics import mistakes
from actors.errors import ModelError
from actors.events import Event
from actors.job import Job, stream_key
from actors.runtime.random_streams import RandomStreams


class RunState:
    """Nodes are indices into the topology."""

    def __init__(self, job: Job) -> None:
        self.job = job
        self.known = PartlyKnown.of(job.bounds, job.hidden)
        self.anonymous = "id" in job.hidden
        self.streams = RandomStreams(stream_key(job.seed, "node"), job.ids)
        self.meter, self.ledger = Meter(), Ledger()
        self.decided = 0
        self.events: list[Event] | None = [] if job.recorder else None
        self.reports: dict[str, dict[int, Any]] = {}
        self.failures: dict[int, BaseException] = {}
        self.stepping: Any = None
        """The actor whose step is under way."""

    def too_large(self, v: int, port: int, message: Any, bits: int) -> ModelError | None:
        """The error, if the message exceeds the bandwidth."""
        job, labels = self.job, self.job.topology.labels
        if job.bandwidth is None or bits <= job.bandwidth:
            return None
        edge = f"{labels[v]} -> {labels[job.topology.neighbours[v][port]]} (port {port})"
        return mistakes.too_large(message, bits, edge, job.bandwidth, job.model.node._ADVICE)
