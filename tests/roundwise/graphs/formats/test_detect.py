import json

import pytest

from actors.errors import InputError
from roundwise.graphs import load_topology
from tests.roundwise.graphs.support import MTX


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("digraph { a -> b -> c }", "a-b b-c"),
        ("strict graph G { {a b} -- {c; d} }", "a-c a-d b-c b-d"),
        ("graph { a, b -- c }", "a-c b-c"),
        ("graph { subgraph s { a } subgraph s { b } c -- subgraph s {} }", "a-c b-c"),
        ('/* x -- y */ graph "g" {\n# z\n a:p:n -- "b" + "c" // d -- e\n}', "a-bc"),
        ('graph { node [label="x -- y"]; k = v; "node" -- "a\\"b" [w][c=<<i>]</i>>] }', 'a"b-node'),
        ('Creator "x"\ngraph [ node [ id 1 label "&#233;" ] node [ id 2 label "a]&amp;" ]\n'
         "# remark\n edge [ source 1 target 2 weight -1.5E3 ] ]", "a]&-é"),
        ('*Network n\n*Vertices 3\n1 "a b"\n2 c\n3 d\n*Edgeslist\n1 2 3\n', "a b-c a b-d"),
        ("*Vertices 3\n*Matrix\n0 1 0\n0 0 2.5\n0 0 0\n", "1-2 2-3"),
        ("*Vertices 3 1\n*Matrix\n1 1\n", "1-2 1-3"),
        ("*Vertices 2\n*Arcs\n1: 1 2 1\n*Partition p\n*Vertices 2\n7\n7\n", "1-2"),
        (MTX + "array real general\n2 2\n0\n1.5\n0\n0\n", "1-2"),
        (MTX + "array real symmetric\n3 3\n0\n0\n1\n0\n1\n0\n", "1-3 2-3"),
        (MTX + "array real skew-symmetric\n3 3\n1\n0\n1\n", "1-2 2-3"),
        (MTX + "coordinate complex hermitian\n3 3 2\n2 1 0 1\n3 1 0.0 -0e5\n", "1-2"),
        (MTX + "coordinate pattern general\n1 2 2\n1 1\n1 2\n", "L1-R1 L1-R2"),
        ("p ocr 1 2 2\n1 2\n1 3\n", "1-2 1-3"),
        ("0 1 0\n1 0 1\n0 1 0\n", "0-1 1-2"),
        (">>graph6<<Bg\n", "0-1 1-2"),
        ('<g:graphml xmlns:g="x"><g:graph><g:node id="a"><g:graph><g:node id="b"/></g:graph>'
         '</g:node><g:edge source="a" target="b"/></g:graph></g:graphml>', "a-b"),
        ('\n<?xml version="1.0" encoding="ISO-8859-7"?><!-- x --><!DOCTYPE gexf SYSTEM "none.dtd">'
         '<gexf><graph><edge source="α" target="β"/></graph></gexf>'.encode("iso-8859-7"), "α-β"),
    ],
)  # fmt: skip
def test_told_by_content_alone(load, text, edges):
    assert load(text, "g").edges == edges


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("3 4 9\n1 2 8\n2 3 6\n2 1 8\n3 2 6\n", "1-2 2-3"),
        ("4 3 1\n1 2\n2 3\n3 4\n", "1-2 2-3 3-4"),
        ("4 1\n1 2 9\n2 3 9\n3 4 9\n", "1-2 2-3 3-4"),
        ("3 2\n3 1 83\n2 1 63\n", "1-2 1-3"),
        ("0 3 towns.shp ID\n1 2 1\n2 3 1\n2 1 1\n", "1-2 2-3"),
        ("A,x B,y 1\nB,y C,z 2\n", "A,x-B,y B,y-C,z"),
        ("a b 0,5\nb c 1,5\n", "a-b b-c"),
        ("a\tb\tx\t\nb\tc\tx\t4\n", "a-b b-c"),
        ("a,b,x\nb,c,\n", "a-b b-c"),
        ('"from" "to"\n"4" "a" "b"\n"9" "c" "d"\n', "a-b c-d"),
        ('"V1" "V2"\n"1" 5 6\n"2" 6 7\n', "5-6 6-7"),
        ('"","from","to"\n"1",5,6\n"2",6,NA\n', "5-6"),
        ("0,1\na,b\nb,c\n", "a-b b-c"),
        ("0,1,2\n5,6,0.5\n6,7,1.0\n", "5-6 6-7"),
        ("3\n0 1\n1 0 2\n2 1\n", "0-1 1-2"),
        ("4\n2 4\n1 3\n2 4\n1 3\n", "1-2 1-4 2-3 3-4"),
        ("a -> b c\nb -> a\nc -> a\n", "a-b a-c"),
        ("Graph 1, order 3.\n  0 : 1;\n  1 : 0 2;\n  2 : 1;\n", "0-1 1-2"),
        ("0 1 2 3 4\n1 2 3 4 0\n", "0-1 0-4 1-2 2-3 3-4"),
        ('{"source": ["a", "b"], "target": ["b", "c"]}', "a-b b-c"),
        ('{"a": {"b": 4}, "b": {"c": 1}, "c": {}}', "a-b b-c"),
        ("[[1], [0, 2], [1]]", "0-1 1-2"),
        ("1 Ann Lee\n2 Bo\n3 Cy\n#\n1 2 likes\n", "Ann Lee-Bo"),
        ("a pp b c\nd\n", "a-b a-c"),
        ("Ann Lee\tknows\tBo\nBo\tknows\tCy\tDi\n", "Ann Lee-Bo Bo-Cy Bo-Di"),
        ("# a\nb 2\n# b\nc 1\n", "a-b b-c"),
        ("a 1\nb {}\nb 1\nc {'weight': 2}\nc 0\n", "a-b b-c"),
        ("A title\nof two lines\n*Vertices 2\n*Edges\n1 2", "1-2"),
        ("LEDA.GRAPH\nvoid\nvoid\n# nodes\n2\n|{}|\n|{}|\n1\n2 1 0 |{}|\n", "1-2"),
        ("SECTION Graph\nNodes 2\nEdges 1\nE 1 2 3\nEND\nSECTION Terminals\nT 1\nEND\nEOF", "1-2"),
        ("?SNDlib native format\nNODES (\n a\n b (1 2)\n c\n)\nLINKS (\n L ( a b ) 0 0 0 0 ( )\n)\n"
         "DEMANDS (\n D ( a c ) 1 2 UNLIMITED\n)", "a-b"),
        ('<network xmlns="sndlib"><node id="a"/><node id="b"/><link id="L">'
         "<source>a</source><target>b</target></link><demand><source>b</source></demand></network>",
         "a-b"),
        ('flowchart LR\n%% x --> y\na["p --> q"] & b((r)) -->|s| c{t} -.- d;d==>e\nstyle a x:y',
         "a-c b-c c-d d-e"),
        ("# Notes\n\n```mermaid\ngraph TD;\nsubgraph s\na-- no -->b\nend\nb~~~c\n```\nd --> e\n",
         "a-b"),
        ("graph LR\nnode-1---node-2\nnode-2 <--> x1\nx1 -. maybe .-> o1",
         "node-1-node-2 node-2-x1 o1-x1"),
    ],
)  # fmt: skip
def test_other_forms_are_told_by_content(load, text, edges):
    graph = load(text)
    assert (graph.edges, graph.doubts) == (edges, "")


def test_the_misread_files(shared):
    expected = json.loads((shared / "misread" / "expected.json").read_text())
    for name, right in expected.items():
        try:
            found = load_topology(shared / "misread" / name)
        except InputError as error:
            assert right["must"] != "read" and "adjlist" not in str(error), name
            continue
        same = all(found.summary()[key] == right[key] for key in ("nodes", "edges", "max_degree"))
        assert not found.doubts if same else right["must"] == "warn" and found.doubts, name
