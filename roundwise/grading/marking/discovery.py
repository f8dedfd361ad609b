"""Find the file in whatever a student has handed in."""

import os
import zipfile
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

import attrs

from roundwise.grading.marking.notebooks import script_of

MOST_FILES, MOST_BYTES = 5000, 50_000_000
"""For all the zips of one submission together, unpacked."""
OURS = ".files"
"""Ends the names of the folders that the grader makes."""

_CLUTTER = ("__MACOSX", "__pycache__", "node_modules", "site-packages")
_NESTING, _LISTED = 3, 6


@attrs.frozen
class FoundFile:
    file: Path | None
    """The Python file to grade."""
    remarks: list[str]
    """How it was found, or else what is missing."""


@attrs.frozen
class _File:
    shown: PurePosixPath
    """Its path within the submission, where a zip counts as a folder."""
    path: Path


def files_in(handed: Path) -> Iterator[Path]:
    """Less what systems, editors and the grader leave lying about."""
    if handed.is_file():
        yield handed
    for folder, folders, files in os.walk(handed):
        folders[:] = sorted(
            name
            for name in folders
            if not _is_clutter(name) and not os.path.exists(f"{folder}/{name}/pyvenv.cfg")
        )
        paths = (Path(folder, name) for name in sorted(files) if not _is_clutter(name))
        yield from filter(os.path.isfile, paths)


def _is_clutter(name: str) -> bool:
    return name.startswith(".") or name in _CLUTTER or name.endswith(OURS)


def find(handed: Path, wanted: Path, function: str, work: Path) -> FoundFile:
    """Zips are unpacked in ``work``, and so is a notebook's code."""
    search = _Discovery(wanted, function, work)
    try:
        return search.within(handed)
    except OSError as error:
        return FoundFile(None, [f"The folder cannot be read: {error.strerror}."])


class _Discovery:
    def __init__(self, wanted: Path, function: str, work: Path) -> None:
        self.wanted, self.function, self.work = wanted, function, work
        self.remarks: list[str] = []
        self.files_left, self.bytes_left, self.unpacked = MOST_FILES, MOST_BYTES, 0

    def within(self, handed: Path) -> FoundFile:
        root, name = handed if handed.is_dir() else handed.parent, self.wanted.name
        exact = PurePosixPath(self.wanted.as_posix())
        entries = [
            _File(PurePosixPath(p.relative_to(root).as_posix()), p) for p in files_in(handed)
        ]
        if not any(entry.shown == exact for entry in entries):
            entries = [inner for entry in entries for inner in self.opened(entry, _NESTING)]
        named = [entry for entry in entries if entry.shown.name.casefold() == name.casefold()]
        if handed.suffix.lower() == ".py" and handed.is_file():
            named = entries  # In place of a folder, it bears the student's name.
        notebooks = [entry for entry in entries if entry.shown.suffix.lower() == ".ipynb"]
        scripts = {} if named else {e: code for e in notebooks if (code := self.script(e))}
        fitting = named or list(scripts)
        best = [entry for entry in fitting if entry.shown == exact] or self.best(fitting)
        if not best:
            return FoundFile(None, [self.missing(entries), *self.remarks])
        if len({scripts.get(entry) or entry.path.read_bytes() for entry in best}) > 1:
            return FoundFile(
                None, [f"Several files could be {name}: {_listed(best)}. Hand in one."]
            )
        chosen, remarks = best[0], []
        if chosen.shown != exact:
            remarks.append(f"Graded {chosen.shown} as {exact}.")
        if others := [entry for entry in dict.fromkeys([*fitting, *notebooks]) if entry != chosen]:
            remarks.append(f"Not graded: {_listed(others)}.")
        if chosen.path.suffix == ".py":
            return FoundFile(chosen.path, remarks)
        staged = self.work / "source"
        staged.mkdir(parents=True, exist_ok=True)
        for entry in entries:  # The modules that it may import.
            if entry.path.suffix == ".py" and entry.path.is_relative_to(chosen.path.parent):
                _write(staged / entry.path.relative_to(chosen.path.parent), entry.path.read_bytes())
        data = scripts[chosen].encode(errors="replace") if scripts else chosen.path.read_bytes()
        _write(staged / name, data)
        return FoundFile(staged / name, remarks)

    def best(self, entries: list[_File]) -> list[_File]:
        """A file beats those in folders beneath it, and then the name that was asked for wins."""
        folders = {entry.shown.parent for entry in entries}
        upper = [entry for entry in entries if folders.isdisjoint(entry.shown.parent.parents)]
        for fold in str, str.casefold:
            if fitting := [e for e in upper if fold(e.shown.stem) == fold(self.wanted.stem)]:
                # Between two folders the letter case says nothing.
                return fitting if len({e.shown.parent for e in upper}) == 1 else upper
        return upper

    def script(self, notebook: _File) -> str | None:
        try:
            if notebook.path.stat().st_size > MOST_BYTES:
                self.remarks.append(f"{notebook.shown} is over {MOST_BYTES // 10**6} MB.")
            elif code := script_of(notebook.path.read_bytes(), self.function):
                return code
            else:
                self.remarks.append(f"{notebook.shown} does not define {self.function or 'it'}.")
        except (ValueError, RecursionError):
            self.remarks.append(f"{notebook.shown} is damaged, or is no notebook.")
        return None

    def missing(self, entries: list[_File]) -> str:
        if not entries:
            return f"{self.wanted.as_posix()} is missing: nothing was handed in."
        return f"{self.wanted.as_posix()} is missing. Handed in: {_listed(entries)}."

    def opened(self, entry: _File, depth: int) -> list[_File]:
        """A zip's files, or else the entry itself."""
        if entry.shown.suffix.lower() != ".zip" or not depth:
            return [entry]
        try:
            inner = list(self.unpack(entry))
        except _Refused as refusal:
            self.remarks.append(f"{entry.shown} {refusal}")
        except Exception:  # Each method of packing has errors of its own.
            self.remarks.append(f"{entry.shown} is damaged, or is no zip. Pack it again.")
        else:
            return [each for one in inner for each in self.opened(one, depth - 1)] or [entry]
        return [entry]

    def unpack(self, entry: _File) -> Iterator[_File]:
        self.unpacked += 1
        target = self.work / f"zip{self.unpacked}"
        with zipfile.ZipFile(entry.path) as archive:
            members = {}
            for member in archive.infolist():
                # No part can lead out of the target, as `..`, `/` and `C:` would.
                parts = member.filename.replace("\\", "/").replace(":", "-").split("/")
                parts = [part for part in parts if part not in (".", "..")]
                if parts and parts[-1] and not any(map(_is_clutter, parts)):
                    members[PurePosixPath(*parts)] = member
            self.charge(list(members.values()))
            for name, member in members.items():
                with archive.open(member) as file:
                    _write(target / name, file.read(member.file_size))
                yield _File(entry.shown / name, target / name)

    def charge(self, members: list[zipfile.ZipInfo]) -> None:
        size = sum(member.file_size for member in members)
        if len(members) > self.files_left or size > self.bytes_left:
            raise _Refused(
                f"unpacks to more than {MOST_FILES:,} files or {MOST_BYTES // 10**6} MB. "
                "Hand in only your code."
            )
        if any(member.flag_bits & 1 for member in members):
            raise _Refused("needs a password. Pack it without one.")
        # With other methods zipfile unpacks all that one read fetches, whatever size was declared.
        if {m.compress_type for m in members} - {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
            raise _Refused("uses a method other than deflate. Pack it as a plain zip.")
        self.files_left, self.bytes_left = self.files_left - len(members), self.bytes_left - size


class _Refused(Exception):
    pass


def _write(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(data)


def _listed(entries: list[_File]) -> str:
    more = f" and {len(entries) - _LISTED:,} more" if len(entries) > _LISTED else ""
    return ", ".join(str(entry.shown) for entry in entries[:_LISTED]) + more
