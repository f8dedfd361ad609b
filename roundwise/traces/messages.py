"""A trace's messages as a table."""

import csv
import io
import json
import os
from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter
from typing import Any

from roundwise.files import atomic_write, spare, spreadsheet_text
from roundwise.traces.reading import TraceFile

COLUMNS = ("round", "src", "dst", "bits", "phase", "payload", "lost")


def _columns(trace: TraceFile) -> tuple[str, ...]:
    return (*COLUMNS, *trace.model.message_fields)


def message_rows(trace: TraceFile) -> Iterator[dict[str, Any]]:
    columns = _columns(trace)
    for _, group in groupby(trace.events(kind=("send", "drop")), itemgetter("round")):
        events = list(group)
        lost = {(e["src"], e["dst"]) for e in events if e["event"] == "drop"}
        for e in events:
            if e["event"] == "send":
                e["lost"] = (e["src"], e["dst"]) in lost
                yield {key: e[key] for key in columns}


def csv_lines(trace: TraceFile) -> Iterator[str]:
    yield ",".join(_columns(trace))
    for row in message_rows(trace):
        if isinstance(row["payload"], list | dict):
            row["payload"] = json.dumps(row["payload"], ensure_ascii=False)
        line = io.StringIO()
        csv.writer(line).writerow(map(spreadsheet_text, row.values()))
        yield line.getvalue().removesuffix("\r\n")


def save_csv(trace: TraceFile, path: str | os.PathLike[str]) -> None:
    spare(path, trace.path, "the trace")
    with atomic_write(path) as file:
        file.writelines(f"{line}\n" for line in csv_lines(trace))
