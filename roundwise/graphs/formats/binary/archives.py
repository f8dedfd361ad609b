"""A file's bytes, out of gzip, bzip2, xz, zip and tar, within the limits."""

import io
import os
import re
import sys
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterable
from contextlib import suppress
from importlib import import_module
from pathlib import PurePosixPath
from typing import Any

from actors.errors import InputError
from roundwise.graphs.formats import SUFFIXES
from roundwise.graphs.formats.binary.encoding import decode
from roundwise.graphs.formats.binary.workbook_size import size_when_read
from roundwise.graphs.limits import Limits, too_large
from roundwise.graphs.textfile import ParseError, excerpts

FREE_EXPANSION = 32_000_000
"""Up to this many bytes, a packed file may grow by any factor."""

_LONG, _PIECES = 1 << 20, 128
_HEADING = re.compile(rb"[\t\n\r -;=-~]*")  # No "<": XML may declare another encoding.
_NUMBERS = re.compile(rb"[\t\n\r ,;.0-9-]*")
_STREAMS = {
    rb"\x1f\x8b": ("gzip", "gzip"),
    rb"BZh[1-9](1AY&SY|\x17rE8P)": ("bzip2", "bz2"),
    rb"\xfd7zXZ\x00": ("xz", "lzma"),
}
_DAMAGE = (
    *(OSError, EOFError, ValueError, RuntimeError, OverflowError),
    *(zlib.error, zipfile.BadZipFile, tarfile.TarError),
)
_DOCUMENTATION = re.compile(
    r"(^|/)(\.[^/.]|__MACOSX/)|(^|/)(readme|licen[cs]e|copying|citation|meta\.|ent\.)[^/]*$"
    r"|\.(md|html?|pdf|png|jpe?g|bib)$",
    re.IGNORECASE,
)


def read_bytes(path: str, limits: Limits) -> tuple[bytes, str]:
    """The content, and the extension of the file that lies beneath all packing."""
    data, name = _read_file(path, limits), os.path.basename(path)
    packed = len(data)
    for _ in range(4):
        kind = "archive"
        try:
            if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
                if document := _workbook_or_npz(data, limits, packed):
                    return document
                data, name = _from_zip(data, limits, packed)
            elif data[257:263] in (b"ustar\0", b"ustar ") and b"\0" in data[:257]:
                data, name = _from_tar(data, limits, packed)
            elif magic := next((m for m in _STREAMS if re.match(m, data)), None):
                kind, module = _STREAMS[magic]
                data = _from_stream(data, import_module(module), limits, packed)
            else:
                return data, suffix_of(name)
        except InputError:
            raise
        except ImportError:
            raise InputError(f"This Python cannot unpack {kind}. Unpack it first.") from None
        except _DAMAGE as error:
            cause = str(error).partition("\n")[0].rstrip(".:")
            raise InputError(
                f"The {kind} data is damaged or cut short ({cause}). Fetch or pack it again."
            ) from None
    raise InputError("It is packed more than three times over. Unpack it first.")


def suffix_of(name: str) -> str:
    return PurePosixPath(re.sub(r"(\.(gz|bz2|xz))+$", "", name.lower())).suffix[1:]


def read_numbers(path: str, limits: Limits) -> str | None:
    """The text of a long file of numbers under a plain heading, without ever holding its bytes.

    None for any other file, and for any trouble, which `read_bytes` and `decode` will name.
    """
    with suppress(OSError, ValueError, InputError):
        if path == "-" or not _LONG < (size := os.path.getsize(path)) <= limits.max_bytes:
            return None
        with open(path, "rb") as file:
            text, allowed = "", _HEADING
            for piece in iter(lambda: file.read(size // _PIECES) + file.readline(), b""):
                if not allowed.fullmatch(piece):
                    return None
                text += decode(piece, None, [])  # In a `for` loop, CPython grows it in place.
                allowed = _NUMBERS
            return text
    return None


def _read_file(path: str, limits: Limits) -> bytes:
    try:
        if path == "-":
            if sys.stdin is None:
                raise InputError("Standard input is closed. Name a file, or pipe one in.")
            if not hasattr(sys.stdin, "buffer"):
                return sys.stdin.read().encode(errors="replace")
            return _drain(sys.stdin.buffer, limits)
        with open(path, "rb") as file:
            if (size := os.fstat(file.fileno()).st_size) > limits.max_bytes:
                raise too_large(f"The file has {size:,} bytes", "max_bytes", limits.max_bytes)
            return _drain(file, limits)
    except InputError:
        raise
    except IsADirectoryError:
        raise InputError("This is a folder. Name a file in it.") from None
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot read it: {getattr(error, 'strerror', error)}.") from None


def _drain(stream: Any, limits: Limits, packed: Callable[[], int] = lambda: 0) -> bytes:
    """Read in pieces, and stop at the first piece that passes a limit."""
    data = io.BytesIO()
    while piece := stream.read(1 << 20):
        data.write(piece)
        _check_size(data.tell(), limits, packed())
    return data.getvalue()


def _check_size(size: int, limits: Limits, packed: int) -> None:
    if size > limits.max_bytes:
        raise too_large(f"It holds {size:,} bytes or more", "max_bytes", limits.max_bytes)
    if packed and size > max(FREE_EXPANSION, limits.max_expansion * packed):
        growth = f"It unpacks to {-(-size // packed):,} times its size or more"
        raise too_large(growth, "max_expansion", limits.max_expansion)


def _from_stream(data: bytes, module: Any, limits: Limits, packed: int) -> bytes:
    """Growth counts against the part read so far, so a large bomb fails as soon as a small one."""
    raw = io.BytesIO(data)
    try:
        with module.open(raw) as stream:
            return _drain(stream, limits, lambda: 1 + packed * raw.tell() // len(data))
    except getattr(module, "LZMAError", ()) as error:
        raise ValueError(error) from None


def _workbook_or_npz(data: bytes, limits: Limits, packed: int) -> tuple[bytes, str] | None:
    """A zip that is one workbook or ``.npz``, packed anew with the sizes that were checked."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        entries = archive.infolist()
        names = {entry.filename for entry in entries}
        arrays = bool(names) and all(name.endswith(".npy") for name in names)
        if not (arrays or names & {"[Content_Types].xml", "mimetype"}):
            return None
        _check_size(sum(entry.file_size for entry in entries), limits, packed)
        parts = {entry.filename: _member(archive, entry, limits, packed) for entry in entries}
    if "xl/workbook.bin" in parts:
        raise ParseError(1, "This is a binary Excel workbook. Save the sheet as CSV or .xlsx.")
    if not arrays:
        _check_size(size_when_read(parts), limits, packed)
    plain = io.BytesIO()
    with zipfile.ZipFile(plain, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return plain.getvalue(), "npz" if arrays else "xlsx"


def _from_zip(data: bytes, limits: Limits, packed: int) -> tuple[bytes, str]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        files = {entry.filename: entry for entry in archive.infolist() if entry.file_size}
        entry = files[_the_graph(files)]
        return _member(archive, entry, limits, packed), entry.filename


def _member(archive: zipfile.ZipFile, entry: zipfile.ZipInfo, limits: Limits, packed: int) -> bytes:
    if entry.flag_bits & 1:
        raise InputError("The zip needs a password. Unpack it first.")
    _check_size(entry.file_size, limits, packed)
    # zipfile unpacks all that one read fetches, whatever size was declared; deflate aside.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError("The zip uses a method other than deflate. Unpack it first.")
    return _drain(archive.open(entry), limits, lambda: packed)


def _from_tar(data: bytes, limits: Limits, packed: int) -> tuple[bytes, str]:
    with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as archive:
        files = {entry.name: entry for entry in archive if entry.isfile()}
        name = _the_graph(files)
        return _drain(archive.extractfile(files[name]), limits, lambda: packed), name


def _the_graph(names: Iterable[str]) -> str:
    """The one graph among an archive's files; a description beside it is common."""
    files = [name for name in names if not _DOCUMENTATION.search(name)]
    paths = {name: PurePosixPath(name.lower()) for name in files}
    likely = [n for n, path in paths.items() if path.suffix[1:] in SUFFIXES or path.match("out.*")]
    # A .txt file may well be a second graph, unless it is named after the first.
    stems = {paths[name].stem for name in likely}
    likely += [n for n, path in paths.items() if path.suffix == ".txt" and path.stem not in stems]
    match likely or files:
        case [name]:
            return name
        case []:
            raise InputError("The archive holds no graph file.")
        case several:
            listed = excerpts(several, 5) + (", ..." if several[5:] else "")
            raise InputError(f"The archive holds several files ({listed}). Unpack it and name one.")
