"""Broadcast CONGEST: in each round, a node sends one message on all its ports, or nothing."""

from typing import Any

from actors.actor import ActorNode
from actors.bits.code import encode
from actors.errors import MessageRefused
from actors.models.congest import Congest


class BroadcastingNode(ActorNode):
    """Its outbox may be filled in any way, and is checked when its step ends."""

    __slots__ = ()

    def _pause(self) -> Any:
        self._check_outbox()
        return super()._pause()

    def _returned(self, value: Any) -> None:
        self._check_outbox()
        super()._returned(value)

    def _check_outbox(self) -> None:
        outbox = self._actor.outbox
        ports = outbox.by_port if outbox.broadcast is None else outbox.to
        if ports and len(ports) < self.degree:
            what = f"sent on {len(ports)} of its {self.degree} ports"
        elif outbox.by_port and len(set(map(encode, outbox.by_port.values()))) > 1:
            what = "sent different messages on its ports"
        else:
            return
        raise self._refuse(
            MessageRefused(
                f"{what}. In broadcast CONGEST a node sends one and the same message on all its "
                "ports, or nothing. Write `await node.broadcast(message)`, with the receiver's ID "
                "in the message if it is for one; or use --model congest."
            )
        )


class BroadcastCongest(Congest):
    name, title = "broadcast-congest", "broadcast CONGEST"
    node = BroadcastingNode
