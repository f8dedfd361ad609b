"""A trace on disk: its header, its result, and the events between them."""

import os
from collections import deque
from collections.abc import Hashable, Iterable, Iterator, Mapping
from itertools import islice
from pathlib import Path
from typing import Any, Self

import attrs

from actors import models
from actors.errors import notify
from actors.topology import Topology
from algorithms.catalogue import catalogue
from algorithms.checkers import Output, Problem, output_of
from roundwise.traces import lines
from roundwise.traces.lines import TraceEntry
from roundwise.traces.selection import (
    RoundSelection,
    one_or_several,
    phase_filter,
    several,
    span_of,
)


@attrs.frozen(eq=False, repr=False)
class TraceFile:
    """What a `Trace` is made of. The modules that answer its questions need no more."""

    path: Path
    header: TraceEntry
    """The run's settings, its graph and its inputs."""
    graph: Topology
    result: TraceEntry | None
    """The last line: the result, or why there is none. None if the file was cut off."""

    @classmethod
    def open(cls, source: str | os.PathLike[str]) -> Self:
        found = lines.read_lines(source)
        header, graph = lines.parse_header(source, next(found, b""))
        result = lines.parse(b"".join(deque(found, maxlen=1)))
        if result is None or result["event"] != "result":
            result = None
            notify(f"{source} is cut off: it ends without a result. Reading it as far as it goes.")
        else:
            try:
                lines.check_result(result)
            except lines.DAMAGE:
                raise lines.damaged(source, "in its last line") from None
        return cls(Path(source).absolute(), header, graph, result)

    def __repr__(self) -> str:
        return f"<Trace of {self.header['algorithm']} on {self.graph.n:,} nodes: {self.status}>"

    def __iter__(self) -> Iterator[TraceEntry]:
        return self.events()

    @property
    def status(self) -> str:
        """The result's status, or ``failed``, ``interrupted`` or ``cut off``."""
        return str(self.result["status"]) if self.result else "cut off"

    @property
    def narrowing(self) -> str:
        """What the recording was narrowed to, in words; empty if it holds everything."""
        recorded = self.header["recorded"]
        parts = [
            f"{key} {', '.join(map(str, recorded[key][:8]))}{', …' * (len(recorded[key]) > 8)}"
            for key in ("nodes", "phases")
            if recorded[key]
        ]
        if recorded["rounds"] != [0, None]:
            parts.append("rounds " + ":".join(str(end or "") for end in recorded["rounds"]))
        if not recorded.get("messages", True):
            parts.append("notes and decisions")
        return "; ".join(parts)

    @property
    def output(self) -> Output:
        """What the outputs name and how they are drawn, for a user's own problem too."""
        return output_of(self.header.get("problem"), self.header.get("own_problem"))

    @property
    def limits(self) -> Mapping[str, Any]:
        """Those that the call and the parameters set; none where an algorithm promises its own."""
        header, name = self.header, self.header["problem"]
        given = header.get("given_problem")
        if name is None or "own_problem" in header:
            return {}
        try:
            if given in (None, name) and ":" not in header["algorithm"]:
                entry = catalogue().get(header["algorithm"])
                if entry and (given is None or str(entry.problem).partition(":")[0] == name):
                    given = None if entry.promise else entry.problem
            return Problem.parse(given, header["params"]).limits if given else {}
        except lines.DAMAGE:
            return {}

    @property
    def model(self) -> models.Model:
        return models.named(self.header["model"])

    @property
    def asynchronous(self) -> bool:
        """Whether the run had no rounds."""
        return "rounds" not in self.model.costs

    @property
    def unit(self) -> str:
        """What an event's ``round`` counts."""
        return self.model.clock.tick

    @property
    def has_steps(self) -> bool:
        return self.header["recorded"].get("steps") is True

    def sources(self) -> dict[str, str]:
        """The text of each file in which a step stands, by its name."""
        marked = (line for line in lines.read_lines(self.path) if b'"source"' in line)
        return {
            entry["file"]: entry["text"]
            for entry in (map(lines.parse, marked) if self.has_steps else ())
            if entry and entry["event"] == "source"
            if type(entry.get("file")) is type(entry.get("text")) is str
        }

    def events(
        self,
        *,
        node: Hashable | list[Hashable] = None,
        round: RoundSelection = None,
        phase: str | Iterable[str] | None = None,
        kind: str | Iterable[str] | None = None,
    ) -> Iterator[TraceEntry]:
        """The events between header and result, as dicts, in order.

        Args:
            node: A label or a list of labels: what these send, receive, note and decide.
            round: ``7``, ``"3:9"`` or ``(3, 9)``, both ends included.
            phase: One or more phases, with those inside them.
            kind: One or more of ``send``, ``note``, ``decide``, ``drop``, ``crash``, ``pulse``,
                ``step``, ``halt``.
        """
        labels = self.graph.labels
        nodes = {labels[v] for v in one_or_several(labels, node)}
        (first, last), kinds, phases = span_of(round), several(kind), several(phase)
        in_phase = phase_filter(phases)

        def chosen() -> Iterator[TraceEntry]:
            for event in self._read():
                if last is not None and event["round"] > last:
                    return
                if (
                    event["round"] >= first
                    and (not kinds or event["event"] in kinds)
                    and (not nodes or any(event[key] in nodes for key in lines.ends(event)))
                    and (not phases or in_phase(str(event.get("phase", ""))))
                ):
                    yield event

        return chosen()

    def _read(self) -> Iterator[TraceEntry]:
        index, round, fields = self.graph.index, 0, self.model.message_fields
        rest = islice(lines.read_lines(self.path), 1, None)
        for number, line in enumerate(rest, 2):
            event = lines.parse(line)
            if event is None and self.result is None and next(rest, None) is None:
                return
            try:
                if event is None:
                    raise ValueError
                if not lines.check_event(event, index, fields):
                    continue
                if event["round"] < round:
                    raise ValueError
            except lines.DAMAGE:
                raise lines.damaged(self.path, f"at line {number}") from None
            round = event["round"]
            yield event
