"""The emulator. This module is the node API: all that a behaviour may import."""

from actors import moved
from actors.bits.signals import Signal
from actors.bounds import Bounds, Known
from actors.channel import Channel
from actors.node import UNDECIDED, Behaviour, Inbox, Node, Undecided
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

moved.forward(moved.MOVED)
