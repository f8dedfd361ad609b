"""A sweep's CSV file, which gains a row as each run ends and is all that resuming needs."""

import csv
import errno
import io
import json
import re
import sys
from collections.abc import Container, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO

from actors.diagnostics.figures import storable
from actors.errors import InputError
from roundwise.files import atomic_write, check_writable, spreadsheet_text
from roundwise.sweeps.columns import FOUND, GRAPH_FACTS, MEASURES, OPTIONAL, QUALITY, Row
from roundwise.text.plain import plain

_TORN_KEY = re.compile(r"(v\d*(--?\d*(-[0-9a-f]{0,15})?)?)?")


@contextmanager
def open_checkpoint(path: Path, columns: list[str], keys: Container[str]) -> Iterator["Checkpoint"]:
    """Open or start the file. It is refused, untouched, unless all its rows have these keys."""
    if path.suffix.lower() not in ("", ".csv", ".txt"):
        raise InputError(f"A sweep is saved as CSV. Name the file {path.with_suffix('.csv')}.")
    check_writable(path)
    if path.exists() and not path.is_file():
        raise InputError(f"{path} cannot be read back to resume. Name an ordinary file.")
    with open(path, "a+b", buffering=0) as file:
        _lock(file, path)
        opened = Checkpoint(path, file, columns)
        opened.resume(keys)
        yield opened


class Checkpoint:
    def __init__(self, path: Path, file: BinaryIO, columns: list[str]) -> None:
        self.path, self.file, self.columns = path, file, columns
        self.saved: dict[str, Row] = {}
        """What the runs in the file found, by key."""

    def resume(self, keys: Container[str]) -> None:
        self.file.seek(0)
        header = self.file.readline(100_000)
        if not header:
            self._append(_line(self.columns))
            return
        if _cells(header.replace(b";", b",")) == self.columns != _cells(header):
            raise InputError(
                f"{self.path} has been saved with semicolons. To resume, save it with commas."
            )
        if _cells(header) != self.columns:
            raise self._foreign("its columns differ")
        whole, last = len(header), header
        for number, line in enumerate(io.BytesIO(self.file.read()), 2):
            cells = _cells(line)
            row = dict(zip(self.columns, cells, strict=False))
            if len(cells) == len(self.columns) and row["run"] in keys:
                self.saved[row["run"]] = self._found(row, number)
            elif not line.endswith(b"\n") and self._is_torn(cells):
                self.file.truncate(whole)
                break
            elif any(cells):
                what = f"{row.get('algorithm')} on {row.get('graph')}, seed {row.get('seed')}"
                raise self._foreign(
                    f"line {number} ({what}) is none of these runs, or the behaviour, the graph "
                    "or a setting has changed"
                )
            whole, last = whole + len(line), line
        if not last.endswith(b"\n"):
            self._append("\n")

    def _is_torn(self, cells: list[str]) -> bool:
        """Whether a sweep was killed while it wrote this row. A whole one ends in a whole key."""
        return len(cells) < len(self.columns) or (
            len(cells) == len(self.columns) and bool(_TORN_KEY.fullmatch(cells[-1]))
        )

    def add(self, row: Row) -> None:
        self._append(_line(row.values()))

    def rewrite(self, rows: Iterable[Row]) -> None:
        """Put the rows in order, so that the file does not depend on who finished first."""
        if sys.platform == "win32":  # It cannot replace an open file.
            self.file.close()
        with atomic_write(self.path) as file:
            file.write(_line(self.columns))
            file.writelines(_line(row.values()) for row in rows)

    def _append(self, text: str) -> None:
        data = text.encode(errors="backslashreplace")
        try:
            while data:
                data = data[self.file.write(data) :]
        except OSError as error:
            raise InputError(
                f"Cannot write {self.path}: {error.strerror}. Mend that, and repeat the command."
            ) from None

    def _found(self, row: dict[str, str], number: int) -> Row:
        found: Row = {name: row.get(name) or None for name in (*FOUND, *OPTIONAL)}
        if row["error"] == spreadsheet_text(bare := row["error"][1:]) and bare:
            found["error"] = bare
        for name in (*GRAPH_FACTS, *MEASURES, *OPTIONAL):
            kind = {"virtual_time": float, QUALITY: _number}.get(name, _whole)
            wanted = "a whole number" if kind is _whole else "a number"
            try:
                found[name] = found[name] and kind(found[name])
            except ValueError:
                raise InputError(
                    f"{self.path}, line {number}: {name} is {row[name]!r}, not {wanted}. "
                    "Delete that line, and the run is repeated."
                ) from None
        return found

    def _foreign(self, why: str) -> InputError:
        return InputError(
            f"{self.path} is from a different sweep: {why}. Name another file, or delete this one."
        )


def _lock(file: BinaryIO, path: Path) -> None:
    """Two sweeps on one file would double its rows. Forked workers do not inherit this lock."""
    if sys.platform != "win32":
        import fcntl

        try:
            fcntl.lockf(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError as error:
            if error.errno in (errno.EACCES, errno.EAGAIN):  # Others: the disk has no locks.
                raise InputError(
                    f"Another sweep is writing {path}. Wait for it, or name another file."
                ) from None


def _cells(line: bytes) -> list[str]:
    try:
        return next(csv.reader([line.decode("utf-8-sig", "replace")]), [])
    except csv.Error:
        return ["?"]


def _line(values: Iterable[Any]) -> str:
    """One row is always one line, so a torn one is easily told."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerow(map(_cell, values))
    return text.getvalue()


def _whole(text: str) -> int:
    return int(text, 16 if text.startswith("0x") else 10)


def _number(text: str) -> float:
    return int(text) if text.lstrip("-").isdecimal() else float(text)


def _cell(value: Any) -> str:
    if type(value) is int:
        value = storable(value)
    if not (value is None or isinstance(value, str | int | float)):
        value = json.dumps(plain(value))
    return spreadsheet_text(value).replace("\n", "\\n").replace("\r", "\\r")
