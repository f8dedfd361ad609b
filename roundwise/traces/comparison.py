"""Where two runs part."""

from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

import attrs

from actors.records import ByName
from roundwise.traces.lines import STEPS, TraceEntry
from roundwise.traces.reading import TraceFile

_NOT_SETTINGS = ("event", "format", "graph")
_OUTCOME = "event status error round at rounds last_round messages bits"


@attrs.frozen
class Difference(ByName):
    """The first entries that differ. A side is None if its trace has ended there."""

    position: int
    """How many events before them are the same."""
    left: TraceEntry | None
    right: TraceEntry | None


def changed_settings(left: TraceFile, right: TraceFile) -> dict[str, tuple[Any, Any]]:
    a, b = left.header, right.header
    keys = [key for key in a | b if key not in _NOT_SETTINGS]
    return {key: (a.get(key), b.get(key)) for key in keys if a.get(key) != b.get(key)}


def compare(left: TraceFile, right: TraceFile) -> Difference | None:
    """Compare the graphs, the events and the outcomes. Settings alone make no difference."""
    graphs = [(list(t.graph.labels), t.graph.fingerprint) for t in (left, right)]
    if graphs[0] != graphs[1]:
        return Difference(0, *({"event": "header", **t.graph.summary()} for t in (left, right)))
    # Virtual time can be compared only if both runs had it.
    timed = all(map(has_delays, (left, right)))
    for position, (a, b) in enumerate(zip_longest(_course(left, timed), _course(right, timed))):
        if repr(a) != repr(b):  # As == would take True for 1.
            return Difference(position, a, b)
    return None


def has_delays(trace: TraceFile) -> bool:
    network = trace.header.get("network")
    return isinstance(network, dict) and network.get("delay") is not None


def _course(trace: TraceFile, timed: bool) -> Iterator[TraceEntry]:
    # Steps tell of the code, and other code may make the same run.
    ignored = STEPS if timed else (*STEPS, "pulse")
    yield from (event for event in trace if event["event"] not in ignored)
    if trace.result:
        # Only a narrowed trace has outputs that its events have not told already.
        keys = _OUTCOME.split() + ["outputs"] * bool(trace.narrowing)
        yield {key: trace.result[key] for key in keys if key in trace.result}
