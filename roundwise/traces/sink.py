"""The file under a trace."""

import gzip
import os

from actors.errors import InputError
from roundwise.files import check_writable

_CHUNK = 1 << 18


class Sink:
    """A structlog logger that writes whole lines, a chunk at a time.

    Each chunk is a gzip member of its own, so Ctrl-C or a kill never finds one half made.
    """

    def __init__(self, path: str | os.PathLike[str]) -> None:
        check_writable(path)
        self._path, self._zipped = path, os.fspath(path).lower().endswith(".gz")
        self._lines: list[str] = []
        self._size = 0
        try:
            self._file = open(path, "wb")  # noqa: SIM115
        except OSError as error:
            raise self._cannot_write(error) from None

    def info(self, lines: str) -> None:
        self._lines.append(lines)
        self._size += len(lines)
        if self._size >= _CHUNK:
            self.flush()

    def flush(self) -> None:
        if not self._lines:
            return
        data = ("\n".join(self._lines) + "\n").encode()
        if self._zipped:
            data = gzip.compress(data, compresslevel=3, mtime=0)
        self._lines, self._size = [], 0
        try:
            self._file.write(data)
            self._file.flush()
        except BrokenPipeError:
            raise
        except OSError as error:
            raise self._cannot_write(error) from None

    def close(self) -> None:
        try:
            self.flush()
        finally:
            self._file.raw.close()

    def _cannot_write(self, error: OSError) -> InputError:
        cause = error.strerror or error
        return InputError(f"Cannot write {self._path}: {cause}. Choose another place.")
