"""Flag-sized messages that explain themselves in a trace."""

import enum


class Signal(enum.Enum):
    """Stock words, built into the bit code: 4 to 12 bits each, where an enum of your own
    also pays for naming its class.

    A word's value fixes its cost, so new words go at the end.
    """

    CANDIDATE = 1
    JOIN = 2
    LEAVE = 3
    BAD = 4
    PROPOSE = 5
    ACCEPT = 6
    MATCHED = 7
    PRESENT = 8
    HIGH = 9
    LOW = 10
    BLOCK = 11
    CHILD = 12
    KEEP = 13
    DROP = 14
    REVERSE = 15
    GOOD = 16
    SELECT = 17

    def __repr__(self) -> str:
        return f"Signal.{self.name}"
