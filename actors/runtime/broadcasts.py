"""Delivery in a round that is dense with broadcasts.

Pushing each message to its receiver's box touches memory at random, several times over. So the
broadcasts are listed by sender, and each receiver pulls its own just before its step.
"""

from collections.abc import Iterable
from operator import itemgetter
from typing import Any

from actors.actor import HALTED, NEXT_ROUND, Actor
from actors.node import Inbox
from actors.topology import Topology, behind

DENSE = 4
"""Pulling looks at every node and port. It pays if there is a message for one in so many."""


class Broadcasts:
    """One round's, by sender."""

    def __init__(self, topology: Topology, senders: Iterable[Actor], messages: int) -> None:
        self.topology = topology
        self.full = messages == 2 * topology.edge_count
        """Whether every port has mail."""
        self.said: list[Any] = [None] * topology.n
        self.to: list[frozenset[int] | None] = [None] * topology.n
        said, to = self.said, self.to
        for actor in senders:
            outbox = actor.outbox
            said[actor.index], to[actor.index] = outbox.broadcast, outbox.to
            outbox.broadcast = None

    @classmethod
    def if_dense(cls, topology: Topology, senders: list[Actor]) -> "Broadcasts | None":
        """Empties the outboxes, if they hold nothing but broadcasts, and enough of those."""
        messages = 0
        for actor in senders:
            outbox = actor.outbox
            if outbox.by_port:
                return None
            messages += len(outbox.to) if outbox.to else actor.node._degree
        dense = messages and DENSE * messages >= topology.n + 2 * topology.edge_count
        return cls(topology, senders, messages) if dense else None

    def wake(self, actors: Iterable[Actor], round: int) -> list[Actor]:
        """Those who have mail or wait for this round, each with its inbox."""
        said, rows, full, woken = self.said, self.topology.neighbours, self.full, []
        for actor in actors:
            if actor.wait is not HALTED:
                row = rows[actor.index]
                if full and len(row) > 1:
                    inbox = dict(enumerate(itemgetter(*row)(said)))
                else:
                    inbox = self._meant_for(actor.index)
                if inbox or actor.wait is NEXT_ROUND or actor.until == round:
                    actor.inbox, actor.round = inbox, round
                    woken.append(actor)
        return woken

    def _meant_for(self, v: int) -> Inbox:
        row, back, to = self.topology.neighbours[v], self.topology.back_ports[v], self.to
        inbox = {}
        for port, message in enumerate(behind(row, self.said)):
            if message is not None and ((ports := to[row[port]]) is None or back[port] in ports):
                inbox[port] = message
        return inbox
