"""The two structlog renderers: JSON Lines for the file, and a live log for the terminal."""

import os
import sys
from collections.abc import MutableMapping
from functools import lru_cache
from typing import Any

import attrs

from actors.diagnostics.figures import figure, storable
from roundwise.text import printable
from roundwise.text.abridging import spell
from roundwise.traces.values import dumps, label_of

_EventDict = MutableMapping[str, Any]
_DATA = ("payload", "state", "value", "locals")
_quoted = lru_cache(maxsize=4096)(dumps)


class JsonLines:
    """One line for each receiver of a payload, which is spelt once."""

    def __init__(self, labels: list[Any]) -> None:
        self.labels, self.texts = labels, list(map(dumps, labels))

    def __call__(self, _logger: Any, _method: str, entry: _EventDict) -> str:
        if entry["event"] != "send":
            return dumps({"event": entry["event"]} | _labelled(entry, self.labels))
        if "chain" in entry:  # A delivery has one receiver.
            one = {
                "event": "send",
                **entry,
                "dst": entry["dst"][0],
                "bits": storable(entry["bits"]),
            }
            return dumps(_labelled(one, self.labels))
        texts, payload = self.texts, entry["payload"]
        head = f'{{"event":"send","round":{entry["round"]},"src":{texts[entry["src"]]},"dst":'
        try:
            bits = str(entry["bits"])
        except ValueError:
            bits = dumps(storable(entry["bits"]))
        tail = (
            f',"bits":{bits},"phase":{_quoted(entry["phase"])},'
            f'"payload":{payload if type(payload) is int else dumps(payload)}}}'
        )
        return head + f"{tail}\n{head}".join([texts[u] for u in entry["dst"]]) + tail


class Console:
    """structlog's console renderer, given only text that cannot act on a terminal."""

    BRIEF = "algorithm model bandwidth seed status rounds messages bits error"

    def __init__(self, labels: list[Any]) -> None:
        from structlog.dev import ConsoleRenderer

        self.labels = list(map(label_of, labels))
        colors = sys.stderr.isatty() and not os.environ.get("NO_COLOR")
        self.render = ConsoleRenderer(6, colors=colors, sort_keys=False, repr_native_str=False)

    def __call__(self, logger: Any, method: str, entry: _EventDict) -> str:
        event = entry["event"]
        if event == "source":
            entries = [{"file": entry["file"]}]
        elif "stack" in entry:
            where = {"round": entry["round"], "node": entry["node"]}
            entries = [where | (entry["stack"][-1] if entry["stack"] else {})]
        elif event in ("header", "result"):
            entries = [{key: entry[key] for key in self.BRIEF.split() if key in entry}]
        elif event == "send":
            entries = [{**entry, "dst": u} for u in entry["dst"]]
        else:
            entries = [dict(entry)]
        lines = []
        for one in entries:
            shown = {
                key: _Verbatim(spell(value) if key in _DATA else value)
                for key, value in _labelled(one, self.labels).items()
            }
            lines.append(self.render(logger, method, {**shown, "event": event}))
        return "\n".join(lines)


@attrs.frozen(repr=False)
class _Verbatim:
    """Keeps the console renderer from quoting what is spelt already."""

    value: object

    def __repr__(self) -> str:
        value = self.value
        return figure(value, "") if type(value) is int else printable(value)


def _labelled(entry: _EventDict, labels: list[Any]) -> dict[str, Any]:
    return {k: labels[v] if k in ("node", "src", "dst") else v for k, v in entry.items()}
