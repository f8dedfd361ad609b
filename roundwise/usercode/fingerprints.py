"""The user's code: what tells one version of it from another."""

import functools
import hashlib
import inspect
import json
from typing import Any

from algorithms.catalogue import Algorithm
from roundwise.text.plain import plain
from roundwise.usercode.dependencies import Script


def digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(plain(value), sort_keys=True).encode()).hexdigest()[:16]


def identity(given: object, entry: Algorithm, script: Script | None) -> Any:
    """What must stay the same for saved rows to count as this algorithm's."""
    if script:
        return entry.name, script.files
    return entry.name if isinstance(given, str) else (entry.name, _text_of(entry.behaviour))


def code_of(setting: Any) -> Any:
    """What must stay the same for saved rows to count as made with this value or function."""
    return _text_of(setting) if callable(setting) else setting


def _text_of(behaviour: Any) -> Any:
    if isinstance(behaviour, functools.partial):
        return _text_of(behaviour.func), behaviour.args, behaviour.keywords
    cells = [cell.cell_contents for cell in getattr(behaviour, "__closure__", None) or ()]
    captured = [value for value in cells if isinstance(value, int | float | str)]
    try:
        return inspect.getsource(behaviour), captured
    except (OSError, TypeError):  # Typed at a prompt, or no function.
        code = getattr(behaviour, "__code__", None)
        constants = [c for c in code.co_consts if isinstance(c, int | float | str)] if code else []
        return code and (code.co_code, code.co_names, constants), captured
