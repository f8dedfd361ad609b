"""The errors for a node that breaks a rule. Each text follows "In round 3, node 7"."""

import math
import reprlib
import sys
from collections.abc import Iterator
from typing import Any

import attrs

from actors.bits.meter import Meter
from actors.diagnostics.figures import figure
from actors.errors import BandwidthExceeded, ModelError, NotAValue, NotGiven
from actors.runtime.nesting import parts, quotable


class ForgottenAwait(ModelError):
    """A call that waits was made, but not awaited."""

    calls: frozenset[str] = frozenset()
    """The names of the functions that it may have been."""


class ForeignAwait(ModelError):
    """A behaviour awaited something other than its node. Its `Advice` has the text."""


@attrs.frozen
class Advice:
    """The remedies that depend on which calls a node has."""

    calls: frozenset[str]
    """Those that have to be awaited."""
    calls_in_words: str
    foreign_await: str
    deadlock: str
    spread_over: str
    more_bandwidth: str

    def forgotten_await(self, call: str = "") -> ForgottenAwait:
        error = ForgottenAwait(f"forgot an `await`. Write `await` before {self.calls_in_words}.")
        error.calls = self.calls | {call}
        return error


WITH_ROUNDS = Advice(
    calls=frozenset({"broadcast", "exchange", "listen", "next_round"}),
    calls_in_words="each call that ends a round",
    foreign_await="awaited something other than its node. Time passes in rounds alone: await "
    "node.next_round(), exchange(), broadcast(), listen(until=...), or your own subroutines, and "
    "nothing from trio or asyncio.",
    deadlock="give listen() an `until`",
    spread_over="rounds",
    more_bandwidth="raise --bandwidth, or use --model local",
)


def unknown_port(port: Any, degree: int) -> ModelError:
    has = f"its ports are 0..{degree - 1}" if degree else "it has no ports"
    return ModelError(
        f"used the unknown port {port!r}: {has}. A port is not a neighbour's ID; "
        "take one from node.ports or from an inbox."
    )


def sent_twice(port: int) -> ModelError:
    return ModelError(
        f"sent twice on port {port} in one round. A channel carries one message per "
        "round: send a tuple of both, or `await node.next_round()` in between."
    )


def not_by_port(messages: Any) -> ModelError:
    return ModelError(
        f"passed exchange() a {type(messages).__name__}. Pass {{port: message}}, "
        "or use broadcast() to send one message to all."
    )


def not_a_round(until: Any) -> ModelError:
    return ModelError(f"listened until {until!r}. Give a whole round number.")


def not_a_value(message: Any, cause: object) -> ModelError:
    return NotAValue(f"cannot send {reprlib.repr(message)}. {cause}")


def decided_twice(first: Any, second: Any) -> ModelError:
    return ModelError(
        f"decided twice: {quotable(first)!r}, then {quotable(second)!r}. "
        "An output is fixed for good; after decide(), return nothing or the same value."
    )


def send_with_rounds() -> ModelError:
    return _has_rounds(
        "send",
        "write `inbox = await node.exchange({port: message})`, or `await node.broadcast(message)` "
        "for all ports; `node.channels[port].send(message)` sends without ending the round",
    )


def receive_with_rounds() -> ModelError:
    return _has_rounds(
        "receive",
        "mail is what the call that ends a round returns: `inbox = await node.next_round()`, "
        "or exchange(), broadcast() or listen(), gives {port: message}",
    )


def _has_rounds(call: str, instead: str) -> ModelError:
    return ModelError(
        f"called node.{call}(), which belongs to the asynchronous model (--model "
        f"asynchronous; --engine delayed keeps the rounds). With rounds, {instead}."
    )


def virtual_edge(what: str) -> NotGiven:
    return NotGiven(f"read the {what} of a virtual edge. Only a subgraph's edges have one.")


def no_weights() -> NotGiven:
    return NotGiven(
        'read a weight, but this run has none. Add weights="random" or the name of an edge '
        "attribute (--weights random, or a column of the file)."
    )


def no_orientation() -> NotGiven:
    return NotGiven(
        "read an edge's direction, but this run has none. Add oriented=True (--oriented)."
    )


def too_large(message: Any, bits: int, edge: str, bandwidth: int, advice: Advice) -> ModelError:
    shown = reprlib.repr(message) if bits < sys.get_int_max_str_digits() else "..."
    remedy = _to_fit(message, bits - bandwidth, advice.spread_over)
    return BandwidthExceeded(
        f"sent {figure(bits, '')} bits on the edge {edge}, but the bandwidth is {bandwidth} "
        f"bits: {shown}. {remedy}, {advice.more_bandwidth}."
    )


def _to_fit(message: Any, excess: int, over: str) -> str:
    """For a message that is ``excess`` bits too large for CONGEST."""
    floats, meter = list(_floats(message, {})), Meter()
    each = meter.size(0.0)
    if len(floats) * (each - meter.size(0)) < excess:
        return f"Spread the message over several {over}"
    if any(map(math.isinf, floats)):
        return (
            f'float("inf") takes {each} bits, like every float. For "not known yet", send nothing '
            "or an integer such as node.n"
        )
    return f"A float takes {each} bits. Send an integer, such as node.rng.randrange(node.n**3)"


def _floats(value: Any, seen: dict[int, Any]) -> Iterator[float]:
    if type(value) is float:
        yield value
    elif id(value) not in seen:
        seen[id(value)] = value
        for part in parts(value):
            yield from _floats(part, seen)
