"""Tell a file's format: by content first, and by extension second."""

import re
from itertools import islice

from roundwise.graphs.formats import SUFFIXES, adjlist, graph6, matrix, metis, mtx
from roundwise.graphs.formats.table import Table
from roundwise.graphs.source import Fault, Source

_REMARKS = r"(?:\s++|[#%].*+|//.*+|/\*(?s:.*?)\*/)*+"
_XML = r"\s*+(?:<\?[^>]*+>\s*+|<!--(?s:.*?)-->\s*+|<!DOCTYPE\s++)*+<?(?<=[<\s])(?:\w+:)?"
_SIGNATURES = {
    "mtx": r"\s*+%+\s*MatrixMarket",
    "graphml": r"(?=\s*+<)" + _XML + r"graphml\b",
    "gexf": r"(?=\s*+<)" + _XML + r"gexf\b",
    "json": r'\s*+(?:\{\s*+["}]|\[\s*+[\[{\]])',
    "pajek": _REMARKS + r"\*\s*(?:vertices|network)\b",
    "gml": _REMARKS + r'(?:(?!graph\b)\w++\s++(?:"[^"]*+"|[\d.]++)\s++){0,9}graph\s*+\[',
    "dot": _REMARKS + r'(?:strict\s+)?(?:di)?graph\b\s*+(?:"(?:\\.|[^"])*+"|[\w.]++)?'
    rf"{_REMARKS}\{{",
    "dimacs": r"(?:\s++|[c#%].*+)*+p[ \t]+[a-z]\w*[ \t]+\d+[ \t]+\d+[ \t\d]*$",
}
_NO_GRAPH = {
    r"\s*+(?:<\?.*?>\s*)?<(?:!DOCTYPE\s+html|html)\b": "This is a web page. Download the raw file.",
    r"version https://git-lfs": "This is a Git LFS pointer. Fetch the file with git lfs pull.",
    r"\s*+<(?:\?xml|!--|!DOCTYPE)": "This XML is neither GraphML nor GEXF, or is cut short.",
    r"\s*+[45]\d\d: [a-z]++ [a-z ]++\s*+\Z": "This is a server's error. Download the file again.",
    r"\s*+nodedef>": "This is GDF, which cannot be read. Export it as GEXF or GraphML.",
}


def detect(source: Source) -> str:
    for name, signature in _SIGNATURES.items():
        if re.match(signature, source.text, re.IGNORECASE | re.MULTILINE):
            return name
    for signature, cause in _NO_GRAPH.items():
        if re.match(signature, source.text, re.IGNORECASE):
            raise Fault(1, cause)
    if source.columns is not None or source.header is not None:
        return "edgelist"
    if source.suffix == "tgf":
        raise Fault(1, "This is TGF, which cannot be read. Export it as GraphML or GML.")
    if graph6.fits(source):
        return "graph6"
    hint = SUFFIXES.get(source.suffix, "")
    if hint == "mtx" and mtx.fits(source):
        return hint
    if hint not in ("edgelist", "adjlist", "csv", "tsv") and metis.fits(source, hint == "metis"):
        return "metis"
    if hint not in ("", "edgelist", "snap", "konect", "csv", "tsv", "adjlist", "matrix"):
        # Most likely a damaged file of its kind, and that reader can best say what is wrong.
        if not _plain_table(source):
            return hint
        source.notices.append(
            f"is named .{source.suffix} but holds a plain table, and was read as one. "
            "--format overrides this."
        )
    table = Table.of(source)
    if hint == "matrix" or matrix.fits(table):
        return "matrix"
    if hint == "adjlist":
        return hint
    if adjlist.fits(table):
        source.notices.append("was read as an adjacency list. --format overrides this.")
        return "adjlist"
    return "edgelist"


def _plain_table(source: Source) -> bool:
    rows = [re.split(r"[\s,;]+", " ".join(row)) for _, row in islice(source.records("#%"), 200)]
    if len(rows) < 2 or len({len(row) for row in rows}) > 1 or len(rows[0]) < 2:
        return False
    return all(re.match(r"\w", row[0]) and row[0] not in ("c", "e", "p") for row in rows[:2])
