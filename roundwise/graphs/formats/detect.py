"""Tell a file's format: by content first, and by extension second."""

import re
from itertools import islice

from roundwise.graphs.formats import BINARY, READERS, SUFFIXES, TABLE
from roundwise.graphs.formats.structured import graph6, mermaid, metis, mtx
from roundwise.graphs.textfile import ParseError, TextFile

_FLAGS = re.IGNORECASE | re.MULTILINE
_REMARKS = r"(?:\s++|[#%].*+|//.*+|/\*(?s:.*?)\*/)*+"
_TITLE = r"(?:[^*\n].*+\s++){0,30}+"
_XML = r"\s*+(?:<\?[^>]*+>\s*+|<!--(?s:.*?)-->\s*+|<!DOCTYPE\s++)*+<?(?<=[<\s])(?:\w+:)?"
_SIGNATURES = {
    "mtx": r"\s*+%+\s*MatrixMarket",
    "graphml": r"(?=\s*+<)" + _XML + r"graphml\b",
    "gexf": r"(?=\s*+<)" + _XML + r"gexf\b",
    "sndlib": r"\s*+\?SNDlib|(?=\s*+<)" + _XML + r"network\b[^>]*sndlib|" + _REMARKS + r"NODES \($",
    "leda": _REMARKS + r"LEDA\.GRAPH\b",
    "steinlib": _REMARKS + r"(?:33D32945\b|SECTION[ \t]++(?:Graph|Comments?)[ \t]*+$)",
    "json": r'\s*+(?:\{\s*+["}]|\[\s*+[\[{\]])',
    "pajek": _REMARKS + _TITLE + r"\*\s*(?:vertices|network)\b",
    "gml": _REMARKS + r'(?:(?!graph\b)\w++\s++(?:"[^"]*+"|[\d.]++)\s++){0,9}graph\s*+\[',
    "dot": _REMARKS + r'(?:strict\s+)?(?:di)?graph\b\s*+(?:"(?:\\.|[^"])*+"|[\w.]++)?'
    rf"{_REMARKS}\{{",
    "mermaid": r"(?:\s++|%%.*+|---\n(?s:.*?)\n---)*+"
    rf"(?:{mermaid.START}[ \t]*+(?:;|$|%%)|flowchart$|graph\n.*(?:-->|---))"
    rf"|(?s:.{{0,20000}}?)^```mermaid\s++(?:%%.*+\s++)*+{mermaid.START}",
    "dimacs": r"(?:\s++|[c#%].*+)*+p[ \t]+[a-z]\w*[ \t]+\d+[ \t]+\d+[ \t\d]*$",
}
_NEED_NO_SIGNATURE = (TABLE, BINARY, "tabular.adjlist", "tabular.matrix", "tabular.multiline")
_NO_GRAPH = {
    r"\s*+(?:<\?.*?>\s*)?<(?:!DOCTYPE\s+html|html)\b": "This is a web page. Download the raw file.",
    r"version https://git-lfs": "This is a Git LFS pointer. Fetch the file with git lfs pull.",
    r"\s*+<(?:\?xml|!--|!DOCTYPE)": "This XML is neither GraphML nor GEXF, or is cut short.",
    r"\s*+[45]\d\d: [a-z]++ [a-z ]++\s*+\Z": "This is a server's error. Download the file again.",
}
_FOREIGN = {
    "GDF": r"nodedef>",
    "UCINET DL": r"dl(?:[\s,]++(?:n[rcm]?\s*+=|n\s++\d++\s++[a-z]{4}|format\b)|[ \t]*+$)",
    "TSPLIB": r"(?:[a-z_]++[ \t]*+:.*+\s++){0,20}?(?-i:DIMENSION|EDGE_WEIGHT_TYPE)[ \t]*+:",
    "BRITE": r"Topology:\s*+\(\s*+\d++ Nodes",
    "Rocketfuel's .cch": r"(?:-\d++ +=.*+\s++)*+\d++ ++@\S++.*->",
    "Tulip's TLP": r"(?:;.*+\s++)*+\(tlp\b",
    "Netdraw's VNA": r"\*(?:node|tie) (?:data|properties)",
    "gSpan's list of graphs": r"t[ \t]++(?:#|\d++)[ \t]++\d++.*+\s++v[ \t]++\d",
    "RDF": r"@(?:prefix|base)\s|<[a-z]++:[^>\s]*+>\s++<[a-z]++:[^>\s]*+>\s++[<\"_]",
    "digraph6": r"(?:>>digraph6<<)?&[?-~]++$",
}
"""Formats that are known by name only, since as tables they would give some other graph."""


def detect(source: TextFile) -> str:
    """The format's name, or ``csv`` for a table whose rows have yet to show what they are."""
    if name := _by_signature(source):
        return name
    for signature, cause in _NO_GRAPH.items():
        if re.match(signature, source.text, re.IGNORECASE):
            raise ParseError(1, cause)
    if name := _foreign(source):
        raise ParseError(
            1, f"This is {name}, which cannot be read. Export it as GraphML or as edges."
        )
    if source.columns is not None or source.header is not None:
        return "csv"
    if graph6.fits(source):
        return "graph6"
    hint = SUFFIXES.get(source.suffix, "")
    if hint == "mtx" and mtx.fits(source):
        return hint
    named = hint in ("edgelist", "adjlist", "csv", "tsv")
    if not named and metis.fits(source, hint == "metis"):
        return "metis"
    if hint in ("sif", "tgf", "lgl"):
        return hint
    if hint and READERS[hint] not in _NEED_NO_SIGNATURE:
        # Most likely a damaged file of its kind, and that reader can best say what is wrong.
        if not _plain_table(source):
            return hint
        source.notices.append(
            f"is named .{source.suffix} but holds a plain table, and was read as one. "
            "--format overrides this."
        )
    return "csv"


def doubt_format(source: TextFile) -> None:
    """A stated format is obeyed, though almost any text can be split into a table."""
    if source.format in ("edgelist", "csv", "tsv", "adjlist") and (name := _foreign(source)):
        source.doubt(f"is {name}, not {source.format}.")


def is_json(source: TextFile) -> bool:
    return bool(re.match(_SIGNATURES["json"], source.text))


def _by_signature(source: TextFile) -> str | None:
    found = (name for name, start in _SIGNATURES.items() if re.match(start, source.text, _FLAGS))
    return next(found, None)


def _foreign(source: TextFile) -> str | None:
    start = re.match(_REMARKS, source.text)
    offset = start.end() if start else 0
    text = source.text[offset : offset + 20_000]
    return next((name for name, sign in _FOREIGN.items() if re.match(sign, text, _FLAGS)), None)


def _plain_table(source: TextFile) -> bool:
    rows = [re.split(r"[\s,;]+", " ".join(row)) for _, row in islice(source.records("#%"), 200)]
    if len(rows) < 2 or len({len(row) for row in rows}) > 1 or len(rows[0]) < 2:
        return False
    return all(re.match(r"\w", row[0]) and row[0] not in ("c", "e", "p") for row in rows[:2])
