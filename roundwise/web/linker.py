"""Joins ES modules into one classic script, for a page that can fetch nothing.

Each module becomes a function that is called once, after those that it imports, and returns its
exports. That means the same as the modules only for a part of the language, so the rest is refused:

- ``import { a, b as c } from "./relative.js";``, before all other statements and with no cycle;
- ``export`` before ``const``, ``class`` or ``function`` and one name, at the start of a line.
"""

import json
import posixpath
import re
from collections.abc import Callable

_COMMENTS = r"(?:\s|//.*|/\*(?s:.*?)\*/)*+"
_IMPORT = re.compile(rf'({_COMMENTS})import \{{([\w$\s,]*)\}} from "(\.\.?/[\w./-]+)";')
_EXPORT = re.compile(r"^export (?=(?:const|class|(?:async )?function\*?) ([\w$]+))", re.MULTILINE)
_REFUSED = {
    r"(?:^|;)[ \t]*(?:import|export)\b": "this form of import or export cannot be linked",
    r"(?<![\w$.@])import(?:\(|\.meta)": "a linked module can load nothing, and has no address",
    r"^(?![\s/])(?!.*\basync\b).*\bawait\b": "a linked module cannot await at its top level",
    r"(?i)</script|<!--": "this would end the script in its page",
}


class LinkError(Exception):
    """A fault in our own JavaScript."""


def link(entry: str, read: Callable[[str], str]) -> str:
    """The script that runs ``entry``. Its one global, ``modules``, has the exports by path."""
    exports: dict[str, list[str]] = {}
    parts = ['"use strict";\nconst modules = {};']

    def add(path: str, importers: tuple[str, ...]) -> None:
        if path in importers:
            raise LinkError(f"The imports form a cycle: {' -> '.join([*importers, path])}.")
        if path in exports:
            return
        source, head, at = read(path), "", 0
        while found := _IMPORT.match(source, at):
            other = posixpath.normpath(posixpath.join(posixpath.dirname(path), found[3]))
            add(other, (*importers, path))
            names = [name.split(" as ") for name in re.findall(r"[\w$]+(?: as [\w$]+)?", found[2])]
            if missing := [name for name, *_ in names if name not in exports[other]]:
                raise LinkError(f"{path} imports {missing[0]}, which {other} does not export.")
            bindings = ", ".join(map(": ".join, names))
            head += f"{found[1]}const {{ {bindings} }} = modules[{json.dumps(other)}];"
            at = found.end()
        exports[path], body = _exports(path, source[at:])
        result = f"return {{ {', '.join(exports[path])} }};"
        parts.append(
            f"modules[{json.dumps(path)}] = (function () {{\n{head}{body}\n{result}\n}})();"
        )

    add(entry, ())
    return "\n".join(parts)


def _exports(path: str, source: str) -> tuple[list[str], str]:
    """The names, and the source without the keyword."""
    for found in _EXPORT.finditer(source):
        if source.count("`", 0, found.start()) % 2:
            raise LinkError(f"{path}: the export of {found[1]} may lie in a template literal.")
    body = _EXPORT.sub("", source)
    for line in body.splitlines():
        for pattern, why in _REFUSED.items():
            if re.search(pattern, line):
                raise LinkError(f"{path}: {why}: {line.strip()}")
    return _EXPORT.findall(source), body
