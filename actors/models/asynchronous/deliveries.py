"""The events of a run without rounds, numbered by delivery."""

import attrs

from actors.events import Delivery, Drop, Event, Recorder, Send
from actors.state import RunState


class DeliveryLog:
    """A message goes on record when it arrives, followed by what its receiver made of it."""

    def __init__(self, state: RunState, recorder: Recorder) -> None:
        self._state, self._recorder = state, recorder
        self._in_flight: dict[int, tuple[Send, int, float]] = {}
        self._sent = 0

    def stepped(self, delivery: int, now: float) -> None:
        """Take the events that nodes have left behind."""
        events, self._state.events = self._state.events or [], []
        others: list[Event] = []
        for event in events:
            if type(event) is Send:
                self._sent += 1
                self._in_flight[self._sent] = event, delivery, now
            else:
                others.append(attrs.evolve(event, round=delivery))
        if others:
            self._recorder(others)

    def arrived(self, serial: int, delivery: int, now: float | None) -> Delivery:
        send, sent, sent_at = self._in_flight.pop(serial)
        what = send.node, send.phase, send.receivers, send.bits, send.payload
        event = Delivery(delivery, *what, sent, sent_at, now, send.round)
        self._recorder([event])
        return event

    def lost(self, serial: int, delivery: int, now: float, why: str) -> None:
        event = self.arrived(serial, delivery, now)
        self._recorder([Drop(delivery, event.node, event.receivers[0], why)])

    def ended(self, delivery: int) -> None:
        """What a failure or the limit leaves in flight follows the last delivery, with no time."""
        for serial in list(self._in_flight):
            self.arrived(serial, delivery + 1, None)
