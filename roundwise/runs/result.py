"""What a run gives back."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from functools import cached_property
from typing import Any, Literal

import attrs

from actors.bits.ledger import PhaseCost
from actors.diagnostics.figures import figure
from actors.records import ByName
from actors.runtime.packed import PackedRows
from actors.topology import Topology
from algorithms.checkers import Violation
from roundwise.text.abridging import writable
from roundwise.text.plain import plain

Status = Literal["valid", "invalid", "incomplete", "unchecked"]


@attrs.frozen
class GraphFacts(ByName):
    nodes: int
    edges: int
    max_degree: int
    fingerprint: str


@attrs.frozen
class Shattering(ByName):
    """What Phase I left to Phase II, and how often Phase II had to try again."""

    survivors: int
    components: int
    largest: int
    fallbacks: int


@attrs.frozen(repr=False)
class Result:
    """The settings, costs, verdict and outputs of one run; docs/running.md explains each."""

    algorithm: str
    params: dict[str, Any]
    model: str
    bandwidth: int | None
    seed: int
    ids: str
    version: str
    graph: GraphFacts
    problem: str | None
    status: Status
    violations: list[Violation]
    undecided: list[Hashable]
    cut_short: bool
    rounds: int
    last_round: int
    budget: int | None
    messages: int
    bits: int
    max_message_bits: int
    phases: list[PhaseCost]
    shattering: Shattering | None
    statistics: dict[str, Any]
    outputs: dict[Hashable, Any]
    decided_at: dict[Hashable, int] = attrs.field(metadata={"json": False})
    reports: dict[str, dict[Hashable, Any]] = attrs.field(metadata={"json": False})
    network: dict[str, Any] | None = None
    dropped: int = 0
    crashed: list[Hashable] = attrs.Factory(list)
    virtual_time: float | None = None
    control_messages: int | None = None
    limits: dict[str, float] = attrs.field(factory=dict, metadata={"json": False})
    _naming: tuple[Sequence[Hashable], Sequence[int]] = attrs.field(
        default=((), ()), eq=False, metadata={"json": False}
    )
    doubts: tuple[str, ...] = attrs.field(default=(), metadata={"json": False})
    """Why the graph may not be the one that its file means. In JSON only if there are any."""

    @cached_property
    def ids_by_label(self) -> dict[Hashable, int]:
        """Each node's ID. Empty if the nodes were anonymous."""
        return dict(zip(*self._naming, strict=True))

    @property
    def ok(self) -> bool:
        """Whether the run finished and no checker objected."""
        return self.status in ("valid", "unchecked")

    def to_json(self) -> dict[str, Any]:
        """What ``--json`` prints."""
        names = [f.name for f in attrs.fields(Result) if f.metadata.get("json", True)]
        names += [name for name in ("limits", "doubts") if getattr(self, name)]
        outputs = {label: writable(value) for label, value in self.outputs.items()}
        shown = attrs.evolve(
            self, outputs=outputs, params=writable(self.params), limits=writable(self.limits)
        )
        return {name: plain(getattr(shown, name)) for name in names}

    def __repr__(self) -> str:
        return (
            f"<Result of {self.algorithm} on {self.graph.nodes:,} nodes: {self.status}, "
            f"{self.rounds:,} rounds, {self.messages:,} messages, {figure(self.bits)} bits>"
        )


def with_limits(problem: str, limits: Mapping[str, float]) -> str:
    """As in ``coloring (palette=1000)``."""
    listed = ", ".join(
        f"{name}={figure(value, '') if isinstance(value, int) else value}"
        for name, value in limits.items()
    )
    return f"{problem} ({listed})" if listed else problem


class _OnFirstUse:
    """Stands before a field's slot, which may hold the function that will make its value."""

    def __init__(self, slot: Any) -> None:
        self.slot = slot

    def __get__(self, result: Result | None, owner: type | None = None) -> Any:
        if result is None:
            return self
        if callable(value := self.slot.__get__(result)):
            self.slot.__set__(result, value := value())
        return value

    def __set__(self, result: Result, value: Any) -> None:
        self.slot.__set__(result, value)


for _name in "outputs", "decided_at":
    setattr(Result, _name, _OnFirstUse(getattr(Result, _name)))


def by_label(make: Callable[[], dict[Hashable, Any]], graph: Topology) -> Any:
    """``outputs`` or ``decided_at``. Each outweighs a packed graph, and so waits to be read."""
    return make if isinstance(graph.neighbours, PackedRows) else make()
