"""Where a run spent its messages and bits."""

from collections import defaultdict
from collections.abc import Hashable
from typing import Any

import attrs

from actors.records import ByName
from roundwise.traces.reading import TraceFile


@attrs.frozen
class Cost(ByName):
    messages: int
    bits: int
    max_message_bits: int


@attrs.frozen
class Stats(ByName):
    """The cost of the recorded messages, lost ones included."""

    messages: int
    bits: int
    max_message_bits: int
    dropped: int
    rounds: dict[int, Cost]
    """Silent rounds are left out. Without rounds, messages go by their place in a chain."""
    phases: dict[str, Cost]
    edges: dict[tuple[Hashable, Hashable], Cost]
    """Both directions together, the heaviest edge first."""

    def to_json(self) -> dict[str, Any]:
        return dict(self) | {
            "rounds": [{"round": r, **dict(cost)} for r, cost in self.rounds.items()],
            "phases": [{"name": name, **dict(cost)} for name, cost in self.phases.items()],
            "edges": [{"edge": list(edge), **dict(cost)} for edge, cost in self.edges.items()],
        }


def measure(trace: TraceFile) -> Stats:
    index, labels = trace.graph.index, trace.graph.labels
    tallies: list[dict[Any, list[int]]] = [defaultdict(lambda: [0, 0, 0]) for _ in range(3)]
    rounds, phases, edges = tallies
    dropped, by = 0, trace.model.clock.depth_field
    for event in trace.events(kind=("send", "drop")):
        if event["event"] == "drop":
            dropped += 1
            continue
        u, v, bits = index[event["src"]], index[event["dst"]], event["bits"]
        edge = (u, v) if u < v else (v, u)
        for tally in rounds[event[by]], phases[event["phase"]], edges[edge]:
            tally[0] += 1
            tally[1] += bits
            if bits > tally[2]:
                tally[2] = bits
    heaviest = sorted(edges, key=lambda edge: (-edges[edge][1], edge))
    return Stats(
        messages=sum(tally[0] for tally in phases.values()),
        bits=sum(tally[1] for tally in phases.values()),
        max_message_bits=max((tally[2] for tally in phases.values()), default=0),
        dropped=dropped,
        rounds={round: Cost(*tally) for round, tally in sorted(rounds.items())},
        phases={name: Cost(*tally) for name, tally in phases.items()},
        edges={(labels[u], labels[v]): Cost(*edges[u, v]) for u, v in heaviest},
    )
