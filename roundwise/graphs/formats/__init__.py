"""A module for each file format, with ``read(source) -> Draft``."""

READERS = {
    "edgelist": "edgelist",
    "snap": "edgelist",
    "konect": "edgelist",
    "csv": "edgelist",
    "tsv": "edgelist",
    "adjlist": "adjlist",
    "matrix": "matrix",
    "dimacs": "dimacs",
    "dimacs-sp": "dimacs",
    "pace": "dimacs",
    "metis": "metis",
    "mtx": "mtx",
    "gml": "gml",
    "graphml": "graphml",
    "gexf": "gexf",
    "pajek": "pajek",
    "dot": "dot",
    "graph6": "graph6",
    "sparse6": "graph6",
    "json": "nodelink",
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
}
"""The format that an extension suggests."""
