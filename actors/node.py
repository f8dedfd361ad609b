"""What a behaviour sees: its own node, and nothing else.

The rules that are written here hold for every kind of node, real or virtual.
"""

import enum
import random
from abc import ABC, abstractmethod
from collections.abc import Awaitable, Callable, Coroutine, Iterable, Mapping
from contextlib import AbstractContextManager, suppress
from types import CoroutineType, GeneratorType
from typing import Any, ClassVar, Final, TypeAlias

from actors.bits.meter import ATOMS
from actors.bounds import Known, hidden
from actors.channel import Channel as Channel
from actors.channel import Channels
from actors.diagnostics import mistakes
from actors.errors import ModelError
from actors.runtime.copies import snapshot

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

    __slots__ = ("_chosen", "_degree", "_id", "_known", "_output", "input")

    input: Any
    """This node's own input, or None."""
    _id: int | None
    _degree: int
    _known: Known
    _output: Any
    _chosen: Any
    """The very object passed to `decide`, of which `_output` may be a copy."""
    _ADVICE: ClassVar = mistakes.WITH_ROUNDS

    def __repr__(self) -> str:
        name = "Node" if self._id is None else f"Node {self._id}"
        return f"<{name}, degree {self._degree}, round {self.round}>"

    @property
    def id(self) -> int:
        """Unique, and below `id_bound`."""
        if self._id is None:
            raise hidden("id", anonymous=True)
        return self._id

    @property
    def n(self) -> int:
        """An upper bound on the number of nodes, known to all."""
        return self._known.n

    @property
    def max_degree(self) -> int:
        """An upper bound on all degrees, known to all."""
        return self._known.max_degree

    @property
    def id_bound(self) -> int:
        return self._known.id_bound

    @property
    def degree(self) -> int:
        return self._degree

    @property
    def ports(self) -> range:
        return range(self._degree)

    @property
    def channels(self) -> Channels:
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
        """Private randomness, a function of the run's seed and this node's ID (or rank) alone."""

    @abstractmethod
    def next_round(self) -> Awaitable[Inbox]:
        """End the round."""

    def exchange(self, messages: Mapping[int, Any]) -> Awaitable[Inbox]:
        """Send ``{port: message}``, end the round, and return the inbox."""
        if type(messages) is not dict and not isinstance(messages, Mapping):
            raise self._refuse(mistakes.not_by_port(messages))
        if messages:
            self._send_each(messages)
        return self.next_round()

    @abstractmethod
    def broadcast(self, message: Any, to: Iterable[int] | None = None) -> Awaitable[Inbox]:
        """Exchange the same message on all ports, or on those in ``to``."""

    @abstractmethod
    def listen(self, until: int | None = None) -> Awaitable[Inbox]:
        """Wait, at no cost, until a round brings mail or ``round == until``; return that inbox.

        If ``until`` has already come, no round passes and the inbox is empty.
        """

    def send(self, port: int, message: Any) -> None:
        """In the asynchronous model: send at once. A link keeps the order of its messages."""
        raise self._refuse(mistakes.send_with_rounds())

    def receive(self) -> Awaitable[tuple[int, Any]]:
        """In the asynchronous model: wait for the next message, and return its port and it."""
        raise self._refuse(mistakes.receive_with_rounds())

    def decide(self, value: Any) -> None:
        """Fix the output for good, and keep running."""
        if self._output is not UNDECIDED:
            raise self._refuse(mistakes.decided_twice(self._output, value))
        if type(value) in ATOMS:
            self._output = self._chosen = value
        elif value is UNDECIDED:
            return
        elif type(value) is CoroutineType or type(value) is GeneratorType:
            value.close()
            raise self._forgot_await(value.__name__)
        else:
            self._output, self._chosen = self._keep(value), value
        self._on_decided()

    @abstractmethod
    def phase(self, name: str) -> AbstractContextManager[None]:
        """Book what happens inside the ``with`` block under this name."""

    @abstractmethod
    def note(self, /, **state: Any) -> None:
        """Show state in the trace and the viewer. Free when nothing records."""

    @abstractmethod
    def report(self, /, **facts: Any) -> None:
        """A note that is also kept in ``Result.reports``. No node can read it back."""

    # What each kind of node fills in.

    @abstractmethod
    def _send_each(self, messages: Mapping[int, Any]) -> None:
        """Queue these for the end of the round."""

    def _send(self, port: int, message: Any) -> None:
        self._send_each({port: message})

    @abstractmethod
    def _received(self, port: int) -> Any: ...

    @abstractmethod
    def _on_decided(self) -> None: ...

    @abstractmethod
    def _refuse(self, error: ModelError) -> ModelError:
        """Put a broken rule on record before it is raised, so that catching it hides nothing."""

    def _weight(self, port: int) -> int | float:
        raise mistakes.virtual_edge("weight")

    def _arrow(self, port: int) -> int:
        raise mistakes.virtual_edge("direction")

    # What all kinds share.

    def _keep(self, output: Any) -> Any:
        return snapshot(output)

    def _check_port(self, port: Any) -> int:
        if hasattr(port, "__index__") and 0 <= port < self._degree:
            return int(port)
        raise self._refuse(mistakes.unknown_port(port, self._degree))

    def _check_round(self, until: Any) -> int:
        if hasattr(until, "__index__"):
            return int(until)
        raise self._refuse(mistakes.not_a_round(until))

    def _forgot_await(self, call: str = "") -> ModelError:
        return self._refuse(self._ADVICE.forgotten_await(call))

    def _returned(self, value: Any) -> None:
        """Returning fixes the output too, unless `decide` already has."""
        if self._output is UNDECIDED:
            self.decide(value)
        elif value is not self._chosen and value is not None and value is not UNDECIDED:
            with suppress(ValueError):  # Arrays have no one truth value.
                if value is self._output or value == self._output:
                    return
            raise self._refuse(mistakes.decided_twice(self._output, value))
