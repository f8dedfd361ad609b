"""Graph files. A format has a module with ``read(source) -> RawGraph``.

`binary` gets from bytes to text, `detect` tells the format, and a module of `structured` or
`tabular` reads it.
"""

from importlib import import_module
from types import ModuleType

TABLE = "tabular.detect"
"""Reads a table in the way that fits it."""
BINARY = "binary"
"""Such a file is always known by its content."""

READERS = {
    "edgelist": TABLE,
    "snap": TABLE,
    "konect": TABLE,
    "csv": TABLE,
    "tsv": TABLE,
    "adjlist": "tabular.adjlist",
    "matrix": "tabular.matrix",
    "dimacs": "structured.dimacs",
    "dimacs-sp": "structured.dimacs",
    "pace": "structured.dimacs",
    "metis": "structured.metis",
    "mtx": "structured.mtx",
    "gml": "structured.gml",
    "graphml": "structured.graphml",
    "gexf": "structured.gexf",
    "pajek": "structured.pajek",
    "dot": "structured.dot",
    "graph6": "structured.graph6",
    "sparse6": "structured.graph6",
    "json": "structured.nodelink",
    "multiline": "tabular.multiline",
    "edge-index": "tabular.edge_index",
    "steinlib": "structured.steinlib",
    "sndlib": "structured.sndlib",
    "leda": "structured.leda",
    "sif": "tabular.sif",
    "tgf": "tabular.tgf",
    "lgl": "tabular.lgl",
    "mermaid": "structured.mermaid",
    "npz": BINARY,
    "xlsx": BINARY,
    "ods": BINARY,
}
"""The module that reads each value of ``--format``."""

SUFFIXES = {
    **{name: name for name in READERS},
    "edges": "edgelist",
    "el": "edgelist",
    "adj": "adjlist",
    "col": "dimacs",
    "clq": "dimacs",
    "gr": "dimacs",
    "graph": "metis",
    "mm": "mtx",
    "net": "pajek",
    "paj": "pajek",
    "gv": "dot",
    "g6": "graph6",
    "s6": "sparse6",
    "cyjs": "json",
    "ncol": "edgelist",
    "stp": "steinlib",
    "gw": "leda",
    "lgr": "leda",
    "mmd": "mermaid",
}
"""The format that an extension suggests."""


def reader_module(reader: str) -> ModuleType:
    """A value of `READERS`, imported only once a file needs it."""
    return import_module(f"{__name__}.{reader}")
