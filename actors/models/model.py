"""The five questions that a model answers."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping
from typing import ClassVar

import attrs

from actors.actor import ActorNode
from actors.bounds import Bounds
from actors.errors import InputError
from actors.job import Job
from actors.stepper import Scheduler
from actors.topology import Topology


@attrs.frozen(kw_only=True)
class Clock:
    """How a model tells the time, and in which words."""

    tick: str
    """What the ``round`` of an event or of an error counts."""
    ticks: str
    at: str
    """The preposition before a tick."""
    at_once: str
    """When several nodes can fail together."""
    start: tuple[str, str] | None = None
    """The words for during and after tick 0, if those are special."""
    depth: str
    """What ``Result.rounds``, and a phase's first and last round, count."""
    depth_total: str
    """The heading of ``Result.rounds``."""
    depth_field: str
    """The field of a traced message that holds its depth."""
    remark: str = ""
    """What a table with a column of rounds should say of it."""

    def during(self, tick: int) -> str:
        return self.start[0] if self.start and not tick else f"{self.at.title()} {self.tick} {tick}"

    def after(self, tick: int) -> str:
        return self.start[1] if self.start and not tick else f"After {self.tick} {tick}"


class Model(ABC):
    """The rules of one model of computation. A new one is a subclass, listed in `MODELS`."""

    name: ClassVar[str]
    """As in ``model=``."""
    title: ClassVar[str]
    """As in a sentence."""

    # 1. What may a node call?

    node: ClassVar[type[ActorNode]]

    # 2. What may a message be? Any value, within the bandwidth and what `node` refuses.

    def default_bandwidth(self, graph: Topology, bounds: Bounds) -> int | None:
        """In bits, for a run that sets none."""
        return None

    # 3. Who hears it?

    def network(self, graph: Topology) -> Topology:
        """The links: what is sent on a port reaches the node behind it. Checkers get ``graph``."""
        return graph

    # 4. When does a node wake?

    @abstractmethod
    def scheduler(self, job: Job) -> Scheduler: ...

    default_delay: ClassVar[str | None] = None
    """Set if each message has a latency of its own, and so each run a virtual time."""

    # 5. Which costs are reported?

    clock: ClassVar[Clock]
    costs: ClassVar[tuple[str, ...]]
    """The totals of a result that are costs in this model. The first is the one with a limit."""
    limit_counts: ClassVar[str]
    """What that limit counts, exactly."""
    message_fields: ClassVar[tuple[str, ...]] = ()
    """What a trace holds of a message beside its round, ends, size, phase and payload."""

    @property
    def limit(self) -> str:
        """The setting, and the field of a `Job`, that ends an endless run."""
        return f"max_{self.costs[0]}"

    @abstractmethod
    def default_limit(self, graph: Topology) -> int: ...

    def spent(self, job: Job) -> str:
        """What a run has used up when the limit ends it."""
        return f"{getattr(job, self.limit):,} {self.limit_counts}"

    # What goes with it.

    exclusive: ClassVar[str] = ""
    """If an algorithm that is stated for it runs in no other model: why, after its name."""
    implied_by: ClassVar[Mapping[str, str]] = {}
    """The settings and commands that only it has, each as the subject of a sentence."""

    @abstractmethod
    def refusals(self) -> dict[str, str]:
        """The error for each setting, command or ``engine NAME`` that it does not go with."""

    def takes(self, feature: str) -> bool:
        return feature not in self.refusals()

    def check(self, *features: str) -> None:
        refusals = self.refusals()
        for feature in features:
            if feature in refusals:
                raise InputError(refusals[feature])

    def check_own_algorithm(self, name: str, uses: Collection[str]) -> None:  # noqa: B027
        """Refuse what an algorithm that is stated for this model cannot use."""

    def conflict(self, needing: str, asked: "Model") -> InputError:
        """For a run that asks for another model than this one, which it needs."""
        return InputError(
            f"{needing} runs in {self.title}, and not in {asked.title}. Use --model {self.name}."
        )

    def unlike(self, stated: "Model", uses: Collection[str]) -> str | None:
        """Why an algorithm of the ``stated`` model cannot be ranked among runs in this one."""
        if stated.exclusive and stated is not self:
            return f"{stated.exclusive}. Compare its kind with --model {stated.name}."
        return None
