"""Events and explanations as lines of text. The caller makes them safe for its medium."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from actors import models
from algorithms.checkers import Drawing
from roundwise.text import count
from roundwise.text.abridging import spell
from roundwise.traces.causes import ChainLink, Explanation
from roundwise.traces.lines import TraceEntry
from roundwise.traces.steps import NodeState
from roundwise.traces.values import label_of

if TYPE_CHECKING:
    from roundwise.traces.trace import Trace

_LISTED = 6


def describe(entry: TraceEntry | None, unit: str = "round") -> str:
    """One entry of a trace, with its round and its phase."""
    if entry is None:
        return "(the trace has ended)"
    if entry["event"] in ("header", "result"):
        facts = _pairs({key: value for key, value in entry.items() if key != "event"})
        return f"{'graph' if entry['event'] == 'header' else 'result'}: {facts[:300]}"
    phase = entry.get("phase", "main")
    return f"{unit} {entry['round']:<4} {action(entry)}" + (
        "" if phase == "main" else f"  [{phase}]"
    )


def action(event: TraceEntry) -> str:
    match event["event"]:
        case "send":
            size = count(event["bits"], "bit") + _journey(event)
            return f"{event['src']} -> {event['dst']}  {spell(event['payload'])}  ({size})"
        case "drop":
            return f"{event['src']} -> {event['dst']}  lost ({event['reason']})"
        case "note":
            return f"{event['node']} notes {_pairs(event['state'])}"
        case "decide":
            return f"{event['node']} decides {spell(event['value'])}"
        case "step" | "halt":
            return f"{event['node']} {_standing(event)}"
        case "crash":
            return f"{event['node']} crashes"
    return f"{event['node']} completes the round at time {event['time']:g}"


def _journey(send: TraceEntry) -> str:
    if "sent_at" not in send:
        return ""
    arrival = "still in flight" if send["time"] is None else f"arrives at {send['time']:.4g}"
    return f"; sent at {send['sent_at']:.4g}, {arrival}"


def _standing(step: TraceEntry) -> str:
    verb = "waits" if step["event"] == "step" else "returns"
    if "error" in step:
        verb = f"raises {step['error']}"
    if not step["stack"]:
        return verb
    call = step["stack"][-1]
    held = f": {_pairs(call['locals'])}" if call["locals"] else ""
    return f"{verb} at {call['file']}:{call['line']}{held}"


def tell_state(state: NodeState, unit: str = "round") -> Iterator[str]:
    since = f", since {unit} {state.since}" if state.since < state.round else ""
    yield {
        "waiting": f"After {unit} {state.round}, node {state.node} waits{since}.",
        "returned": f"Node {state.node} returned after {unit} {state.since}.",
        "failed": f"Node {state.node} failed after {unit} {state.since}.",
        "crashed": f"Node {state.node} crashed. It had last waited after {unit} {state.since}.",
    }[state.status]
    for call in state.stack:
        yield ""
        yield f"{call['function']}, at {_quoted(call)}"
        for name, value in call["locals"].items():
            yield f"  {'*' if name in call['changed'] else ' '} {name} = {spell(value)}"
    if any(call["changed"] for call in state.stack):
        yield ""
        yield "* changed in its last step"


def _quoted(place: TraceEntry) -> str:
    return f"{place['file']}:{place['line']}  {place['text']}".rstrip()


def _with_code(event: TraceEntry) -> list[tuple[int, str]]:
    lines = [action(event), *([f"  at {_quoted(event['code'])}"] if "code" in event else [])]
    return [(event["round"], line) for line in lines]


def ending(result: TraceEntry | None) -> str:
    """How the run ended."""
    if result is None:
        return "The trace is cut off."
    if "reason" in result:
        return f"{result['status']}: {result['reason']}"
    unit = models.named(result.get("model")).costs[0][:-1]
    return f"{result['status']} after {count(result.get(f'{unit}s', 0), unit)}"


def tell_why(why: Explanation, trace: "Trace") -> Iterator[str]:
    end, partial = why.end, trace.narrowing or trace.result is None
    during = f"{trace.model.clock.at} {trace.unit}"
    if end is None:
        yield f"Node {why.node} has no decision in this trace."
        if trace.result and trace.status not in ("valid", "invalid", "unchecked"):
            yield f"The run ended as {ending(trace.result).splitlines()[0]}"
    elif end["event"] == "crash":
        yield f"Node {why.node} crashed {during} {end['round']}, before it decided."
    else:
        phase = "" if end["phase"] == "main" else f", in phase {end['phase']}"
        yield f"Node {why.node} decided {spell(end['value'])} {during} {end['round']}{phase}."
        if "code" in end:
            yield f"  at {_quoted(end['code'])}"
        if trace.output.drawing is Drawing.PARTNER:
            yield from _tell_partner(end["value"], trace)
    if why.state:
        yield f"It had noted {_pairs(why.state)}."
    if not any(link.heard for link in why.chain):
        yield "The trace holds no message to it." if partial else "No message had reached it."
    else:
        yield ""
        if why.earlier:
            yield f"({count(why.earlier, 'earlier link')}; raise --depth to see more)"
        for link in why.chain:
            yield from _tell_link(link, trace.unit)
    if why.lost:
        yield ""
        yield f"Lost on the way to it: {count(len(why.lost), 'message')}."
        yield from (describe(send, trace.unit) for send in why.lost[-_LISTED:])


def _tell_partner(id: object, trace: "Trace") -> Iterator[str]:
    """A node knows its partner by ID, which a reader would take for a label."""
    graph = trace.header["graph"]
    for label, known_as in zip(graph["labels"], graph["ids"], strict=False):
        if type(id) is int and id == known_as != label:
            yield f"{id} is the ID of its partner, node {label_of(label)}."


def _tell_link(link: ChainLink, unit: str) -> Iterator[str]:
    rows = [row for send in link.heard[:1] for row in _with_code(send)]
    others = [f"{_brief(send)} from {send['src']}" for send in link.heard[1:]]
    if others:
        rows.append((link.round, f"{link.node} also hears {_some(others)}"))
    if own := list(dict.fromkeys(map(_brief, link.sent))):
        rows.append((link.round, f"{link.node} itself sent {_some(own)}"))
    rows += [row for event in link.then[-_LISTED:] for row in _with_code(event)]
    shown = None
    for round, text in rows:
        title = f"{unit} {round:<4}"
        yield f"{title if round != shown else ' ' * len(title)} {text}"
        shown = round


def _brief(send: TraceEntry) -> str:
    text = spell(send["payload"])
    return text if len(text) <= 40 else f"{text[:39]}…"


def _some(texts: list[str]) -> str:
    more = f" and {len(texts) - _LISTED} more" if len(texts) > _LISTED else ""
    return ", ".join(texts[:_LISTED]) + more


def _pairs(state: TraceEntry) -> str:
    return ", ".join(f"{key}={spell(value)}" for key, value in state.items())
