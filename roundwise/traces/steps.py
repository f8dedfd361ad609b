"""Where a node stood in its code: its stack and variables, and the lines that sent and decided."""

from collections.abc import Hashable, Mapping
from typing import Any

import attrs

from actors.errors import InputError
from actors.records import ByName
from roundwise.traces.lines import STEPS, TraceEntry
from roundwise.traces.reading import TraceFile
from roundwise.traces.selection import find_nodes
from roundwise.traces.values import label_of


@attrs.frozen
class NodeState(ByName):
    """A node once ``round`` rounds were complete."""

    node: Hashable
    round: int
    status: str
    """``waiting``, ``returned``, ``failed`` or ``crashed``."""
    since: int
    """The round of its last step."""
    stack: list[TraceEntry]
    """The outermost call first. Each has a ``function``, ``file``, ``line``, the line's ``text``,
    its ``locals``, and the names of those that the last step ``changed``."""

    def to_json(self) -> dict[str, Any]:
        return dict(self)


class Listing:
    """The lines of a trace's source files."""

    def __init__(self, sources: Mapping[str, str]) -> None:
        self.lines = {file: text.split("\n") for file, text in sources.items()}

    def quote(self, place: TraceEntry) -> TraceEntry:
        file, line = place["file"], place["line"]
        text = "".join(self.lines.get(file, [])[line - 1 : line]).strip()
        return {"file": file, "line": line, "text": text}

    def annotate(self, event: TraceEntry, step: TraceEntry | None, round: int) -> None:
        """Give a ``send`` or a ``decide`` its ``code``, if this is the step of that round."""
        if step is None or step["round"] != round:
            return
        if event["event"] == "decide":
            places = [step["decided"]] if "decided" in step else []
        else:
            places = [at for at in step.get("sent", ()) if event["dst"] in map(label_of, at["to"])]
        if places := places or step["stack"][-1:]:
            event["code"] = self.quote(places[0])


def state_of(trace: TraceFile, node: Hashable, round: int | None) -> NodeState:
    if not trace.has_steps:
        raise InputError(
            f"{trace.path.name} holds no steps. Record the run again with --steps, or with "
            "TraceOptions(path, steps=True)."
        )
    if round is not None and (type(round) is not int or round < 0):
        raise InputError(f"The round must be a whole number from 0 up, not {round!r}.")
    label = trace.graph.labels[find_nodes(trace.graph.labels, [node])[0]]
    before = last = crash = None
    for event in trace.events(node=[label], round=(0, round), kind=(*STEPS, "crash")):
        if event["event"] == "crash":
            crash = event
        else:
            before, last = last, event
    if last is None:
        why = f"It holds only {trace.narrowing}." if trace.narrowing else "It never ran."
        by = "" if round is None else f" up to round {round}"
        raise InputError(f"The trace has no step of node {label}{by}. {why}")
    status = "failed" if "error" in last else "returned" if last["event"] == "halt" else "waiting"
    if crash and status == "waiting":
        status = "crashed"
    listing, earlier = Listing(trace.sources()), before["stack"] if before else []
    stack = [
        call | listing.quote(call) | {"changed": _changed(call, earlier[depth : depth + 1])}
        for depth, call in enumerate(last["stack"])
    ]
    return NodeState(
        label, (crash or last)["round"] if round is None else round, status, last["round"], stack
    )


def _changed(call: TraceEntry, earlier: list[TraceEntry]) -> list[str]:
    old = earlier[0]["locals"] if earlier and earlier[0]["function"] == call["function"] else {}
    # By their text, as == would take True for 1.
    return [k for k, value in call["locals"].items() if k not in old or repr(old[k]) != repr(value)]
