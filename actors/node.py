"""What a behaviour sees: its own node, and nothing else."""

import enum
import random
from abc import ABC, abstractmethod
from collections.abc import Awaitable, Callable, Coroutine, Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, suppress
from typing import Any, Final, TypeAlias

from actors.errors import ModelError

Inbox: TypeAlias = dict[int, Any]
"""The mail of one round, by port, in port order."""

Behaviour: TypeAlias = Callable[..., Coroutine[Any, Any, Any]]
"""An ``async`` function of a `Node` and of the algorithm's parameters."""


class Undecided(enum.Enum):
    UNDECIDED = "undecided"

    def __repr__(self) -> str:
        return "UNDECIDED"


UNDECIDED: Final = Undecided.UNDECIDED
"""Return this to halt without an output. The run is then ``incomplete``."""


class Node(ABC):
    """One processor. Behind each of its ports is one neighbour, whose ID must be asked for."""

    __slots__ = (
        "_chosen",
        "_degree",
        "_id",
        "_inbox",
        "_output",
        "id_bound",
        "input",
        "max_degree",
        "n",
    )

    input: Any
    """This node's own input, or None."""
    n: int
    """An upper bound on the number of nodes, known to all."""
    max_degree: int
    """An upper bound on all degrees, known to all."""
    id_bound: int
    _inbox: Inbox
    _output: Any
    _chosen: Any
    """The very object passed to `decide`, of which `_output` may be a copy."""
    _id: int
    _degree: int

    @property
    def id(self) -> int:
        """Unique, and below `id_bound`."""
        return self._id

    @property
    def degree(self) -> int:
        return self._degree

    @property
    def ports(self) -> range:
        return range(self._degree)

    @property
    def channels(self) -> "Channels":
        return Channels(self)

    @property
    def decided(self) -> bool:
        """Whether this node has fixed its output."""
        return self._output is not UNDECIDED

    @property
    @abstractmethod
    def round(self) -> int:
        """Rounds completed; 0 at the start."""

    @property
    @abstractmethod
    def rng(self) -> random.Random:
        """Private randomness, a function of the run's seed and this node's ID alone."""

    @abstractmethod
    def next_round(self) -> Awaitable[Inbox]:
        """End the round."""

    @abstractmethod
    def exchange(self, messages: Mapping[int, Any]) -> Awaitable[Inbox]:
        """Send ``{port: message}``, end the round, and return the inbox."""

    @abstractmethod
    def broadcast(self, message: Any, to: Iterable[int] | None = None) -> Awaitable[Inbox]:
        """Exchange the same message on all ports, or on those in ``to``."""

    @abstractmethod
    def listen(self, until: int | None = None) -> Awaitable[Inbox]:
        """Wait, at no cost, until a round brings mail or ``round == until``; return that inbox.

        If ``until`` has already come, no round passes and the inbox is empty.
        """

    @abstractmethod
    def decide(self, value: Any) -> None:
        """Fix the output for good, and keep running."""

    @abstractmethod
    def phase(self, name: str) -> AbstractContextManager[None]:
        """Book what happens inside the ``with`` block under this name."""

    @abstractmethod
    def note(self, /, **state: Any) -> None:
        """Show state in the trace and the viewer. Free when nothing records."""

    @abstractmethod
    def report(self, /, **facts: Any) -> None:
        """A note that is also kept in ``Result.reports``. No node can read it back."""

    @abstractmethod
    def _send(self, port: int, message: Any) -> None: ...

    def _refuse(self, error: ModelError) -> ModelError:
        """Put a broken rule on record before it is raised, so that catching it hides nothing."""
        return error

    def _check_port(self, port: Any) -> int:
        if hasattr(port, "__index__") and 0 <= port < self.degree:
            return int(port)
        has = f"its ports are 0..{self.degree - 1}" if self.degree else "it has no ports"
        raise self._refuse(
            ModelError(
                f"used the unknown port {port!r}: {has}. A port is not a neighbour's ID; "
                "take one from node.ports or from an inbox."
            )
        )

    def _sent_twice(self, port: int) -> ModelError:
        return self._refuse(
            ModelError(
                f"sent twice on port {port} in one round. A channel carries one message per "
                "round: send a tuple of both, or `await node.next_round()` in between."
            )
        )

    def _decided_twice(self, value: Any) -> ModelError:
        return self._refuse(
            ModelError(
                f"decided twice: {self._output!r}, then {value!r}. An output is fixed for good; "
                "after decide(), return nothing or the same value."
            )
        )

    def _returned(self, value: Any) -> None:
        """Returning fixes the output too, unless `decide` already has."""
        if self._output is UNDECIDED:
            if value is not UNDECIDED:
                self.decide(value)
        elif value is not self._chosen and value is not None and value is not UNDECIDED:
            with suppress(ValueError):  # Arrays have no one truth value.
                if value == self._output:
                    return
            raise self._decided_twice(value)


class Channel:
    """One end of an edge. It holds no mail itself, so it is made on demand."""

    __slots__ = ("_node", "port")

    def __init__(self, node: Node, port: int) -> None:
        self._node = node
        self.port = port

    def send(self, message: Any) -> None:
        """Queue this round's one message. The neighbour reads it when the round ends."""
        self._node._send(self.port, message)

    def receive(self) -> Any:
        """The message of the last round, or None."""
        return self._node._inbox.get(self.port)


class Channels:
    """A node's channels, by port."""

    __slots__ = ("_node",)

    def __init__(self, node: Node) -> None:
        self._node = node

    def __getitem__(self, port: int) -> Channel:
        return Channel(self._node, self._node._check_port(port))

    def __len__(self) -> int:
        return self._node.degree

    def __iter__(self) -> Iterator[Channel]:
        return (Channel(self._node, port) for port in self._node.ports)
