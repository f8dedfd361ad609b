"""Values as text. Here: counts, and users' text in a form that cannot act on a terminal."""

import re

from actors.diagnostics.figures import figure

_HARMLESS = re.compile("([\n\xa0\u2000-\u200a\u200c\u200d\u202f\u205f\u3000])")


def printable(text: object) -> str:
    """Spell out control characters, such as escapes and line breaks."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in str(text))


def printable_lines(text: object) -> str:
    """The same for a message whose line breaks are ours.

    Wide and no-break spaces and joiners stay too, so that a path in it can be copied.
    """
    parts = _HARMLESS.split(str(text))
    return "".join(part if k % 2 else printable(part) for k, part in enumerate(parts))


def count(number: int, noun: str) -> str:
    """``1 node``, ``1,200 nodes``."""
    return f"{figure(number)} {noun}{'s' * (number != 1)}"
