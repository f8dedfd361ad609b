"""One end of an edge. It holds no mail itself, so it is made on demand."""

from collections.abc import Iterator
from typing import Any, Protocol

OUTGOING, INCOMING = 1, 2
"""The directions of an edge, seen from one end. An edge given both ways has their sum."""


class _Owner(Protocol):
    """What a channel asks of its node."""

    _degree: int

    def _check_port(self, port: Any) -> int: ...
    def _send(self, port: int, message: Any) -> None: ...
    def _received(self, port: int) -> Any: ...
    def _weight(self, port: int) -> int | float: ...
    def _arrow(self, port: int) -> int: ...


class Channel:
    """One end of an edge: ``node.channels[port]``."""

    __slots__ = ("_node", "port")

    def __init__(self, node: _Owner, port: int) -> None:
        self._node = node
        self.port = port

    def __repr__(self) -> str:
        return f"<Channel {self.port}>"

    @property
    def weight(self) -> int | float:
        """The edge's weight, the same at both ends. Needs ``weights=``."""
        return self._node._weight(self.port)

    @property
    def outgoing(self) -> bool:
        """Whether the edge points away from this node. Needs ``oriented=True``."""
        return bool(self._node._arrow(self.port) & OUTGOING)

    @property
    def incoming(self) -> bool:
        """Whether the edge points at this node. An edge given both ways is also `outgoing`."""
        return bool(self._node._arrow(self.port) & INCOMING)

    def send(self, message: Any) -> None:
        """Queue this round's one message. The neighbour reads it when the round ends."""
        self._node._send(self.port, message)

    def receive(self) -> Any:
        """The message of the last round, or None."""
        return self._node._received(self.port)


class Channels:
    """A node's channels, by port."""

    __slots__ = ("_node",)

    def __init__(self, node: _Owner) -> None:
        self._node = node

    def __repr__(self) -> str:
        return repr(list(self))

    def __getitem__(self, port: int) -> Channel:
        return Channel(self._node, self._node._check_port(port))

    def __len__(self) -> int:
        return self._node._degree

    def __iter__(self) -> Iterator[Channel]:
        return (Channel(self._node, port) for port in range(len(self)))
