"""A table is read in the way that fits it, or is refused with the flags that settle it."""

import json
import re

import pytest

from roundwise.graphs.formats.tabular.table import SAMPLE_ROWS
from tests.roundwise.graphs.support import PATH_MATRIX, WEIGHTED_MATRIX

MESH = "".join(f"{v} {v + 2} {v + 1}\n{v} {v + 1} {v + 9}\n" for v in range(40))
TIMES = "".join(f"{900 + 20 * t} {t % 5} {(t + 1 + t // 5) % 5}\n" for t in range(9))


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("1:4,2,3\n2:1,3\n3:1,2,5,4\n4:1,3\n5:3\n", "1-2 1-3 1-4 2-3 3-4 3-5"),
        ("1 -> 2, 3, 4\n2 -> 1, 3\n3 -> 1, 2\n4 -> 1\n", "1-2 1-3 1-4 2-3"),
        ("A:B,C\nB:A\nC:A\n", "A-B A-C"),
        ("Ann Lee: Bo Ray, Cy\nBo Ray: Cy\nCy:\n", "Ann Lee-Bo Ray Ann Lee-Cy Bo Ray-Cy"),
        ("3\n1: 2 3\n2: 1\n3: 1\n", "1-2 1-3"),
        ("cells: 3\n\n0: 1\n1: 0 2\n2: 1\n", "0-1 1-2"),
        (",a,b,c\nx,1,1,1\ny,1,1,\nz,1,,\n", "a-x a-y a-z b-x b-y c-x"),
        ("x:1,x:2\nx:2,x:3\n", "x:1-x:2 x:2-x:3"),
        ("A: 0 1 0\nB: 1 0 1\nC: 0 1 0\n", "A-B B-C"),
        ("0 4 x\n4 0 2\nx 2 0\n", "0-1 1-2"),
        ("4\n7 9 8 3\n7 9 2\n9 8 5\n8 3 1\n", "3-8 7-9 8-9"),
        ("Nodes\n1\n2\n3\n4\nEdges\n1 2\n2 3\n3 4\n", "1-2 2-3 3-4"),
        ("from to weight\n1 1 2 8\n2 1 3 9\n3 2 3 7\n", "1-2 1-3 2-3"),
        ("1 2 4 4.5 1300000\n1 3 15 15.5 1300977\n2 3 22 22.5 1302931\n", "1-2 1-3 2-3"),
        ("id,name,parent\n1,top,\n2,left,1\n3,right,1\n", "1-2 1-3"),
        ('[{"origin": "a", "delay": 4, "destination": "b"}]', "a-b"),
        (json.dumps([dict(zip("abc", r, strict=True)) for r in ([0, 1, 0], [1, 0, 1], [0, 1, 0])]),
         "a-b b-c"),
        ("0,1\n1,2\n2,3\n", "0-1 1-2 2-3"),
        ("0,1\n0,2\n1,3\n", "0-1 0-2 1-3"),
        ("0,1\n0,1\n1,5\n", "0-1 1-5"),
        ("0\t1\n1\t3\n1\t2\n", "0-1 1-2 1-3"),
    ],
)  # fmt: skip
def test_read_without_a_doubt(load, text, edges):
    graph = load(text)
    assert (graph.edges, graph.doubts) == (edges, "")


@pytest.mark.parametrize(
    "text",
    [
        PATH_MATRIX + "\n0 1 1\n1 0 1\n1 1 0\n",
        "2\n3\n" + PATH_MATRIX + "3\n0 1 1\n1 0 1\n1 1 0\n",
        "Graph 1\n" + PATH_MATRIX + "Graph 2\n0 1 1\n1 0 1\n1 1 0\n",
        "0: 1\n1: 0 2\n2: 1\n\n0: 1 2\n1: 0 2\n2: 0 1\n",
        "0 1\n1 0 2\n2 1\n\n0 1 2\n1 0 2\n2 0 1\n",
        "[[[0,1,0],[1,0,1],[0,1,0]], [[0,1,1],[1,0,1],[1,1,0]]]",
    ],
)
def test_several_graphs_in_a_file(load, text):
    first, second = load(text), load(text, index=1)
    assert (first.edges, second.edges) == ("0-1 1-2", "0-1 0-2 1-2")
    assert "holds 2 graphs" in first.notices


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1 1 0 0\n0 1 1 0\n0 0 1 1\n1 0 0 1\n0 1 0 0\n", "--format matrix"),
        ("0 1 5\n2 0 3\n1 2 0\n", "--format edgelist or --format matrix"),
        ("5\n" + WEIGHTED_MATRIX, "--format matrix"),
        ("3 8 1 9 4 7\n2 5 6 1 1 3\n9 9 2 4 7 1\n", "6 like columns"),
        ("0 1 2 3\n1 2 3 4\n", "--format edge-index"),
        ("1 2 3 4\n2 1 3 5\n3 4 5 1\n4 5 1 2\n5 2 3 4\n", "--format adjlist"),
        (TIMES, "--columns 2,3"),
        ("link 1 2\nlink 2 3\n", "--columns 2,3"),
        ("0,0,1\n1,0,2\n2,1,2\n", "--columns 2,3"),
        ("4\n1 1\n2 2\n2 2\n1 3 4\n3 2\n2 4\n4 2\n2 3\n", "differ in length"),
        (MESH, "three nodes each"),
        ("plant,capacity\nA,350\nB,600\n", "one column of nodes"),
        ("1 Ann\n2 Bo\n3 Cy\n", "describe nodes"),
        ("v 1\nv 2\nv 3\ne 1 2\n", "describe nodes"),
        ("0 [1, 2]\n1 [0]\n2 [0]\n", "more than a name"),
        ("nodes 5\nedges 2\n1 2\n2 3\n", "Another section"),
        ("4 3\n1 2 9\n2 3 9\n3 4 9\n1 4\n", "line 5: Line 1 seems to count 3 edges"),
        ("4 3\n1 2\n2 3\n3 4\n2\n1 4\n2 4\n", "line 5: An edge needs two nodes"),
        (",a,b,c\na,0,#DIV/0!,0\nb,1,0,1\nc,0,1,0\n", "line 2: Expected a number"),
        ("0.5 1.25\n2.5 3.75\n", "measurements"),
        ("1 1\n2 2\n3 3\n1 2\n", "3 loops"),
        ("2\n1 2\n2 3\n3 4\n", "seems to count 2 nodes"),
        ("4 9\n1 2\n2 3\n3 4\n", "though 3 rows follow"),
        ("3 3\n1 2\n2 3\n3 1\n4 2\n1 4\n2 4\n", "second list"),
        ("1 Ann\n2 Bo\n3 Cy\n\n1 2\n2 3\n", "line 5: Another section"),
        ("a 1 2\nb 3 4\nEdges: 1\na b\n", "line 3: Another section"),
        ("x y 1\ny z 2\nlinks\nx z\n", "line 3: An edge needs two nodes"),
        ("edge(1, 2).\nedge(2, 3).\n", "brackets"),
        ("Red Oak E1 {}\nRed Oak E2 {}\n", "more than two names"),
        ("0 2 1 2\n1 1 0\n2 1 0\n", "differ in length"),
        ("A: B 3, C 4\nB: A 3\nC: A 4\n", "more than its neighbours"),
        ("#x\n# GMT Monday\n# \nRed Oak Elm\nElm\n", "Do names hold spaces"),
        ("3 2\n0 5 5\n1 9 2\n2 4 4\n0 1 7\n1 2 3\n", "Inet"),
        ("dl n=2 format=edgelist1\ndata:\n1 2\n", "UCINET DL"),
        ("NAME: t\nTYPE: TSP\nDIMENSION: 2\nNODE_COORD_SECTION\n1 0 0\n2 1 1\n", "TSPLIB"),
        ("Topology: ( 2 Nodes, 1 Edges )\n", "BRITE"),
        ("7 @Town,+XX + bb (1) -> <8> =a.example r0\n", "Rocketfuel"),
        ('(tlp "2.3"\n(nodes 0..1)\n(edge 0 0 1)\n)\n', "Tulip"),
        ("*tie data\nfrom to\na b\n", "VNA"),
        ("t # 0\nv 0 1\nv 1 1\ne 0 1 1\n", "gSpan"),
    ],
)
def test_a_refusal_says_why_and_advises_only_flags_that_work(load, refusal, text, cause):
    message = refusal(text)
    assert cause in message
    assert "adjlist" not in message or "adjlist" in cause
    for option, value in re.findall(r"--(format|columns) ([a-z-]+\b|\d,\d)", message):
        assert load(text, **{option: value}).edges


def test_long_files_whose_kind_shows_only_further_down(load, refusal):
    n = SAMPLE_ROWS + 100
    nodes = "id,name\n" + "".join(f"{v},n{v}\n" for v in range(n))
    assert f"line {n + 2}: Another section" in refusal(nodes + "source,target\n1,2\n2,3\n")
    ring = load(f"{n}\n" + "".join(f"{(v - 1) % n} {(v + 1) % n}\n" for v in range(n)))
    assert ring.edges.startswith(f"0-1 0-{n - 1} 1-2 ")


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("u v\nv w\n", "u-v v-w"),
        ("n1 n2\nn3 n4\n", "n1-n2 n3-n4"),
        ("node1 node2\nnode2 node3\n", "node1-node2 node2-node3"),
        ("source a\na target\nsource target\n", "a-source a-target source-target"),
        ("c d\np q\n", "c-d p-q"),
        ("graph tree\ntree leaf\n", "graph-tree leaf-tree"),
        ("#a,#b\n#b,c\n", "#a-#b #b-c"),
        ("(0, 0) (0, 1) {'a': 1, 'b': 2}\n", "(0, 0)-(0, 1)"),
        ("007 7\n7 8\n", "007-7 7-8"),
        ("0 1 1\n1 2 1\n0 2 1\n", "0-1 0-2 1-2"),
        ("a pp b\nb pp c\n", "a-b b-c"),
        ("北京,上海\n上海,Київ\n", "Київ-上海 上海-北京"),
    ],
)
def test_edges_that_resemble_something_else(load, text, edges):
    assert load(text).edges == edges
