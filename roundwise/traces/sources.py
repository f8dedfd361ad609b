"""Steps as a trace stores them: each file's text once, under a name that holds no path."""

import linecache
import os
import re
from collections.abc import Callable, Sequence
from pathlib import PurePath, PureWindowsPath
from typing import Any

from actors.diagnostics.origin import BUNDLED
from actors.events import Step

PLACE = re.compile(r"\n  at (.+):(\d+)(\n    .*)?$", re.MULTILINE)
"""The file, the line and its text, as an error's message gives them."""
_NAMING_FILES = ("algorithm", "problem", "given_problem")


class SourceFiles:
    """Names each file when a step first stands in it, and has its text logged."""

    def __init__(self, log: Callable[..., None], labels: Sequence[Any]) -> None:
        self._log, self._labels = log, labels
        self._names: dict[str, str] = {}

    def name(self, path: str) -> str:
        if path not in self._names:
            bundled = path.startswith(BUNDLED)
            first = name = PurePath(path).name
            if bundled:
                name = PurePath("algorithms", path.removeprefix(BUNDLED)).as_posix()
            number = 1
            while name in self._names.values():
                name = f"{first} ({(number := number + 1)})"
            self._names[path] = name
            linecache.checkcache(path)
            self._log("source", file=name, text="".join(linecache.getlines(path)))
        return self._names[path]

    def record(self, step: Step) -> None:
        name = self.name
        stack = [
            {"function": function, "file": name(path), "line": line, "locals": variables}
            for function, path, line, variables in step.stack
        ]
        # Most steps send and decide on the line at which they end, which goes without saying.
        end = step.stack[-1][1:3] if stack else None
        more: dict[str, Any] = {}
        if step.sent and {sent[:2] for sent in step.sent} != {end}:
            lines: dict[tuple[str, int], list[Any]] = {}
            for path, line, receivers in step.sent:
                lines.setdefault((path, line), []).extend(self._labels[u] for u in receivers)
            more["sent"] = [self._place(*place) | {"to": to} for place, to in lines.items()]
        if step.decided and step.decided != end:
            more["decided"] = self._place(*step.decided)
        if step.error:
            more["error"] = step.error
        event = "halt" if step.halted else "step"
        self._log(event, round=step.round, node=step.node, phase=step.phase, stack=stack, **more)

    def without_paths(self, fields: dict[str, Any]) -> dict[str, Any]:
        """A header or a result with files by name alone. A failure gains its file and line."""
        fields = fields | {key: _bare(fields[key]) for key in _NAMING_FILES if fields.get(key)}
        if found := PLACE.search(reason := fields.get("reason", "")):
            file = self._names.get(found[1]) or PurePath(found[1]).name
            fields |= {"file": file, "line": int(found[2])}
            for path, name in {found[1]: file, **self._names}.items():
                reason = reason.replace(path, name)
            fields["reason"] = reason
        return fields

    def _place(self, path: str, line: int) -> Any:
        return {"file": self.name(path), "line": line}


def _bare(spec: Any) -> Any:
    """``/home/me/mis.py:mis`` as ``mis.py:mis``."""
    return PureWindowsPath(spec).name if isinstance(spec, str) and os.path.isabs(spec) else spec
