"""What a checker looks at, and what it says."""

import operator
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence, Set
from functools import cached_property
from typing import Any

import attrs

from actors import UNDECIDED
from actors.records import ByName
from actors.runtime.nesting import quotable
from actors.topology import Topology

TOLERANCE = 1e-9
"""The relative error allowed where floats are added or multiplied."""


def _listed(nodes: Iterable[Hashable]) -> tuple[Hashable, ...]:
    return (nodes,) if isinstance(nodes, str | int) else tuple(nodes)


@attrs.frozen
class Violation(ByName):
    """One broken property, and the labels of the nodes at which it breaks."""

    rule: str
    nodes: tuple[Hashable, ...] = attrs.field(converter=_listed)
    message: str


@attrs.frozen(eq=False)
class Answer:
    """A graph and its nodes' outputs, all by index.

    A node without an output gets the benefit of the doubt: checkers report only what no later
    decision could mend.
    """

    graph: Topology
    ids: Sequence[int]
    outputs: Sequence[Any]
    inputs: Mapping[int, Any] = attrs.Factory(dict)
    crashed: Set[int] = frozenset()
    intact: Topology | None = None
    """The graph before the crashes, whose degrees still set the palettes and ports."""

    def without(self, crashed: Set[int]) -> "Answer":
        """The survivors' answer: crashed nodes lose their edges."""
        if not crashed:
            return self
        rows = [
            () if v in crashed else tuple(u for u in row if u not in crashed)
            for v, row in enumerate(self.graph.neighbours)
        ]
        survivors = self.graph.with_rows(rows)
        return attrs.evolve(self, graph=survivors, crashed=crashed, intact=self.graph)

    @property
    def ported(self) -> Topology:
        """The graph as the nodes were given it. Its rows are by port, whoever has crashed."""
        return self.intact or self.graph

    def behind(self, v: int, output: Any) -> int | None:
        """The neighbour behind this port of v, if it is a port."""
        row = self.ported.neighbours[v]
        return row[output] if is_integer(output) and 0 <= output < len(row) else None

    def weighted_edges(self) -> list[tuple[float, int, int]]:
        """Each edge once, after its weight, which is 1 in a run without weights."""
        weights = self.graph.weights
        return [
            (weights[v][p] if weights else 1, v, u)
            for v, row in enumerate(self.graph.neighbours)
            for p, u in enumerate(row)
            if v < u
        ]

    @cached_property
    def by_id(self) -> dict[int, int]:
        return {id: v for v, id in enumerate(self.ids)}

    def named_by(self, output: Any) -> int | None:
        """The node whose ID this output is, if it is one."""
        if not is_integer(output):
            return None
        if isinstance(self.ids, range):  # It needs no table.
            named = operator.index(output)
            return self.ids.index(named) if named in self.ids else None
        return self.by_id.get(output)

    def decided(self) -> Iterator[tuple[int, Any]]:
        return ((v, output) for v, output in enumerate(self.outputs) if output is not UNDECIDED)

    @cached_property
    def complete(self) -> bool:
        """Whether all surviving nodes have an output."""
        return sum(1 for _ in self.decided()) + len(self.crashed) == self.graph.n

    def violation(self, rule: str, nodes: Iterable[int], template: str, **facts: Any) -> Violation:
        """``{0}``, ``{1}``... in the template are the nodes' labels."""
        labels = tuple(self.graph.labels[v] for v in nodes)
        facts = {name: quotable(fact) for name, fact in facts.items()}
        return Violation(rule, labels, template.format(*labels, **facts))


def is_integer(value: Any) -> bool:
    return type(value) is int or (
        hasattr(value, "__index__")
        and not hasattr(value, "__len__")
        and not isinstance(value, bool)
    )
