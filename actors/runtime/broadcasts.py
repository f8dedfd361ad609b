"""Delivery in a round that is dense with broadcasts.

Pushing each message to its receiver's box touches memory at random, several times over. So the
broadcasts are listed by sender, and each receiver pulls its own just before its step.
"""

from collections.abc import Iterable
from operator import itemgetter
from typing import Any

from actors.actor import HALTED, NEXT_ROUND, Actor
from actors.topology import Topology

DENSE = 4
"""Pulling looks at every node and port. It pays if there is a message for one in so many."""
CACHED = 10_000
"""The messages of up to so many senders stay in the processor's cache."""


class Broadcasts:
    """One round's, by sender."""

    def __init__(self, topology: Topology, senders: Iterable[Actor], messages: int) -> None:
        """Empties the outboxes."""
        self.topology = topology
        self.full = messages == 2 * topology.edge_count
        """Whether every port has mail."""
        self.said: list[Any] = [None] * topology.n
        self.to: list[frozenset[int] | None] = [None] * topology.n
        said, to = self.said, self.to
        for actor in senders:
            outbox, v = actor.outbox, actor.index
            said[v], to[v], outbox.broadcast = outbox.broadcast, outbox.to, None

    @staticmethod
    def pay(topology: Topology, messages: int) -> bool:
        """Whether broadcasts of so many messages in all are dense enough."""
        return DENSE * messages >= topology.n + 2 * topology.edge_count

    def wake(self, actors: Iterable[Actor], round: int) -> list[Actor]:
        """Those who have mail or wait for this round, each with its inbox."""
        said, to, full, rows, woken = self.said, self.to, self.full, self.topology.neighbours, []
        back_ports, large = [] if full else self.topology.back_ports, len(said) > CACHED
        for actor in actors:
            if actor.wait is HALTED:
                continue
            row = rows[actor.index]
            if large and row:
                itemgetter(*row)(said)  # In one call these far-flung reads overlap, into the cache.
            inbox, port = {}, 0  # Counted by hand, as `enumerate` takes a third longer.
            if full:
                for u in row:
                    inbox[port] = said[u]
                    port += 1
            else:
                back = back_ports[actor.index]
                for u in row:
                    if said[u] is not None and ((ports := to[u]) is None or back[port] in ports):
                        inbox[port] = said[u]
                    port += 1
            if inbox or actor.wait is NEXT_ROUND or actor.until == round:
                actor.inbox, actor.round = inbox, round
                woken.append(actor)
        return woken
