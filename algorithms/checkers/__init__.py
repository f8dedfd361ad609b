"""The problems. A checker sees the graph and the outputs, and shares no code with a behaviour."""

import inspect
from collections.abc import Callable, Hashable, Iterator, Mapping
from itertools import islice
from typing import Any

import attrs

from actors.errors import InputError, unknown
from algorithms.checkers import (
    basics,
    colorings,
    decompositions,
    matchings,
    reductions,
    sets,
    sparse,
)
from algorithms.checkers.answer import Answer, Violation

__all__ = ["CHECKERS", "MAX_VIOLATIONS", "Answer", "Problem", "Violation"]

MAX_VIOLATIONS = 1000

CHECKERS: dict[str, Callable[..., Iterator[Violation]]] = {
    "mis": sets.mis,
    "matching": matchings.matching,
    "coloring": colorings.coloring,
    "list-coloring": colorings.list_coloring,
    "proper-coloring": colorings.proper_coloring,
    "ruling-set": sets.ruling_set,
    "decomposition": decompositions.decomposition,
    "independent-set": reductions.independent_set,
    "partial-matching": reductions.partial_matching,
    "h-partition": sparse.h_partition,
    "forests": sparse.forests,
    "defective-coloring": sparse.defective_coloring,
    "arbdefective-coloring": sparse.arbdefective_coloring,
    "bfs": basics.bfs,
    "leader": basics.leader,
}


@attrs.frozen
class Problem:
    """A checker by name, with the limits that it holds the outputs to."""

    name: str
    limits: Mapping[str, Any] = attrs.Factory(dict)

    @classmethod
    def parse(cls, text: str, params: Mapping[str, Any] | None = None) -> "Problem":
        """Read ``ruling-set`` or ``ruling-set:alpha=3,beta=4``.

        A limit that the text omits is taken from the parameter of the same name, if there is one.
        """
        name, _, given = str(text).replace("colouring", "coloring").partition(":")
        if name not in CHECKERS:
            raise unknown("problem", name, CHECKERS)
        known = [
            key
            for key in inspect.signature(CHECKERS[name]).parameters
            if key not in ("answer", "among")
        ]
        limits = {k: v for k, v in (params or {}).items() if k in known and type(v) is int}
        for part in filter(None, given.split(",")):
            key, _, value = part.strip().partition("=")
            if key not in known:
                raise unknown(f"limit of {name}", key, known)
            if not value.isdecimal() or len(value) > 100:
                raise InputError(f"The limit {key} must be a whole number, as in {name}:{key}=3.")
            limits[key] = int(value)
        return cls(name, limits)

    def check(self, answer: Answer) -> list[Violation]:
        """The first `MAX_VIOLATIONS` violations."""
        return list(islice(CHECKERS[self.name](answer, **self.limits), MAX_VIOLATIONS))

    def with_labels(self, answer: Answer) -> dict[Hashable, Any]:
        """The outputs by label. Where an output is a node's ID, it becomes that node's label."""
        labels = answer.graph.labels

        def relabel(id: Any) -> Any:
            return id if (v := answer.named_by(id)) is None else labels[v]

        def named(output: Any) -> Any:
            if self.name in ("matching", "partial-matching", "leader"):
                return relabel(output)
            if not isinstance(output, list | tuple):
                return output
            ids = len(output) if self.name == "forests" else 1
            return [*map(relabel, output[:ids]), *output[ids:]]

        if self.name in ("matching", "partial-matching", "leader", "decomposition", "forests"):
            return {labels[v]: named(output) for v, output in answer.decided()}
        return {labels[v]: output for v, output in answer.decided()}
