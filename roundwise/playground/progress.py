"""What the worker tells the page while it is at work."""

import io
import json
import time
from collections.abc import Callable

_PRINTED = 20_000
_PER_LINE = 20
"""What a line costs beside its characters, so that empty ones too come to an end."""
_SECONDS_BETWEEN = 0.2


class ProgressStream(io.TextIOBase):
    """Passes on what is printed, line by line and up to a limit, and how far the work is."""

    def __init__(self, send: Callable[[str], None]) -> None:
        self._send, self._line, self._room, self._due = send, "", _PRINTED, 0.0

    def write(self, text: str) -> int:
        if self._room > 0:
            self._line += text[: self._room]
            self._room -= len(text) + _PER_LINE * text.count("\n")
            if self._room <= 0:
                self._line += "\n(and more, which is not shown)\n"
            if "\n" in self._line:
                self.flush()
        return len(text)

    def flush(self) -> None:
        if self._line:
            self._send(json.dumps({"printed": self._line}))
        self._line = ""

    def report(self, text: str) -> None:
        if time.monotonic() >= self._due:
            self._due = time.monotonic() + _SECONDS_BETWEEN
            self._send(json.dumps({"progress": text}))
