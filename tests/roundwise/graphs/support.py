"""Small files, and ways to make them."""

import io
import zipfile

import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import scipy.sparse

from actors.topology import OUTGOING
from roundwise.graphs import generators

EDGE_LIST = b"1 2\n2 3\n"
MTX = "%%MatrixMarket matrix "
PATH_MATRIX = "0 1 0\n1 0 1\n0 1 0\n"
WEIGHTED_MATRIX = "0 5 0 0\n5 0 2 0\n0 2 0 7\n0 0 7 0\n"
GRAPHML = """<graphml><key id="w" for="edge" attr.name="weight"><default>7</default></key>
<graph edgedefault="directed"><edge source="2" target="1"/>
<edge source="2" target="3" directed="false"><data key="w">2.5</data></edge></graph></graphml>"""
EDGES = [["Source", "Target"], [1, 2], [2.0, 3]]


def zipped(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


RANDOM = [
    "regular:n=60,d=4",
    "gnp:n=60,p=0.1",
    "tree:n=60",
    "ba:n=60,m=3",
    "geometric:n=60,r=0.2",
    "forests:n=60,k=2,hubs=3",
    "hubtree:hubs=9,degree=5",
    "girth:n=60,d=3",
    "bipartite:left=20,right=40,p=0.1",
]


def degrees(topology):
    return list(map(len, topology.neighbours))


def oriented(spec):
    graph = generators.parse_spec(spec).build(oriented=True)
    arcs = nx.DiGraph(arc for arc, way in graph.by_ends(graph.arrows).items() if way & OUTGOING)
    assert arcs.size() == arcs.to_undirected().size() == graph.edge_count
    return arcs


ARC_AND_EDGE = [
    GRAPHML,
    '<gexf><graph>\n<edge source="2" target="1" weight="7.0" type="directed"/>\n'
    '<edge source="2" target="3" weight="2.5"/></graph></gexf>',
    "graph [ directed 1 edge [ source 2 target 1 value 7 ]\n\nedge [ source 2 target 3 value 2.5 ]"
    " edge [ source 3 target 2 value 9 ] ]",
    "digraph { edge [weight=7]\n2 -> 1\n2 -> 3 [weight=2.5, dir=both] }",
    "*Vertices 3\n*Arcs\n2 1 7\n*Edges\n2 3 2.5\n",
    "p sp 3 3\na 2 1 7\na 2 3 2.5\na 3 2 4\n",
    "%%MatrixMarket matrix coordinate real general\n3 3 3\n2 1 7\n2 3 2.5\n3 2 4\n",
    ";1;2;3\n1;0;0;0\n2;7;0;2,5\n3;0;3;0\n",
    "SECTION Graph\nNodes 3\nA 2 1 7\nE 2 3 2.5\nEND\n",
    "LEDA.GRAPH\nvoid\nint\n-1\n3\n|{}|\n|{}|\n|{}|\n3\n2 1 0 |{7}|\n2 3 0 |{2.5}|\n3 2 0 |{3}|\n",
    "1\n2\n3\n#\n2 1 7\n2 3 2.5\n3 2 3\n",
    "graph LR\n2 -->|7| 1\n2 -- 2.5 --- 3\n",
]


def workbook(**sheets):
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(data)
    return data.getvalue()


def ods():
    data = io.BytesIO()
    pd.DataFrame(EDGES).to_excel(data, engine="odf", index=False, header=False)
    return data.getvalue()


def npz(save=scipy.sparse.save_npz, **arrays):
    data = io.BytesIO()
    save(data, **arrays or {"matrix": scipy.sparse.csr_array(np.eye(3, k=1))})
    return data.getvalue()


def changed(packed, part, old, new):
    data = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(packed)) as before:
        assert old in before.read(part)
        with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as after:
            for name in before.namelist():
                content = before.read(name)
                after.writestr(name, content.replace(old, new, 1) if name == part else content)
    return data.getvalue()
