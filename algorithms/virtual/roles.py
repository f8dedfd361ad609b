"""One node in several roles at once, each on ports of its own."""

import types
from collections.abc import Awaitable, Callable, Collection, Coroutine, Generator, Sequence
from contextlib import AbstractContextManager, nullcontext
from typing import Any, NamedTuple, TypeVar

from actors import Inbox, Node
from actors.diagnostics.mistakes import ForeignAwait
from algorithms.virtual.subgraph import Subgraph

T = TypeVar("T")


class Role(Subgraph):
    """A subgraph that waits for `side_by_side`, rather than for its host."""

    __slots__ = ()

    async def _broadcast(self, message: Any, to: Any) -> Inbox:
        return await super(Subgraph, self)._broadcast(message, to)

    async def carry(self, outbox: dict[int, Any], until: int | None) -> Inbox:
        self.leave(outbox)
        return await _wait(None if until is None else self._epoch + until)

    def phase(self, name: str) -> AbstractContextManager[None]:
        return nullcontext()  # Roles interleave, and the host is in one phase at a time.


class _Until(NamedTuple):
    """What a role yields to `side_by_side`. Anything else is foreign."""

    round: int | None


@types.coroutine
def _wait(until: int | None) -> Generator[_Until, Inbox, Inbox]:
    return (yield _Until(until))


async def side_by_side(
    node: Node, parts: Sequence[Collection[int]], play: Callable[[Subgraph, int], Awaitable[T]]
) -> list[T]:
    """Run ``play(role, i)`` for each of these disjoint sets of ports, until all have returned."""
    roles = [Role(node, ports) for ports in parts]
    owner = {
        outer: (i, port) for i, role in enumerate(roles) for port, outer in enumerate(role.outer)
    }
    results: dict[int, T] = {}

    async def perform(i: int) -> None:
        results[i] = await play(roles[i], i)
        roles[i].leave(roles[i]._take_queued())

    plays: list[Coroutine[Any, Any, None]] = [perform(i) for i in range(len(roles))]
    deadlines: dict[int, int | None] = {}
    due: dict[int, Inbox | None] = dict.fromkeys(range(len(roles)))
    try:
        while True:
            for i, inbox in due.items():
                try:
                    if type(waits := plays[i].send(inbox)) is not _Until:
                        waits = plays[i].throw(node._refuse(ForeignAwait()))
                    deadlines[i] = waits.round
                except StopIteration:
                    deadlines.pop(i, None)
            if not deadlines:
                return [results[i] for i in range(len(roles))]
            heard = await node.listen(min(filter(None, deadlines.values()), default=None))
            now = node.round
            mail: dict[int, Inbox] = {i: {} for i, until in deadlines.items() if until == now}
            for outer, message in heard.items():
                if outer in owner and owner[outer][0] in deadlines:
                    i, port = owner[outer]
                    mail.setdefault(i, {})[port] = message
            due = dict(mail)
    finally:
        for unfinished in plays:
            unfinished.close()
