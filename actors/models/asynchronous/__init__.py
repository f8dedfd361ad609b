"""The asynchronous model: no rounds, and each message takes its own time."""

from collections.abc import Collection
from types import MappingProxyType

from actors.errors import InputError
from actors.job import Job
from actors.models.asynchronous.node import AsynchronousNode
from actors.models.model import Clock, Model
from actors.stepper import Scheduler
from actors.topology import Topology

_NO_ENGINE = "The {} engine does not run the asynchronous model: {}. Drop --engine."
_REFUSALS = {
    "max_rounds": "The asynchronous model takes no max_rounds: it has no rounds. "
    "Use --max-messages.",
    "shuffle": "The asynchronous model takes no shuffle: its nodes act in the order of delivery. "
    "Change the seed, or use explore.",
    "audit": "audit does not take the asynchronous model: without rounds, no radius bounds what a "
    "node may know. Use `roundwise explore`.",
    "engine delayed": _NO_ENGINE.format(
        "delayed", "it makes rounds out of delays, and this model has no rounds"
    ),
    "engine mpi": _NO_ENGINE.format("mpi", "its ranks meet after each round"),
    "engine reference": _NO_ENGINE.format("reference", "it is the definition of a round"),
}


class Asynchronous(Model):
    name, title = "asynchronous", "the asynchronous model"
    node = AsynchronousNode
    default_delay = "uniform:1,10"
    clock = Clock(
        tick="delivery",
        ticks="deliveries",
        at="at",
        at_once="at the start",
        start=("At the start", "From the start"),
        depth="hop",
        depth_total="longest chain",
        depth_field="chain",
        remark="This model has no rounds, so they stand for the longest chain of messages.",
    )
    costs = ("messages", "bits")
    limit_counts = "messages"
    message_fields = ("sent", "sent_at", "time", "chain")
    exclusive = "has no rounds"
    implied_by = MappingProxyType({"synchronizer": "A synchronizer", "explore": "explore"})

    def scheduler(self, job: Job) -> Scheduler:
        from actors.models.asynchronous.scheduler import DeliveryScheduler

        return DeliveryScheduler(job)

    def default_limit(self, graph: Topology) -> int:
        return max(1_000_000, 200 * graph.edge_count)

    def refusals(self) -> dict[str, str]:
        return _REFUSALS

    def check_own_algorithm(self, name: str, uses: Collection[str]) -> None:
        if "synchronizer" in uses:
            raise InputError(f"{name} has no rounds to synchronize. Drop --synchronizer.")

    def conflict(self, needing: str, asked: Model) -> InputError:
        return InputError(
            f"{needing} runs in {self.title}, and {asked.title} has rounds. "
            "Use --model asynchronous; it takes --bandwidth too."
        )

    def unlike(self, stated: Model, uses: Collection[str]) -> str | None:
        if stated.exclusive or "synchronizer" in uses:
            return super().unlike(stated, uses)
        return "needs rounds. Compare its kind with --synchronizer alpha."
