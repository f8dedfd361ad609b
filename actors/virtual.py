"""The base of nodes that a behaviour builds on top of its own."""

import random
from abc import abstractmethod
from collections.abc import Awaitable, Callable, Iterable, Mapping
from contextlib import AbstractContextManager
from typing import Any

from actors.bits.meter import ATOMS, SILENCE_IS_NO_MESSAGE
from actors.bounds import Known
from actors.diagnostics import mistakes
from actors.errors import ModelError
from actors.node import UNDECIDED, Behaviour, Inbox, Node
from actors.runtime.copies import deep_copy


class VirtualNode(Node):
    """A node of a graph that real nodes simulate. It reaches others through its host alone.

    A subclass gives `round` and `carry`. The output is the virtual node's own, and becomes the
    host's too only if ``decides`` is set.
    """

    __slots__ = ("_decides", "_has_returned", "_inbox", "_queued", "_wait", "host")

    def __init__(
        self, host: Node, degree: int, bounds: Known | None = None, *, decides: bool = False
    ) -> None:
        self.host, self._id, self.input, self._degree = host, host._id, host.input, degree
        self._known = bounds or host._known
        self._output, self._decides, self._has_returned = UNDECIDED, decides, False
        self._inbox: Inbox = {}
        self._queued: dict[int, Any] = {}
        self._wait: Any = None

    @abstractmethod
    async def carry(self, outbox: dict[int, Any], until: int | None) -> Inbox:
        """Send this round's outbox, then listen as `Node.listen` does, for at least one round."""

    async def run(self, behaviour: Behaviour, /, *args: Any, **params: Any) -> Any:
        """Run a behaviour on this node, and return its output, be it decided or returned."""
        try:
            returned = await behaviour(self, *args, **params)
        except Exception as error:
            if self._unawaited() and not isinstance(error, ModelError):
                raise self._forgot_await().with_traceback(error.__traceback__) from None
            raise
        try:
            self._has_returned = True
            self._check_awaited()
            self._returned(returned)
        except ModelError as error:
            error._returned_from = behaviour
            raise
        finally:
            self._has_returned = False
        if self._queued:
            self.leave(self._take_queued())
        return self._output

    @abstractmethod
    def leave(self, outbox: dict[int, Any]) -> None:
        """Queue the mail that a behaviour left behind when it returned."""

    @property
    def rng(self) -> random.Random:
        return self.host.rng

    def next_round(self) -> Awaitable[Inbox]:
        return self._to_await(self._listen, self.round + 1)

    def broadcast(self, message: Any, to: Iterable[int] | None = None) -> Awaitable[Inbox]:
        return self._to_await(self._broadcast, message, to)

    def listen(self, until: int | None = None) -> Awaitable[Inbox]:
        return self._to_await(self._listen, None if until is None else self._check_round(until))

    async def _broadcast(self, message: Any, to: Iterable[int] | None) -> Inbox:
        if to is None and not self._queued and message is not None:
            self._queued = dict.fromkeys(self.ports, message)
        else:
            for port in self.ports if to is None else set(to):
                self._queue(port, message)
        return await self._listen(self.round + 1)

    async def _listen(self, until: int | None) -> Inbox:
        if until is not None and until <= self.round:
            return {}
        self._inbox = await self.carry(self._take_queued(), until)
        return self._inbox

    def _to_await(self, wait: Callable[..., Awaitable[Inbox]], *args: Any) -> Awaitable[Inbox]:
        self._check_awaited()
        self._wait = awaitable = wait(*args)
        return awaitable

    def _check_awaited(self) -> None:
        if self._unawaited():
            raise self._forgot_await()

    def _unawaited(self) -> bool:
        """Whether the last call that ends a round was never awaited. It then never will be."""
        if self._wait is None or self._wait.cr_frame is None:
            return False
        self._wait.close()
        return True

    def _check_budget(self, rounds: int) -> None:
        if self.round > rounds:
            raise ModelError(f"ran for {self.round} virtual rounds of {rounds}. Raise the budget.")

    def _keep(self, output: Any) -> Any:
        # What a subroutine returns is its caller's own, and may be large.
        return output if self._has_returned else super()._keep(output)

    def _on_decided(self) -> None:
        if self._decides:
            self.host.decide(self._output)

    def phase(self, name: str) -> AbstractContextManager[None]:
        return self.host.phase(name)

    def note(self, /, **state: Any) -> None:
        self.host.note(**state)

    def report(self, /, **facts: Any) -> None:
        self.host.report(**facts)

    def _received(self, port: int) -> Any:
        return self._inbox.get(port)

    def _send_each(self, messages: Mapping[int, Any]) -> None:
        for port, message in messages.items():
            self._queue(port, message)

    def _send(self, port: int, message: Any) -> None:
        self._check_awaited()
        # The sender runs on, and may change the message before the round ends.
        self._queue(port, message if type(message) in ATOMS else deep_copy(message, mail=True))

    def _queue(self, port: int, message: Any) -> None:
        if type(port) is not int or not 0 <= port < self._degree:
            port = self._check_port(port)
        if port in self._queued:
            raise self._refuse(mistakes.sent_twice(port))
        if message is None:
            raise self._refuse(mistakes.not_a_value(None, SILENCE_IS_NO_MESSAGE))
        self._queued[port] = message

    def _take_queued(self) -> dict[int, Any]:
        outbox, self._queued = self._queued, {}
        return outbox

    def _refuse(self, error: ModelError) -> ModelError:
        return self.host._refuse(error)
