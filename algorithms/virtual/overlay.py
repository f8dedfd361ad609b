"""A virtual graph whose edges are paths of real ones."""

from collections.abc import Iterable, Mapping
from itertools import chain
from typing import Any, TypeAlias

import attrs

from actors import Behaviour, Inbox, Known, Node, VirtualNode
from algorithms.maths import ceil_div

Packet: TypeAlias = tuple[int, tuple[int, ...], Any]
"""The sender's ID, the receivers' IDs, and the message."""


@attrs.frozen
class Relay:
    """What crosses one real edge in one round on behalf of virtual nodes."""

    to_all: tuple[tuple[int, Any], ...]
    routed: tuple[Packet, ...]


class Overlay(VirtualNode):
    """One virtual round takes ``stretch`` real ones. Packets move on as they arrive, so a round
    in which nobody sends wakes nobody.

    Every real node has one, and relays through it. Only a ``member`` is a node of the graph.
    """

    __slots__ = (
        "_broadcasting",
        "_epoch",
        "_flood",
        "_floods",
        "_mail",
        "_port_of",
        "_route",
        "_routed",
        "_seen",
        "_seen_in",
        "_stretch",
        "member",
    )

    def __init__(
        self,
        host: Node,
        neighbours: Iterable[int] | None,
        route: Mapping[int, int],
        stretch: int,
        bounds: Known | None,
        *,
        floods: bool,
        decides: bool,
    ) -> None:
        """``neighbours`` is None for a mere relay. ``route`` gives the port towards each ID."""
        self.member = neighbours is not None
        self._port_of = {id: port for port, id in enumerate(sorted(neighbours or ()))}
        super().__init__(host, len(self._port_of), bounds, decides=decides)
        self._route, self._stretch, self._epoch, self._floods = route, stretch, host.round, floods
        self._flood: list[tuple[int, Any]] = []
        self._routed: dict[int, list[Packet]] = {}
        self._mail: Inbox = {}
        self._seen: set[int] = set()
        self._seen_in, self._broadcasting = -1, False

    @property
    def round(self) -> int:
        return (self.host.round - self._epoch) // self._stretch

    async def simulate(
        self, behaviour: Behaviour, rounds: int | None, /, *args: Any, **params: Any
    ) -> Any:
        """Members `run` the behaviour; all relay until ``round == rounds``. Non-members get None.

        With None for ``rounds`` they relay for ever, and the run ends once all nodes have decided.
        """
        output = await self.run(behaviour, *args, **params) if self.member else None
        if rounds is not None:
            self._check_budget(rounds)
        with self.host.phase("relay"):
            while rounds is None or self.round < rounds:
                await self.carry({}, rounds)
        return output

    async def _broadcast(self, message: Any, to: Iterable[int] | None) -> Inbox:
        # One copy of the message then serves all receivers beyond an edge.
        self._broadcasting = not self._queued
        return await super()._broadcast(message, to)

    async def carry(self, outbox: dict[int, Any], until: int | None) -> Inbox:
        self.leave(outbox)
        self._broadcasting = False
        host, epoch, stretch = self.host, self._epoch, self._stretch
        deadline = None if until is None else epoch + until * stretch
        while deadline is None or host.round < deadline:
            if self._routed:
                flood, routed = tuple(self._flood), self._routed
                ports = host.ports if flood else routed
                self._flood, self._routed = [], {}
                heard = await host.exchange(
                    {p: Relay(flood, tuple(routed.get(p, ()))) for p in ports}
                )
            elif self._flood:
                flood, self._flood = tuple(self._flood), []
                heard = await host.broadcast(Relay(flood, ()))
            else:
                heard = await host.listen(deadline)
            self._receive([relay for relay in heard.values() if type(relay) is Relay])
            if self._mail:
                deadline = epoch + ceil_div(host.round - epoch, stretch) * stretch
        mail, self._mail, self._seen_in = self._mail, {}, -1
        self._seen.clear()
        return {port: mail[port] for port in sorted(mail)}

    def leave(self, outbox: dict[int, Any]) -> None:
        if not outbox:
            return
        ids = list(self._port_of)
        if not self._broadcasting:
            for port, message in outbox.items():
                self._forward((self.id, (ids[port],), message))
        elif self._floods and len(outbox) == self.degree:
            self._flood.append((self.id, outbox[0]))
        else:
            self._forward((self.id, tuple(ids[p] for p in sorted(outbox)), outbox[min(outbox)]))

    def _receive(self, relays: list[Relay]) -> None:
        elapsed = self.host.round - self._epoch
        if flooded := dict(chain.from_iterable(relay.to_all for relay in relays)):
            if self._seen_in != (current := (elapsed - 1) // self._stretch):
                self._seen, self._seen_in = {self.id}, current
            news = sorted(flooded.keys() - self._seen)
            self._seen.update(news)
            if elapsed % self._stretch:
                self._flood += [(sender, flooded[sender]) for sender in news]
            port_of = self._port_of
            self._mail.update(
                {port_of[sender]: flooded[sender] for sender in news if sender in port_of}
            )
        for relay in relays:
            for packet in relay.routed:
                self._forward(packet)

    def _forward(self, packet: Packet) -> None:
        sender, receivers, message = packet
        onward: dict[int, list[int]] = {}
        for receiver in receivers:
            if receiver == self.id:
                if sender in self._port_of:
                    self._mail[self._port_of[sender]] = message
            elif receiver in self._route:
                onward.setdefault(self._route[receiver], []).append(receiver)
        for port, beyond in onward.items():
            self._routed.setdefault(port, []).append((sender, tuple(beyond), message))
