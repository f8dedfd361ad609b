"""The node of a run without rounds."""

from collections.abc import Awaitable, Callable, Iterable, Mapping
from typing import Any, NoReturn

from actors.actor import MAIL, RUNNING, ActorNode
from actors.diagnostics.mistakes import Advice
from actors.errors import ModelError
from actors.models.asynchronous.queues import LimitReached, MessageQueue


class AsynchronousNode(ActorNode):
    """Its actor's ``round`` is the length of the longest chain of messages that has reached it."""

    __slots__ = ("_link", "_put", "_queue")

    _ADVICE = Advice(
        calls=frozenset({"receive"}),
        calls_in_words="node.receive()",
        foreign_await="awaited something other than its node. Await node.receive() or your own "
        "subroutines, and nothing from trio or asyncio.",
        deadlock="tell those that wait when it is over",
        spread_over="messages",
        more_bandwidth="or raise or drop --bandwidth",
    )

    _link: int
    """The number of the link behind port 0."""
    _queue: MessageQueue
    _put: Callable[[int, Any, int], None]
    """The queue's `put`, or what stands before it."""

    def __repr__(self) -> str:
        return f"<Node{'' if self._id is None else f' {self._id}'}, degree {self._degree}>"

    def send(self, port: int, message: Any) -> None:
        actor, queue = self._actor, self._queue
        if actor.wait is not RUNNING:
            raise self._forgot_await()
        if type(port) is not int or not 0 <= port < self._degree:
            port = self._check_port(port)
        if queue.sent == queue.limit:
            raise LimitReached
        if actor.book(message, (port,), 1):
            message = actor.state.meter.copy(message)
        queue.sent += 1
        self._put(self._link + port, message, actor.round + 1)

    def receive(self) -> Awaitable[Any]:
        if self._actor.wait is not RUNNING:
            raise self._forgot_await()
        self._actor.wait = MAIL
        return self._pause()

    def _send(self, port: int, message: Any) -> None:
        self.send(port, message)

    def _received(self, port: int) -> NoReturn:
        self._no_rounds("a channel's receive()")

    @property
    def round(self) -> int:
        self._no_rounds("node.round")

    def next_round(self) -> NoReturn:
        self._no_rounds("node.next_round()")

    def exchange(self, messages: Mapping[int, Any]) -> NoReturn:
        self._no_rounds("node.exchange()")

    def broadcast(self, message: Any, to: Iterable[int] | None = None) -> NoReturn:
        self._no_rounds("node.broadcast()")

    def listen(self, until: int | None = None) -> NoReturn:
        self._no_rounds("node.listen()")

    def _no_rounds(self, name: str) -> NoReturn:
        raise self._refuse(
            ModelError(
                f"used {name}, which belongs to the models with rounds, LOCAL and CONGEST. The "
                "asynchronous model has `node.send(port, message)` and `port, message = await "
                "node.receive()`. To run a behaviour with rounds on it, add --synchronizer alpha."
            )
        )
