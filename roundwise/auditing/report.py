"""What an audit gives back."""

from collections.abc import Hashable
from typing import Any, Literal

import attrs

from actors.records import ByName
from roundwise.runs.result import GraphFacts
from roundwise.text.plain import plain

LabelledEdge = tuple[Hashable, Hashable]

SHOWN_EDGES = 20


@attrs.frozen
class Decision(ByName):
    """A node's output, as JSON holds it, and when it was fixed. ``round`` is None for never."""

    output: Any = None
    round: int | None = None

    def __str__(self) -> str:
        if self.round is None:
            return "had no output"
        shown = repr(self.output)
        return f"decided {shown[:77] + '...' if len(shown) > 80 else shown} in round {self.round:,}"


@attrs.frozen
class Witness(ByName):
    """A node that decided otherwise in a rerun that it could not have told from the first run."""

    test: str
    node: Hashable
    expected: Decision
    found: Decision
    rerun: str
    """How the rerun differed."""
    cause: str
    """The likely mistake, and its remedy."""
    removed_edges: list[LabelledEdge] = attrs.Factory(list)
    added_edges: list[LabelledEdge] = attrs.Factory(list)
    """The first `SHOWN_EDGES` of each, if the graph was changed."""

    def __str__(self) -> str:
        again = "still " if self.found == self.expected else ""
        lines = [f"Node {self.node} {self.expected}.", f"{self.rerun}, it {again}{self.found}."]
        for name, edges in ("removed", self.removed_edges), ("added", self.added_edges):
            if edges:
                shown = ", ".join(f"{a}-{b}" for a, b in edges[:6])
                lines.append(f"  edges {name}: {shown}{', ...' if len(edges) > 6 else ''}")
        return "\n".join([*lines, self.cause])


@attrs.frozen
class Sample(ByName):
    """One node that was looked at closely."""

    node: Hashable
    radius: int
    """The round in which it decided."""
    covered: bool
    """Whether that radius left nothing in the graph to change."""
    tests: list[str]
    """The tests that it passed."""


@attrs.frozen
class Audit:
    """The verdict of `roundwise.audit`; docs/audit.md explains each field."""

    algorithm: str
    graph: GraphFacts
    seed: int
    version: str
    status: Literal["passed", "failed", "untested"]
    witness: Witness | None
    reruns: int
    samples: list[Sample]
    remarks: list[str]

    @property
    def ok(self) -> bool:
        """Whether no rerun differed."""
        return self.witness is None

    def to_json(self) -> dict[str, Any]:
        """What ``--json`` prints."""
        return dict(plain(self))
