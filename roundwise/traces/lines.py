"""The lines of a trace file, checked against the format."""

import gzip
import json
import math
import os
import zlib
from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import Any, TypeAlias

from actors.errors import InputError
from actors.topology import Topology
from roundwise.traces.graph import read_graph
from roundwise.traces.recording import FORMAT
from roundwise.traces.values import label_of

TraceEntry: TypeAlias = dict[str, Any]
"""One line of a trace."""

MAX_LINE_BYTES = 1 << 29
STEPS = ("step", "halt")
"""The events that say where a node stands in its code."""
_NUMBER = (int, float)
_PLACE = {"file": str, "line": int}
_FIELDS: dict[str, dict[str, Any]] = {
    "send": {"round": int, "bits": int, "phase": str, "payload": object},
    "note": {"round": int, "phase": str, "state": dict},
    "decide": {"round": int, "phase": str, "value": object},
    "drop": {"round": int, "reason": str},
    "crash": {"round": int},
    "pulse": {"round": int, "time": _NUMBER},
    **{name: {"round": int, "phase": str, "stack": list} for name in STEPS},
}
JOURNEY = {"sent": int, "sent_at": _NUMBER, "time": int | float | None, "chain": int}
"""What a ``send`` gains in the asynchronous model."""
_HEADER = {"algorithm": str, "params": dict, "model": str, "bandwidth": int | None, "seed": int}
_RESULT = {"violations": list, "outputs": dict, "rounds": int, "last_round": int, "reason": str}
DAMAGE = (ValueError, LookupError, TypeError, AttributeError, RecursionError, OverflowError)
"""What reading JSON of the wrong shape raises."""


def read_lines(path: str | os.PathLike[str]) -> Iterator[bytes]:
    """The lines, as far as they go: a gzip stream that was cut off just ends."""
    if not os.path.isfile(path):
        what = f"{path} is not a file" if os.path.exists(path) else f"There is no file {path}"
        raise InputError(f"{what}. Name a trace written by `roundwise run --trace FILE`.")
    try:
        with open(path, "rb") as raw:
            file = gzip.GzipFile(fileobj=raw) if raw.peek(2)[:2] == b"\x1f\x8b" else raw
            while line := file.readline(MAX_LINE_BYTES):
                if len(line) == MAX_LINE_BYTES:
                    raise InputError(f"{path} has a line of over {MAX_LINE_BYTES >> 20} MiB.")
                if not line.isspace():
                    yield line
    except EOFError:
        return
    except (OSError, zlib.error) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"Cannot read {path}: {cause}.") from None


def _refuse_constant(name: str) -> None:
    raise ValueError(name)


_decode = json.JSONDecoder(parse_constant=_refuse_constant).decode


def parse(line: bytes) -> TraceEntry | None:
    """The entry on this line, or None if there is none."""
    try:
        entry = _decode(line.decode().lstrip("\ufeff"))
    except DAMAGE:
        return None
    return entry if type(entry) is dict and type(entry.get("event")) is str else None


def damaged(path: object, where: str) -> InputError:
    return InputError(f"{path} is damaged {where}. Record the run again.")


def parse_header(path: object, line: bytes) -> tuple[TraceEntry, Topology]:
    header = parse(line)
    if header is None and line.startswith(b'{"event":"header"'):
        raise damaged(path, "in its header, which may have been cut off")
    if header is None or header["event"] != "header" or type(header.get("format")) is not int:
        raise InputError(f"{path} is not a trace. Write one with `roundwise run --trace FILE`.")
    if header["format"] > FORMAT:
        raise InputError(
            f"{path} is a trace of format {header['format']}, written by Roundwise "
            f"{header.get('version', 'of a later version')}. This version reads format {FORMAT}; "
            "upgrade Roundwise."
        )
    try:
        _check(header, _HEADER | {"recorded": dict, "inputs": list, "problem": str | None})
        _check(header["recorded"], {"nodes": list, "rounds": list, "phases": list})
        if not all(isinstance(pair, list) and len(pair) == 2 for pair in header["inputs"]):
            raise ValueError
        return header, read_graph(header["graph"])
    except DAMAGE:
        raise damaged(path, "in its header") from None


def check_result(result: TraceEntry) -> None:
    _check(result, {"status": str} | {key: kind for key, kind in _RESULT.items() if key in result})
    _finite(result.get("virtual_time") or 0)
    for violation in result.get("violations", ()):
        _check(violation, {"rule": str, "nodes": list, "message": str})


def check_event(
    event: TraceEntry, index: Mapping[Hashable, int], message_fields: Sequence[str] = ()
) -> bool:
    """Whether this is an event that we know. Its labels become those of the graph."""
    fields = _FIELDS.get(event["event"])
    if fields is None:
        return False
    if type(bits := event.get("bits")) is str and bits.startswith("0x"):
        event["bits"] = int(bits, 16)
    _check(event, fields)
    if "time" in fields:
        _finite(event["time"])
    if message_fields and event["event"] == "send":
        _check(event, {name: JOURNEY[name] for name in message_fields})
        _finite(event["sent_at"] + (event["time"] or 0))
    if "stack" in fields:
        _check_step(event)
    for key in ends(event):
        if type(event[key]) is list:
            event[key] = label_of(event[key])
        if event[key] not in index:
            raise KeyError(key)
    return True


def _check_step(event: TraceEntry) -> None:
    for call in event["stack"]:
        _check(call, _PLACE | {"function": str, "locals": dict})
    for place in event.get("sent", ()):
        _check(place, _PLACE | {"to": list})
    if "decided" in event:
        _check(event["decided"], _PLACE)


def ends(event: TraceEntry) -> tuple[str, ...]:
    """The fields of an event that name nodes."""
    return ("src", "dst") if event["event"] in ("send", "drop") else ("node",)


def _finite(number: float) -> None:
    if not math.isfinite(number):
        raise ValueError


def _check(entry: TraceEntry, fields: Mapping[str, Any]) -> None:
    for key, kind in fields.items():
        if not isinstance(entry[key], kind):
            raise TypeError(key)
