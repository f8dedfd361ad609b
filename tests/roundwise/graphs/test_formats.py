"""The corners of each structured format."""

import json

import pytest

from actors.errors import InputError

MTX = "%%MatrixMarket matrix "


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
    "data",
    [
        {"nodes": [{"name": "b"}, {"name": "a"}], "links": [{"source": 0, "target": 1}]},
        {"nodes": [{"name": "b"}, {"name": "a"}], "links": [{"source": "a", "target": "b"}]},
        {"nodes": [{"id": "b"}, {"id": "a"}], "links": [{"source": 0, "target": 1}]},
        {"nodes": [{"key": "a"}, {"key": "b"}], "edges": [{"source": "a", "target": "b"}]},
        {"nodes": ["a", "b"], "links": [], "edges": [{"from": "a", "to": "b"}]},
        {"links": [{"source": {"id": "a"}, "target": {"id": "b"}}]},
        {"graph": {"nodes": {"a": {}, "b": {}}, "edges": [["a", "b"]]}},
        {"elements": {"nodes": [], "edges": [{"data": {"source": "a", "target": "b"}}]}},
        {"elements": [{"data": {"id": "a"}}, {"data": {"source": "a", "target": "b"}}]},
        {"a": ["b"], "b": []},
        [["a", "b"]],
    ],
)
def test_json_dialects(load, data):
    assert load(json.dumps(data)).edges == "a-b"


@pytest.mark.parametrize(
    "text",
    [
        'graph { b [pos="3,4!"]; a [pos="1,2"] }',
        "graph [ node [ id 2 graphics [ x 3 y 4 ] ] node [ id 1 Longitude 1 Latitude 2 ] ]",
        "*Vertices 2\n1 a 1 2\n2 b 3 4\n*Edges\n",
        '{"nodes": [{"id": 2, "pos": [3, 4]}, {"id": 1, "x": 1, "y": 2}], "links": []}',
    ],
)
def test_positions_follow_their_nodes(load, text):
    assert load(text).positions == [(1, 2), (3, 4)]


@pytest.mark.parametrize(
    "text",
    [
        "Bg\nBw\n",
        ":Bd\n:BcN\n",
        "graph { 0 -- 1 -- 2 } graph { 0 -- 1 -- 2 -- 0 }",
        '[{"nodes": [], "links": [[0,1],[1,2]]}, {"nodes": [], "links": [[0,1],[1,2],[0,2]]}]',
    ],
)
def test_index_picks_one_of_several(load, refusal, text):
    first, second = load(text), load(text, index=1)
    assert (first.edges, second.edges, second.notices) == ("0-1 1-2", "0-1 0-2 1-2", "")
    assert "holds 2 graphs" in first.notices
    assert "from 0 to 1" in refusal(text, index=2)


@pytest.mark.parametrize(
    ("name", "text", "notice"),
    [
        ("g.col", "p edge 3 5\ne 1 2\n", "declares 5 edges but lists 1"),
        ("g.col", "p edge 3 2\ne 1 2\n", "counted twice"),
        ("g.mtx", MTX + "coordinate real general\n3 3 2\n1 2 1\n1 3 0\n", "1 stored zero"),
        ("g.mtx", "3 3 1\n1 2\n", ""),
        ("g.graph", "3 1\n2\n1\n", ""),
        ("g.graph", "3 1\n2\n\n\n", "from one end only"),
        ("g.gml", "1 2\n2 1\n", "holds a plain table"),
        ("g.gml", "graph [ node [ id 1 ] edge [ source 1 target 2 ] ]", "only edges name"),
        ("g.json", '{"nodes": [1, 2, 2], "links": [[1, 2]]}', "declared before"),
        ("g.net", "*Vertices 29\n*Edges\n1 2", "middle of line 3"),
        ("g.csv", "from,to,weight\n1,2,5\n2,1", "middle of line 3"),
        ("g.csv", "p edge 2 1\ne 1 2\n", ""),
    ],
)
def test_flawed_files_are_read_with_a_notice(load, name, text, notice):
    graph = load(text, name)
    assert graph.edges == "1-2"
    assert notice in graph.notices if notice else not graph.notices


def test_a_misspelt_format_gets_a_suggestion(load):
    with pytest.raises(InputError, match="Did you mean 'metis'"):
        load("1 2\n", format="metsi")


@pytest.mark.parametrize(("kind", "value"), [("integer symmetric", "1"), ("real general", "0.5")])
def test_a_weighted_matrix_without_its_size_line(load, refusal, kind, value):
    text = f"%%MatrixMarket matrix coordinate {kind}\n3 2 {value}\n2 1 {value}\n"
    assert "If it was removed, use --format edgelist" in refusal(text)
    assert load(text, format="edgelist").edges == "1-2 2-3"


def test_a_zero_as_fortran_writes_it_is_no_edge(load):
    text = "%%MatrixMarket matrix coordinate real general\n3 3 2\n2 1 1.0D+00\n3 2 0.0D+01\n"
    assert load(text).edges == "1-2"
