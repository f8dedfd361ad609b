"""The emulator. This module is the node API: all that a behaviour may import."""

from actors.bounds import Bounds, Known
from actors.node import UNDECIDED, Behaviour, Channel, Inbox, Node, Undecided
from actors.signals import Signal
from actors.virtual import VirtualNode

__all__ = [
    "UNDECIDED",
    "Behaviour",
    "Bounds",
    "Channel",
    "Inbox",
    "Known",
    "Node",
    "Signal",
    "Undecided",
    "VirtualNode",
]
