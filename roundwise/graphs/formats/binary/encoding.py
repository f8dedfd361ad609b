"""From bytes to text, however the file was saved."""

import codecs
import re

from actors.errors import InputError
from roundwise.graphs.textfile import ParseError, excerpt

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_BINARY = {
    rb"\xd0\xcf\x11\xe0": "an old Excel workbook. Save the sheet as CSV or .xlsx",
    rb"PK\x03\x04": "a workbook or another packed document. Save the sheet as CSV",
    rb"\x93NUMPY": "a NumPy array. Write it with numpy.savetxt",
    rb"MATLAB \d|\x89HDF": "from MATLAB or HDF5. Export the matrix as Matrix Market",
    rb"%PDF-": "a PDF document. Export the graph itself",
    rb"\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!\x1a": "packed with zstd, 7z or rar. Unpack it first",
    rb"\x80[\x02-\x05]": "a Python pickle. Save the graph as GraphML",
    rb"\{\\rtf": "rich text. Save it as plain text",
    rb"\d+\n(c.*\n)*p (edge|col) .*\n(c.*\n)*[\x00\x80]": "binary DIMACS. Convert it with bin2asc",
}
_DECLARED = re.compile(rb"\s*<\?xml[^>]{0,100}?encoding\s*=\s*[\"']([\w.-]+)")
_CONTROLS = [chr(code) for code in (*range(9), *range(14, 26), *range(28, 32))]


def decode(data: bytes, encoding: str | None, notices: list[str]) -> str:
    """Text with no byte-order mark and with ``\\n`` for every line end. It is never blank."""
    for magic, what in _BINARY.items():
        if re.match(magic, data[:8192]):
            raise ParseError(1, f"The file is {what}.")
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    stated = encoding or marked or _wide(data) or _declared(data)
    if not stated:
        _refuse_binary(data[:8192].decode("latin-1"))
    try:
        text = data.decode(stated or "utf-8")
    except UnicodeDecodeError as error:
        text = _legacy(data, error, stated, notices)
    except (LookupError, ValueError):
        raise InputError(f"Unknown encoding {excerpt(stated)}. Try utf-8 or cp1252.") from None
    # Files joined end to end keep their marks, and DOS ended a file with Ctrl-Z.
    text = text.replace("\ufeff", "").removesuffix("\x1a")
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    _refuse_binary(text)
    if not text or text.isspace():
        raise ParseError(1, "The file is empty.")
    return text


def _wide(data: bytes) -> str | None:
    """UTF-16 with no mark shows in the zero halves of its separators and digits."""
    even, odd = data[0:4096:2].count(0), data[1:4096:2].count(0)
    if max(even, odd) > 4 * min(even, odd) + min(len(data), 4096) // 16 + 1:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _declared(data: bytes) -> str | None:
    found = _DECLARED.match(data[:1024])
    # A declaration that can be read bytewise is not in UTF-16, whatever it says.
    return found[1].decode() if found and not found[1].lower().startswith(b"utf") else None


def _legacy(data: bytes, error: UnicodeDecodeError, stated: str | None, notices: list[str]) -> str:
    before = data[: error.start]
    line = max(before.count(b"\n"), before.count(b"\r")) + 1
    if error.reason == "truncated data" or (
        error.reason == "unexpected end of data" and (stated or not before.isascii())
    ):
        raise ParseError(line, "It ends inside a character. Is the file cut short?")
    if stated:
        raise ParseError(line, f"The text is not {stated}. Name its encoding with --encoding.")
    rough = data.decode("utf-8", "replace")
    _refuse_binary(rough)
    if len(rough) - len(rough.encode("ascii", "ignore")) > 2 * rough.count("\ufffd"):
        raise ParseError(
            line, "This line is not UTF-8, unlike the rest. Mend it, or use --encoding."
        )
    try:
        text = data.decode("cp1252")
    except UnicodeDecodeError:
        raise ParseError(
            line, "The text is neither UTF-8 nor Windows-1252. Name its encoding with --encoding."
        ) from None
    sample = text[max(error.start - 10, 0) : error.start + 10]
    notices.append(
        f"is not UTF-8, so it was read as Windows-1252 (line {line}: {excerpt(sample)}). "
        "If names look wrong, use --encoding."
    )
    return text


def _refuse_binary(text: str) -> None:
    if found := [offset for offset in map(text.find, _CONTROLS) if offset >= 0]:
        raise ParseError(
            text.count("\n", 0, min(found)) + 1,
            f"The file is binary, not text (byte {ord(text[min(found)]):#04x}). "
            "Export it as text, such as CSV.",
        )
