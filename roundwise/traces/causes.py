"""The chain of messages behind a decision."""

from collections import defaultdict
from collections.abc import Callable, Hashable
from itertools import groupby
from operator import itemgetter
from typing import Any

import attrs

from actors.errors import InputError
from actors.records import ByName
from roundwise.traces.lines import STEPS, TraceEntry
from roundwise.traces.reading import TraceFile
from roundwise.traces.selection import find_nodes
from roundwise.traces.steps import Listing


@attrs.frozen
class ChainLink(ByName):
    """A round in which one node got mail, and what it made of it.

    If the trace has steps, messages and decisions gain ``code``: a file, a line and its text.
    """

    round: int
    node: Hashable
    heard: list[TraceEntry]
    """Its inbox. The message from the link before comes first."""
    sent: list[TraceEntry]
    """What it sent in the same round."""
    then: list[TraceEntry]
    """Its notes and its decision, up to the next link."""


@attrs.frozen
class Explanation(ByName):
    """A chain in which each node acted on the last mail that it had, oldest link first."""

    node: Hashable
    end: TraceEntry | None
    """The node's ``decide`` or ``crash`` event; None if the trace holds neither."""
    state: dict[str, Any]
    """What it had noted by then."""
    chain: list[ChainLink]
    earlier: int
    """How many links before these are left out."""
    lost: list[TraceEntry]
    """Messages to the node that had been lost by then."""

    def to_json(self) -> dict[str, Any]:
        return dict(self) | {"chain": list(map(dict, self.chain))}


@attrs.frozen(eq=False, repr=False)
class _Tip:
    """A node's latest link. Chains share their past, and a past that none needs is freed."""

    link: ChainLink
    before: "_Tip | None" = None
    length: int = 1


def explain(trace: TraceFile, node: Hashable, depth: int | None) -> Explanation:
    if depth is not None and depth < 1:
        raise InputError(f"The depth must be at least 1, not {depth}.")
    target = trace.graph.labels[find_nodes(trace.graph.labels, [node])[0]]
    tips: dict[Hashable, _Tip] = {}
    decided: dict[Hashable, int] = {}
    state: dict[str, Any] = {}
    lost: list[TraceEntry] = []
    end, listing = None, Listing(trace.sources())
    steps: dict[Hashable, TraceEntry] = {}
    # Without rounds, a sender may have moved on by the time that its message arrives.
    overtaken = "sent" in trace.model.message_fields
    earlier: dict[tuple[Hashable, int], tuple[_Tip | None, TraceEntry | None]] = {}

    def origin(send: TraceEntry) -> tuple[_Tip | None, TraceEntry | None]:
        if overtaken:
            return earlier.get((send["src"], send["sent"]), (None, None))
        return tips.get(send["src"]), steps.get(send["src"])

    for round, group in groupby(trace, itemgetter("round")):
        events = list(group)
        if end := next((e for e in events if e["event"] == "crash" and e["node"] == target), None):
            break
        gone = {(e["src"], e["dst"]) for e in events if e["event"] == "drop"}
        sends = [e for e in events if e["event"] == "send" and e.get("time", 0) is not None]
        for send in sends if steps else ():
            listing.annotate(send, origin(send)[1], send.get("sent", round - 1))
        steps |= {e["node"]: e for e in events if e["event"] in STEPS}
        lost += [e for e in sends if e["dst"] == target and (e["src"], target) in gone]
        tips |= (new := _deliver(round, sends, gone, lambda send: origin(send)[0], decided))
        for event in events:
            if event["event"] not in ("note", "decide"):
                continue
            v = event["node"]
            if v not in tips:
                tips[v] = _Tip(ChainLink(round, v, [], [], []))
            tips[v].link.then.append(event)
            if event["event"] == "decide":
                listing.annotate(event, steps.get(v), round)
                decided[v] = round
                end = event if v == target else end
            elif v == target:
                state |= event["state"]
        if end:
            break
        for v in (new if round else trace.graph.labels) if overtaken else ():
            earlier[v, round] = tips.get(v), steps.get(v)
    chain: list[ChainLink] = []
    tip = tips.get(target)
    while tip and len(chain) != depth:
        then = [e for e in tip.link.then if not chain or e["round"] < chain[-1].round]
        chain.append(attrs.evolve(tip.link, then=then))
        tip = tip.before
    return Explanation(target, end, state, chain[::-1], tip.length if tip else 0, lost)


def _deliver(
    round: int,
    sends: list[TraceEntry],
    gone: set[tuple[Hashable, Hashable]],
    tip_of: Callable[[TraceEntry], _Tip | None],
    decided: dict[Hashable, int],
) -> dict[Hashable, _Tip]:
    inboxes, outboxes = defaultdict(list), defaultdict(list)
    for send in sends:
        outboxes[send["src"]].append(send)
        if (send["src"], send["dst"]) not in gone:
            inboxes[send["dst"]].append(send)

    def freshness(send: TraceEntry) -> tuple[bool, int]:
        # A trace cannot say which message mattered. The newest news is the best guess.
        tip = tip_of(send)
        return decided.get(send["src"]) == round - 1, tip.link.round if tip else -1

    new = {}
    for v, inbox in inboxes.items():
        inbox.sort(key=freshness, reverse=True)
        before = tip_of(inbox[0])
        link = ChainLink(round, v, inbox, outboxes.get(v, []), [])
        new[v] = _Tip(link, before, before.length + 1 if before else 1)
    return new
