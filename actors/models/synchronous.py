"""What all models with rounds share."""

from actors.actor import ActorNode
from actors.job import Job
from actors.models.model import Clock, Model
from actors.synchronizer import Synchronizer
from actors.topology import Topology


class Synchronous(Model):
    node = ActorNode
    clock = Clock(
        tick="round",
        ticks="rounds",
        at="in",
        at_once="in this round",
        depth="round",
        depth_total="rounds",
        depth_field="round",
    )
    costs = ("rounds", "messages", "bits")
    limit_counts = "non-silent rounds"

    def scheduler(self, job: Job) -> Synchronizer:
        return Synchronizer(job)

    def default_limit(self, graph: Topology) -> int:
        return max(100_000, 10 * graph.n)

    def refusals(self) -> dict[str, str]:
        return {
            "max_messages": "A run with rounds takes no max_messages. Add --model asynchronous.",
            "schedule": "A run with rounds takes no schedule. Add --model asynchronous.",
            "explore": f"{self.title} has one order of delivery. Drop --model, and keep "
            "--bandwidth.",
        }
