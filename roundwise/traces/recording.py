"""Write a run's events as they happen. docs/trace-format.md describes the format."""

import os
import sys
from collections.abc import Callable, Hashable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import Any

import attrs

from actors.errors import InputError, ModelError
from actors.events import Crash, Decide, Delivery, Drop, Event, Note, PulseTime, Send, Step, Watch
from roundwise.files import spare
from roundwise.runs.plan import Plan
from roundwise.runs.result import Result
from roundwise.runs.settings import ID_SCHEMES
from roundwise.text.abridging import Abridger
from roundwise.traces.graph import stored_graph
from roundwise.traces.renderers import Console, JsonLines
from roundwise.traces.selection import RoundSpan, find_nodes, phase_filter, several, span_of
from roundwise.traces.sink import Sink
from roundwise.traces.sources import SourceFiles
from roundwise.traces.values import pack, stored_labels
from roundwise.traces.variables import Variables

FORMAT = 2
"""The newest. A trace that an older reader would understand is marked with the older number."""
PAYLOAD_LIMIT = 1000


@attrs.frozen
class TraceOptions:
    """What to record, and where. Pass it as ``run(..., trace=TraceOptions(...))``."""

    path: str | os.PathLike[str] | None = None
    """The file, gzipped if its name ends in ``.gz``."""
    nodes: tuple[Hashable, ...] = attrs.field(default=(), converter=several, kw_only=True)
    """Keep only what these nodes send, receive, note and decide."""
    rounds: RoundSpan = attrs.field(default=None, converter=span_of, kw_only=True)
    """Keep only these rounds: ``7``, ``"3:9"`` or ``(3, 9)``, both ends included."""
    phases: tuple[str, ...] = attrs.field(default=(), converter=several, kw_only=True)
    """Keep only these phases, and those inside them."""
    messages: bool = attrs.field(default=True, kw_only=True)
    """False keeps the notes and decisions alone."""
    payload_limit: int | None = attrs.field(default=PAYLOAD_LIMIT, kw_only=True)
    """Abridge payloads and notes after about this many characters; None keeps all."""
    log: bool = attrs.field(default=False, kw_only=True)
    """Print the events on stderr as they happen."""
    steps: bool = attrs.field(default=False, kw_only=True)
    """Also keep each node's line and variables whenever it waits, and the source text."""

    @payload_limit.validator
    def _is_size(self, _: object, limit: object) -> None:
        if limit is not None and (type(limit) is not int or limit < 1):
            raise InputError(f"The payload limit must be a positive integer, not {limit!r}.")


class Recording:
    """Narrows the events, and hands them to a structlog logger for each destination."""

    def __init__(self, options: TraceOptions, plan: Plan) -> None:
        self._options, self._plan = options, plan
        self._labels = stored_labels(plan.job.topology.labels)
        self._nodes = set(find_nodes(plan.job.topology.labels, options.nodes))
        self._narrowed = bool(
            self._nodes or options.phases or options.rounds != (0, None) or not options.messages
        )
        self._wanted = phase_filter(options.phases)
        self.abridge, self._whole = Abridger(options.payload_limit), Abridger(None)
        self.watch = Watch(Variables(options.payload_limit), self._nodes) if options.steps else None
        self._sources = SourceFiles(self._log, self._labels)
        self._loggers: list[Callable[..., None]] = []
        self._sent: tuple[int, set[tuple[int, int]]] = (0, set())
        self.ended = False

    def write_to(self, logger: Any, renderer: type[JsonLines | Console]) -> None:
        import structlog

        # Bound by hand: the application's own structlog configuration must not reach a trace.
        self._loggers.append(structlog.BoundLogger(logger, [renderer(self._labels)], {}).info)

    def begin(self) -> None:
        plan, options = self._plan, self._options
        graph, settings = plan.job.topology, plan.settings()
        packed = pack(dict(plan.job.params))
        new = (
            "given" in settings
            or settings["ids"] not in ID_SCHEMES
            or plan.job.model.message_fields
        )
        self._log_end(
            "header",
            format=FORMAT if new else 1,
            **settings,
            **({} if packed == settings["params"] else {"typed_params": packed}),
            recorded={
                "nodes": [self._labels[v] for v in sorted(self._nodes)],
                "rounds": list(options.rounds),
                "phases": list(options.phases),
                "messages": options.messages,
                "payload_limit": options.payload_limit,
                **({"steps": True} if options.steps else {}),
            },
            graph=stored_graph(graph, self._labels, plan.job.ids),
            inputs=[[self._labels[v], pack(x)] for v, x in sorted(plan.given_inputs.items())],
        )

    def record(self, events: list[Event]) -> None:
        log, abridge = self._log, self.abridge
        for e in filter(None, map(self._narrow, events)) if self._narrowed else events:
            match e:
                case Send():
                    payload = abridge(e.payload)
                    log(
                        "send",
                        round=e.round,
                        src=e.node,
                        dst=e.receivers,
                        bits=e.bits,
                        phase=e.phase,
                        payload=payload,
                        **(_journey(e) if type(e) is Delivery else {}),
                    )
                case Step():
                    self._sources.record(e)
                case Note():
                    log("note", round=e.round, node=e.node, phase=e.phase, state=e.state)
                case Decide():
                    value = self._whole(e.value)
                    log("decide", round=e.round, node=e.node, phase=e.phase, value=value)
                case Drop():
                    log("drop", round=e.round, src=e.node, dst=e.receiver, reason=e.reason)
                case Crash():
                    log("crash", round=e.round, node=e.node)
                case PulseTime():
                    log("pulse", round=e.round, node=e.node, time=e.time)

    def finish(self, result: Result) -> None:
        # Format 1 has no limits. `TraceFile.limits` tells them from the header.
        self._log_end("result", **attrs.evolve(result, limits={}).to_json())
        self.ended = True

    def abort(self, error: BaseException) -> None:
        """End with the reason why there is no result."""
        while isinstance(error, BaseExceptionGroup):
            error = error.exceptions[0]
        failed = isinstance(error, Exception)
        where: dict[str, Any] = {}
        if isinstance(error, ModelError):
            v = self._plan.job.topology.index.get(error.node)
            where = {"round": error.round, "at": None if v is None else self._labels[v]}
        self._log_end(
            "result",
            status="failed" if failed else "interrupted",
            error=type(error).__name__,
            reason=str(error) if failed else "The run was interrupted.",
            **where,
        )

    def _log_end(self, event: str, /, **fields: Any) -> None:
        """The header or the result. A trace with steps is made to be handed round."""
        self._log(event, **(self._sources.without_paths(fields) if self.watch else fields))

    def _log(self, event: str, /, **fields: Any) -> None:
        for logger in self._loggers:
            logger(event, **fields)

    def _narrow(self, event: Event) -> Event | None:
        options, nodes = self._options, self._nodes
        first, last = options.rounds
        if event.round < first or (last is not None and event.round > last):
            return None
        if isinstance(event, Drop):
            round, sent = self._sent
            return event if round == event.round and (event.node, event.receiver) in sent else None
        if not options.messages and isinstance(event, Send | PulseTime):
            return None
        if isinstance(event, Send | Note | Decide | Step) and not self._wanted(event.phase):
            return None
        if not isinstance(event, Send):
            return event if not nodes or event.node in nodes else None
        if nodes and event.node not in nodes:
            event = attrs.evolve(event, receivers=[u for u in event.receivers if u in nodes])
        # A loss is kept if its message was.
        if self._sent[0] != event.round:
            self._sent = event.round, set()
        self._sent[1].update([(event.node, u) for u in event.receivers])
        return event if event.receivers else None


def _journey(e: Delivery) -> dict[str, Any]:
    return {"sent": e.sent, "sent_at": e.sent_at, "time": e.time, "chain": e.chain}


@contextmanager
def recording(target: "str | os.PathLike[str] | TraceOptions", plan: Plan) -> Iterator[Recording]:
    """Record one run. However the block ends, the trace ends with a ``result`` that says how."""
    import structlog

    if not isinstance(target, str | os.PathLike | TraceOptions):
        raise InputError(f"trace must be a file name or TraceOptions, not {target!r}.")
    options = target if isinstance(target, TraceOptions) else TraceOptions(target)
    log = Recording(options, plan)
    with ExitStack() as stack:
        sink = None
        if options.path is not None:
            spare(options.path, plan.job.topology.name, "the graph")
            sink = Sink(options.path)
            stack.callback(sink.close)
            log.write_to(sink, JsonLines)
        if options.log:
            log.write_to(structlog.WriteLogger(sys.stderr), Console)
        try:
            log.begin()
            if sink:
                sink.flush()
            yield log
        except BaseException as error:
            if not log.ended:
                with suppress(InputError, OSError):
                    log.abort(error)
            raise
