"""A trace cut into frames, one for each round in which something happened."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable
from functools import cached_property
from itertools import groupby
from operator import itemgetter
from typing import TYPE_CHECKING, Any

from algorithms.checkers import Drawing
from roundwise.runs.result import with_limits
from roundwise.text.abridging import spell
from roundwise.traces import Trace
from roundwise.traces.lines import STEPS, TraceEntry
from roundwise.traces.values import label_of
from roundwise.viewer.edges import NOTE, EdgeLabels
from roundwise.viewer.frames import (
    CLUSTER,
    CRASH,
    FIRST_NOTE,
    FLAG,
    OUTPUT,
    PARTNER,
    SEND_WIDTH,
    Caps,
    Frame,
    drawable,
)
from roundwise.viewer.layout import layout, places_of
from roundwise.viewer.steps import StepTable
from roundwise.viewer.stress_sgd import Places
from roundwise.viewer.styles import (
    ON_EDGES,
    UNDECIDED,
    Scale,
    cluster_colors,
    kind_of,
    output_scale,
    value_scale,
)

if TYPE_CHECKING:
    from roundwise.viewer.stress import Points

_ENDLESS = 10**309
"""Infinite to JavaScript, and still short enough for Python to write."""


class Animation:
    """What the page and the plots draw. Nodes are indices into ``graph``, the part that fits."""

    def __init__(self, trace: Trace, caps: Caps | None = None) -> None:
        self.trace, self.caps = trace, caps or Caps()
        self.problem = with_limits(trace.header["problem"] or "", trace.limits) or None
        self.graph, kept = drawable(trace.graph, self.caps)
        self.ids: list[int] = [trace.header["graph"]["ids"][v] for v in kept]
        self.frames = [Frame(0, undecided=trace.graph.n)]
        self.texts: dict[str, int] = {}
        self.kinds: dict[str, int] = {}
        self.keys: dict[str, int] = {}
        self.remarks: list[str] = []
        self.undated: list[int] = []  # Nodes whose output is known only from the result.
        self.anonymous = trace.header.get("ids") == "none"
        self.edges = EdgeLabels(trace.graph, self.graph, kept, trace.output)
        self.steps = StepTable(self._text)
        self.steps_end: int | None = None  # The first frame whose steps did not all fit.
        self._output = trace.output
        self._by_id = {id: v for v, id in enumerate(self.ids)}
        self._values: dict[int, dict[int, Any]] = defaultdict(dict)
        self._flags: dict[int, dict[str, Any]] = defaultdict(dict)
        self._clusters: dict[str, int] = {}
        self._cluster_of: dict[int, int] = {}
        self._borders: dict[int, set[int]] = defaultdict(set)
        self._clocks: dict[int, float] = {}
        self._settled: set[Hashable] = set()
        self._messages = self._changes = self._characters = self._step_count = 0
        self._silenced = not self.caps.messages
        if self.graph is not trace.graph:
            self.remarks.append(
                f"Only {self.graph.n:,} of the {trace.graph.n:,} nodes are drawn, with the edges "
                "and messages between them. The totals are those of the whole graph."
            )
        if trace.narrowing and self.caps.messages:
            self.remarks.append(f"The trace holds only {trace.narrowing}.")
        self._read()
        self._conclude()

    def scales(self) -> dict[int, Scale]:
        """The ways to colour nodes, by key: by their outputs, or by any note."""
        notes = {key: value_scale(name, self._values[key]) for name, key in self.keys.items()}
        return {OUTPUT: output_scale(self._output, self._values[OUTPUT])} | notes

    @cached_property
    def points(self) -> "Points":
        return layout(self.graph)

    @cached_property
    def places(self) -> Places:
        """The same without numpy."""
        return places_of(self.graph)

    def cluster_colors(self) -> dict[int, int]:
        return cluster_colors(self._borders)

    def violations(self) -> list[TraceEntry]:
        found = (self.trace.result or {}).get("violations", ())
        return [violation | {"nodes": self.indices(violation["nodes"])} for violation in found]

    def indices(self, stored: Iterable[Any]) -> list[int]:
        """Those of these labels that are drawn."""
        index = self.graph.index
        return [index[label] for label in map(label_of, stored) if label in index]

    def _read(self) -> None:
        for round, events in groupby(self.trace, itemgetter("round")):
            if len(self.frames) >= self.caps.frames or self._changes >= self.caps.changes:
                units = self.trace.model.clock.ticks.title()
                self.remarks.append(f"{units} from {round:,} on are left out, but for the outputs.")
                return
            frame = Frame(round) if round else self.frames[0]
            if self._fill(frame, events) and round:
                self.frames.append(frame)

    def _fill(self, frame: Frame, events: Iterable[TraceEntry]) -> bool:
        """Returns whether anything happened, beyond the passing of time."""
        index, happened = self.graph.index, False
        phases: Counter[str] = Counter()
        places: dict[tuple[int, int], int] = {}
        payload: Any = object()
        text = kind = 0
        for event in events:
            what = event["event"]
            if what in STEPS and not self._step(frame, event):
                continue
            happened |= what != "pulse"
            if what in ("send", "drop"):
                u, v = index.get(event["src"]), index.get(event["dst"])
                if what == "drop":
                    frame.lost += 1
                    if (u, v) in places:
                        frame.sends[places[u, v] + SEND_WIDTH - 1] = 1  # type: ignore[index]
                    continue
                frame.messages += 1
                bits = min(event["bits"], _ENDLESS)
                frame.bits += bits
                frame.largest = max(frame.largest, bits)
                phases[event["phase"]] += 1
                if u is None or v is None or not self._has_room(frame):
                    continue
                if repr(event["payload"]) != payload:
                    payload = repr(event["payload"])
                    text, kind = self._text(spell(event["payload"])), self._kind(event["payload"])
                places[u, v] = len(frame.sends)
                frame.sends += u, v, bits, text, kind, 0
                if "sent" in self.trace.model.message_fields:
                    frame.transits += event["sent"], event["time"]
                if self._clocks and u in self._clocks:
                    frame.departures[u] = self._clocks[u]
            else:
                if event.get("phase", "main") != "main" and not frame.messages:
                    phases[str(event["phase"])] += 1
                self._apply(frame, event)
        if frame.round:
            frame.phase = phases.most_common(1)[0][0] if phases else self.frames[-1].phase
        frame.undecided = self.trace.graph.n - len(self._settled)
        return happened

    def _has_room(self, frame: Frame) -> bool:
        self._messages += 1
        full = self._messages > self.caps.messages or self._characters > self.caps.characters
        if full and not self._silenced:
            self._silenced = True
            self.remarks.append(
                f"Messages after the first {self._messages - 1:,}, from {self.trace.unit} "
                f"{frame.round:,} on, are counted but not shown. Narrow the trace to see them."
            )
        return not full

    def _step(self, frame: Frame, event: TraceEntry) -> bool:
        """Returns whether it is shown."""
        v, caps = self.graph.index.get(event["node"]), self.caps
        if v is None or not caps.steps or self.steps_end is not None:
            return False
        self._step_count += 1
        if self._step_count > caps.steps or self._characters > caps.characters // 2:
            self.steps_end = len(self.frames) if frame.round else 0
            self.remarks.append(
                f"Steps from {self.trace.unit} {frame.round:,} on are left out. "
                "Narrow the trace to see them."
            )
            return False
        frame.steps += v, self.steps.add(event)
        return True

    def _apply(self, frame: Frame, event: TraceEntry) -> None:
        what, v = event["event"], self.graph.index.get(event["node"])
        if what in ("decide", "crash"):
            self._settled.add(event["node"])
        if v is None:
            return
        if what == "pulse":
            frame.arrivals[v] = self._clocks[v] = event["time"]
        elif what == "crash":
            self._change(frame, v, CRASH, 1)
        elif what == "decide":
            self._decide(frame, v, event["value"])
        elif what == "note":
            for name, value in event["state"].items():
                self._note(frame, v, name, value)

    def _decide(self, frame: Frame, v: int, value: Any) -> None:
        shown = spell(value)
        if self._output.drawing is Drawing.PARTNER and type(value) is int:
            shown = f"matched to ID {value}"
            if (u := self._by_id.get(value)) is not None:
                shown = f"matched to {self.graph.labels[u]}"
                self._change(frame, v, PARTNER, u)
        elif self._output.drawing is Drawing.PORT:
            for u in self.edges.named(v, value):
                shown = f"port {value}, matched to {self.graph.labels[u]}"
                self._change(frame, v, PARTNER, u)
        elif self._output.drawing in ON_EDGES:
            self.edges.label(v, value)
        elif self._output.drawing is Drawing.CLUSTER and isinstance(value, list) and value:
            self._join(frame, v, value[0])
        self._show(frame, v, OUTPUT, shown, value)

    def _note(self, frame: Frame, v: int, name: str, value: Any) -> None:
        if name in UNDECIDED:
            flags = self._flags[v]
            flags[name] = value
            flag = max((i for i, key in enumerate(UNDECIDED) if flags.get(key)), default=0)
            self._change(frame, v, FLAG, flag)
        elif name == "cluster":
            self._join(frame, v, value)
        if name not in self.keys and len(self.keys) >= self.caps.note_keys:
            self._remark_once(f"Only the first {len(self.keys)} kinds of note are shown.")
            return
        key = self.keys.setdefault(name, FIRST_NOTE + len(self.keys))
        if self._characters > 2 * self.caps.characters and isinstance(value, list | dict | str):
            self._remark_once("Long notes are left out once they fill the page.")
            value = "…"
        self._show(frame, v, key, spell(value), value)
        if name == NOTE and self._output.drawing in ON_EDGES:
            self.edges.label(v, value, self._text(spell(value)))

    def _join(self, frame: Frame, v: int, cluster: Any) -> None:
        """A cluster goes by its centre's index; one without a centre, by a number past those."""
        number = self._by_id.get(cluster) if type(cluster) is int else None
        if number is None:
            number = self._clusters.setdefault(spell(cluster), self.graph.n + len(self._clusters))
        self._change(frame, v, CLUSTER, -1 if cluster is None else number)
        self._cluster_of[v] = number
        beside = {self._cluster_of.get(u, number) for u in self.graph.neighbours[v]}
        self._borders[number] |= beside
        for other in beside:
            self._borders[other].add(number)

    def _conclude(self) -> None:
        """Take from the result the outputs whose events are missing."""
        result, labels = self.trace.result or {}, self.trace.graph.labels
        outputs = result.get("outputs", {})
        missing = [x for x in labels if x not in self._settled and str(x) in outputs]
        if not missing:
            return
        frame = self.frames[-1]
        if (last := result.get("last_round", 0)) > frame.round:
            frame = Frame(last, frame.phase)
            self.frames.append(frame)
        frame.undecided = len(labels) - len(self._settled) - len(missing)
        ids = dict(zip(map(str, labels), self.trace.header["graph"]["ids"], strict=True))

        def as_id(data: Any) -> Any:
            return data if data is None else ids.get(str(label_of(data)), data)

        for label in missing:
            if (v := self.graph.index.get(label)) is not None:
                output = self._output.nodes(outputs[str(label)], as_id)
                self._decide(frame, v, self.edges.with_ports(v, output))
                self.undated.append(v)
        if self.caps.messages:
            self.remarks.append("Outputs that the rounds shown do not hold appear at the end.")

    def _show(self, frame: Frame, v: int, key: int, shown: str, value: Any) -> None:
        text = self._text(shown)
        self._values[key][text] = value
        self._change(frame, v, key, text)

    def _change(self, frame: Frame, v: int, key: int, value: int) -> None:
        frame.changes += v, key, value
        self._changes += 1

    def _text(self, text: str) -> int:
        if text not in self.texts:
            self.texts[text] = len(self.texts)
            self._characters += len(text)
        return self.texts[text]

    def _kind(self, payload: Any) -> int:
        name = kind_of(payload)
        if name not in self.kinds and len(self.kinds) >= 40:
            name = "other"
        return self.kinds.setdefault(name, len(self.kinds))

    def _remark_once(self, remark: str) -> None:
        if remark not in self.remarks:
            self.remarks.append(remark)
