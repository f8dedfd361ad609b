"""The questions that a trace answers."""

import os
from collections.abc import Hashable, Mapping
from typing import Any, TypeAlias

import attrs

from actors import Behaviour
from actors.errors import InputError
from algorithms.catalogue import Algorithm
from roundwise.runs.problems import CheckFunction
from roundwise.traces.causes import Explanation, explain
from roundwise.traces.comparison import Difference, compare
from roundwise.traces.messages import message_rows, save_csv
from roundwise.traces.reading import TraceFile
from roundwise.traces.replay import replay
from roundwise.traces.statistics import Stats, measure
from roundwise.traces.steps import NodeState, state_of

TraceSource: TypeAlias = "Trace | str | os.PathLike[str]"


@attrs.frozen(eq=False, repr=False)
class Trace(TraceFile):
    """A recorded run. Its events stay on disk, and are read anew for each question."""

    def stats(self) -> Stats:
        """The cost by round, by phase and by edge."""
        return measure(self)

    def why(self, node: Hashable, depth: int | None = 6) -> Explanation:
        """The last ``depth`` links of a chain of messages that ends in this node's decision."""
        return explain(self, node, depth)

    def state(self, node: Hashable, round: int | None = None) -> NodeState:
        """A node's stack and variables after a round, or at its end. The trace needs steps."""
        return state_of(self, node, round)

    def messages(self) -> list[dict[str, Any]]:
        """A row for each message, as ``pandas.DataFrame`` takes them."""
        return list(message_rows(self))

    def to_csv(self, path: str | os.PathLike[str]) -> None:
        """Save those rows. A payload that is a record or a list is written as JSON."""
        save_csv(self, path)

    def diff(self, other: TraceSource) -> Difference | None:
        """Where this run and the other part, or None if they never do."""
        return compare(self, read_trace(other))

    def replay(
        self,
        algorithm: str | Algorithm | Behaviour | None = None,
        *,
        params: Mapping[str, Any] | None = None,
        inputs: Mapping[Any, Any] | None = None,
        problem: str | CheckFunction | None = None,
    ) -> Difference | None:
        """Run it again; None means that it went the same way.

        Only algorithms of the catalogue are found by the trace's word. Pass any other as
        ``algorithm``, and ``params`` or ``inputs`` if they held objects that JSON cannot.
        Your own checker runs only if you pass it as ``problem``.
        """
        return replay(self, algorithm, params, inputs, problem)


def read_trace(source: TraceSource) -> Trace:
    """Open a trace, plain or gzipped. One that was cut off opens with a notice."""
    if isinstance(source, Trace):
        return source
    if not isinstance(source, str | os.PathLike):
        raise InputError(
            f"Expected a trace or its file name, not a {type(source).__name__}. "
            'Record one with run(..., trace="run.jsonl").'
        )
    return Trace.open(source)
