"""The steps of an animation. Nodes spend most of their time alike, so each thing is kept once."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import Any

import attrs

from roundwise.text.abridging import spell
from roundwise.traces.lines import TraceEntry
from roundwise.viewer import styles
from roundwise.viewer.listing import coloured, figures

WAITING, RETURNED, FAILED = range(3)
_MAX_STYLES = 500


class StepTable:
    """Numbers files, names, calls and steps in the order in which they first come."""

    def __init__(self, text: Callable[[str], int]) -> None:
        self._text = text
        self.files: dict[str, int] = {}
        self.names: dict[str, int] = {}
        self.calls: dict[tuple[int, ...], int] = {}
        """A file, a line, a function's name; then a name and a text for each variable."""
        self.steps: dict[tuple[int, ...], int] = {}
        """How it ended, the file and line that decided (or -1), then its calls."""
        self._values: dict[str, dict[int, Any]] = defaultdict(dict)
        self._spelt: dict[str, int] = {}

    def add(self, event: TraceEntry) -> int:
        end = FAILED if "error" in event else RETURNED if event["event"] == "halt" else WAITING
        decided = self._place(event["decided"]) if "decided" in event else (-1, -1)
        return _number(self.steps, (end, *decided, *map(self._call, event["stack"])))

    def to_json(self, sources: Mapping[str, str]) -> dict[str, Any]:
        texts = [sources.get(file, "") for file in self.files]
        return {
            "files": [
                {"name": name, "lines": coloured(text), "figures": list(figures(text))}
                for name, text in zip(self.files, texts, strict=True)
            ],
            "names": list(self.names),
            "calls": list(self.calls),
            "steps": list(self.steps),
            "scales": [attrs.asdict(self._scale(name)) for name in self._values],
        }

    def _place(self, place: TraceEntry) -> tuple[int, int]:
        return _number(self.files, place["file"]), place["line"]

    def _call(self, call: TraceEntry) -> int:
        parts = [*self._place(call), _number(self.names, call["function"])]
        for name, value in call["locals"].items():
            if (key := repr(value)) not in self._spelt:  # Far quicker than spelling it again.
                self._spelt[key] = self._text(spell(value))
            self._values[name][text := self._spelt[key]] = value
            parts += _number(self.names, name), text
        return _number(self.calls, tuple(parts))

    def _scale(self, name: str) -> styles.Scale:
        """Of very many values that are not numbers, the later ones share a style."""
        values = self._values[name]
        if len(values) <= _MAX_STYLES or all(map(styles.is_number, values.values())):
            return styles.value_scale(name, values)
        return styles.value_scale(name, dict(list(values.items())[:_MAX_STYLES]))


def _number(table: dict[Any, int], thing: Any) -> int:
    return table.setdefault(thing, len(table))
