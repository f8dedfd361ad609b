"""A node's private side: its outbox, its inbox, and what it waits for.

An `Actor` runs one behaviour. The behaviour holds only the `ActorNode`, whose calls fill the
actor's outbox and set its wait. The synchronizer holds only the actor.
"""

import contextvars
import enum
import random
import types
from collections.abc import Awaitable, Collection, Coroutine, Generator, Iterable, Mapping
from contextlib import AbstractContextManager, suppress
from operator import attrgetter
from typing import Any, Final

from actors.bits.ledger import Phase
from actors.bits.meter import INT_BITS, SHORT
from actors.diagnostics import mistakes
from actors.errors import ModelError, NotAValue
from actors.events import Decide, Note, Send
from actors.node import UNDECIDED, Inbox, Node
from actors.runtime.copies import private, snapshot
from actors.runtime.port_sets import port_set
from actors.state import RunState


class Wait(enum.Enum):
    """What an actor waits for."""

    RUNNING = "nothing, as it is taking a step"
    NEXT_ROUND = "the end of this round"
    MAIL = "mail, or the round `Actor.until` if that comes first"
    HALTED = "nothing, ever again"


RUNNING, NEXT_ROUND, MAIL, HALTED = Wait.RUNNING, Wait.NEXT_ROUND, Wait.MAIL, Wait.HALTED

_PAUSED: Final = object()
"""What a behaviour's coroutine yields at the end of a step. Anything else is foreign."""
_NO_MAIL: Final[Inbox] = {}


class Outbox:
    """One round's messages: a ``broadcast`` for the ports in ``to``, or else some ``by_port``."""

    __slots__ = ("broadcast", "by_port", "to")

    def __init__(self) -> None:
        self.broadcast: Any = None
        self.to: frozenset[int] | None = None
        """None for all ports."""
        self.by_port: dict[int, Any] | None = None

    def __bool__(self) -> bool:
        return self.broadcast is not None or bool(self.by_port)

    def take(self, degree: int) -> dict[int, Any]:
        """Empty it, and return ``{port: message}``."""
        messages = self.by_port or {}
        if self.broadcast is not None:
            messages = dict.fromkeys(sorted(self.to or range(degree)), self.broadcast)
        self.broadcast = self.by_port = None
        return messages


class Actor:
    """The emulator's side of the node with this ``index`` in the topology."""

    __slots__ = (
        *("alarm", "context", "coroutine", "decided_at", "inbox", "index", "node", "outbox"),
        *("account", "rng", "round", "state", "until", "wait"),
    )

    def __init__(self, state: RunState, index: int, params: Mapping[str, Any]) -> None:
        self.state, self.index, self.round = state, index, 0
        self.outbox = Outbox()
        self.inbox: Any = _NO_MAIL
        self.wait = RUNNING
        self.until: int | None = None
        self.alarm: int | None = None
        """The ``until`` that the synchronizer has on file."""
        self.account = state.ledger.root
        """Of the phase that it is in."""
        self.decided_at: int | None = None
        self.rng: random.Random | int | None = None
        """Its stream, or only the position in it."""
        self.node: ActorNode = state.job.model.node(self)
        self.context = contextvars.copy_context()
        self.coroutine: Coroutine[Any, Any, Any] = state.job.behaviour(self.node, **params)

    def wakes(self, round: int, inbox: Inbox) -> bool:
        """Whether it takes a step when this round brings this mail."""
        return self.wait is NEXT_ROUND or (self.wait is MAIL and bool(inbox or self.until == round))

    def step(self) -> None:
        """Resume the behaviour with the inbox, until it waits again, returns or fails."""
        state = self.state
        state.stepping, self.wait, self.until = self, RUNNING, None
        try:
            mail = self.inbox if self.round else None
            if self.context.run(self.coroutine.send, mail) is not _PAUSED:
                # Thrown in, so that the error learns the line and the behaviour unwinds.
                self.context.run(self.coroutine.throw, self.node._refuse(mistakes.ForeignAwait()))
        except StopIteration as stop:
            self._halt(stop.value)
        except (Exception, SystemExit) as error:
            if self.wait is not RUNNING and not isinstance(error, ModelError):
                self.node._forgot_await().with_traceback(error.__traceback__)
            state.failures.setdefault(self.index, error)
            self.wait, self.until = HALTED, None
        state.stepping, self.inbox = None, _NO_MAIL
        if state.streams.to_suspend:
            state.streams.suspend(self)

    def _halt(self, returned: Any) -> None:
        try:
            if self.wait is not RUNNING:
                raise self.node._forgot_await()
            self.node._returned(returned)
        except Exception as error:
            self.state.failures.setdefault(self.index, error.with_traceback(None))
        self.wait, self.until, self.rng = HALTED, None, None

    def stop(self) -> None:
        """End a behaviour that still waits. What it sends on its way out is refused."""
        self.wait, self.until = HALTED, None
        with suppress(Exception):
            self.context.run(self.coroutine.close)

    def book(self, message: Any, ports: Collection[int] | None, count: int) -> bool:
        """Measure, check and count a message for these ports, or all: ``count`` in any case.

        Returns whether each receiver needs a copy of its own.
        """
        state, mutable = self.state, False
        if type(message) is int and (length := message.bit_length()) < SHORT:
            bits = INT_BITS[length]
        else:
            try:
                bits = state.meter.size(message)
            except NotAValue as cause:
                raise self.node._refuse(mistakes.not_a_value(message, cause)) from None
            mutable = state.meter.mutable
        if bits > state.ledger.largest:  # No other can be the first to exceed the bandwidth.
            if error := state.too_large(self.index, min(ports or [0]), message, bits):
                raise self.node._refuse(error)
            state.ledger.largest = bits
        account = self.account
        account.messages += count
        account.bits += count * bits
        if account.last_sent != self.round:
            account.sent_after(self.round)
        if state.events is not None:
            row = state.job.topology.neighbours[self.index]
            receivers = row if ports is None else [row[port] for port in sorted(ports)]
            sent = state.meter.copy(message) if mutable else message
            state.events.append(
                Send(self.round + 1, self.index, account.name, receivers, bits, sent)
            )
        return mutable


async def _no_pause() -> Inbox:
    return {}


class ActorNode(Node):
    """A real node with rounds. A model with other rules has a subclass."""

    __slots__ = ("_actor",)

    def __init__(self, actor: Actor) -> None:
        state, job, v = actor.state, actor.state.job, actor.index
        self._actor, self._output, self._known = actor, UNDECIDED, state.known
        self._id = None if state.anonymous else job.ids[v]
        self._degree = len(job.topology.neighbours[v])
        self.input = private(job.inputs.get(v), "An input") if job.inputs else None

    round = property(attrgetter("_actor.round"))  # Read so often that a method would show.

    @property
    def rng(self) -> random.Random:
        actor = self._actor
        if not isinstance(rng := actor.rng, random.Random):
            actor.rng = rng = actor.state.streams.open(actor.index, rng)
        return rng

    def next_round(self) -> Awaitable[Inbox]:
        if self._actor.wait is not RUNNING:
            raise self._forgot_await()
        self._actor.wait = NEXT_ROUND
        return self._pause()

    def listen(self, until: int | None = None) -> Awaitable[Inbox]:
        actor = self._actor
        if actor.wait is not RUNNING:
            raise self._forgot_await()
        if until is not None and type(until) is not int:
            until = self._check_round(until)
        if until is None or until > actor.round + 1:
            actor.wait, actor.until = MAIL, until
        elif until > actor.round:
            actor.wait = NEXT_ROUND
        else:
            return _no_pause()
        return self._pause()

    def broadcast(self, message: Any, to: Iterable[int] | None = None) -> Awaitable[Inbox]:
        actor, count = self._actor, self._degree
        if actor.wait is not RUNNING:
            raise self._forgot_await()
        if to is not None:
            given = tuple(to)
            if (to := port_set(given, count)) is None:
                to = frozenset(map(self._check_port, given))
            to, count = (None, count) if len(to) == count else (to, len(to))
        if count:
            outbox = actor.outbox
            if outbox.by_port:
                self._send_each(dict.fromkeys(sorted(to or self.ports), message))
            elif actor.book(message, to, count):
                copy = actor.state.meter.copy
                outbox.by_port = {port: copy(message) for port in sorted(to or self.ports)}
            else:
                outbox.broadcast, outbox.to = message, to
        actor.wait = NEXT_ROUND
        return self._pause()

    @types.coroutine
    def _pause(self) -> Generator[object, Any, Any]:
        """Every step that does not halt ends here."""
        return (yield _PAUSED)

    def _send_each(self, messages: Mapping[int, Any]) -> None:
        actor = self._actor
        if actor.wait is not RUNNING:
            raise self._forgot_await()
        queued = actor.outbox.by_port = actor.outbox.by_port or {}
        for port, message in messages.items():
            if type(port) is not int or not 0 <= port < self._degree:
                port = self._check_port(port)
            if port in queued:
                raise self._refuse(mistakes.sent_twice(port))
            mutable = actor.book(message, (port,), 1)
            queued[port] = actor.state.meter.copy(message) if mutable else message

    def _received(self, port: int) -> Any:
        return self._actor.inbox.get(port)

    def _on_decided(self) -> None:
        actor, state = self._actor, self._actor.state
        actor.decided_at = actor.round
        state.decided += 1
        if state.events is not None:
            state.events.append(Decide(actor.round, actor.index, actor.account.name, self._output))

    def phase(self, name: str) -> AbstractContextManager[None]:
        return Phase(self._actor, str(name))

    def note(self, /, **state: Any) -> None:
        actor = self._actor
        if (events := actor.state.events) is not None:
            state = {key: actor.state.job.keep(value) for key, value in state.items()}
            events.append(Note(actor.round, actor.index, actor.account.name, state))

    def report(self, /, **facts: Any) -> None:
        for key, value in facts.items():
            self._actor.state.reports.setdefault(key, {})[self._actor.index] = snapshot(value)
        self.note(**facts)

    def _weight(self, port: int) -> int | float:
        if (weights := self._actor.state.job.topology.weights) is None:
            raise mistakes.no_weights()
        return weights[self._actor.index][port]

    def _arrow(self, port: int) -> int:
        if (arrows := self._actor.state.job.topology.arrows) is None:
            raise mistakes.no_orientation()
        return arrows[self._actor.index][port]

    def _refuse(self, error: ModelError) -> ModelError:
        actor = self._actor
        error.phase = "" if actor.account.is_root else actor.account.name
        actor.state.failures.setdefault(actor.index, error)
        return error
