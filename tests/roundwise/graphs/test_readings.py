"""A table is read in the way that fits it, or is refused with the flags that settle it."""

import json
import re
import subprocess
import sys

import pytest

from actors.errors import Doubt, InputError
from roundwise.graphs import load_topology
from roundwise.graphs.formats.tabular.table import SAMPLE_ROWS

PATH = "0 1 0\n1 0 1\n0 1 0\n"
FOUR = "0 5 0 0\n5 0 2 0\n0 2 0 7\n0 0 7 0\n"


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("3\n" + PATH, "0-1 1-2"),
        ("3, 2\n" + PATH + "\n", "0-1 1-2"),
        ("Connectivity\nn = 3\n" + PATH + "1\n", "0-1 1-2"),
        ("3\n7 9 8\n" + PATH, "7-9 8-9"),
        ("4\n7,9,8,3\n9\n\n" + FOUR, "3-8 7-9 8-9"),
        ("4 7\nIDs: 7 9 8 3\n" + FOUR, "3-8 7-9 8-9"),
        ("3\n1 1 0\n1 1 1\n0 1 1\n", "0-1 1-2"),
        ("2\n0 4\n4 0\n", "0-1"),
        *(
            (FOUR.replace("0", none), "0-1 1-2 2-3")
            for none in ("-1", "inf", "∞", "-", "NA", "-1.0")
        ),
        ("0 5 -1\n5 0 2\n-1 2 0\n", "0-1 1-2"),
        ("0 -2 0\n-2 0 -1\n0 -1 0\n", "0-1 1-2"),
        (",5,\n5,,2\n,2,\n", "0-1 1-2"),
        ("0\n5 0\n0 2 0\n", "0-1 1-2"),
        ("010\n101\n010\n", "0-1 1-2"),
        (PATH.replace("\n", "\n\n"), "0-1 1-2"),
        (",a,é,c\na,0,1,0\ne\u0301,1,0,1\nc,0,1,0\n", "a-é c-é"),
        ("a b c\n" + PATH, "a-b b-c"),
        ("a 0 1 0\nb 1 0 1\nc 0 1 0\n", "a-b b-c"),
        (",a,b,c\nc,,x,\na,,x,\nb,x,,x\n", "a-b b-c"),
        ('"","V1","V2","V3"\n"1",0,1,0\n"2",1,0,1\n"3",0,1,0\n', "1-2 2-3"),
        ('"A.B" "C" "D"\n"A B" 0 1 0\n"C" 0 0 1\n"D" 0 0 0\n', "A B-C C-D"),
        (",a,b,c\nx,1,1,0\ny,0,1,1\n", "a-x b-x b-y c-y"),
        ("who,a,b,c\nx,2,5,0\ny,0,1,3\n", "a-x b-x b-y c-y"),
        (",0,1,2\n0,1,1,0\n1,0,1,1\n", "L1-R1 L1-R2 L2-R2 L2-R3"),
        ("[[0, 2.5, null], [2.5, 0, 1], [null, 1, 0]]", "0-1 1-2"),
        ('{"labels": ["a", "b", "c"], "matrix": [[0,1,0],[1,0,1],[0,1,0]]}', "a-b b-c"),
    ],
)
def test_matrices_as_people_write_them(load, text, edges):
    graph = load(text)
    assert (graph.edges, graph.doubts) == (edges, "")
    assert load(text, format="matrix").edges == edges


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


@pytest.mark.parametrize(
    "text",
    [
        PATH + "\n0 1 1\n1 0 1\n1 1 0\n",
        "2\n3\n" + PATH + "3\n0 1 1\n1 0 1\n1 1 0\n",
        "Graph 1\n" + PATH + "Graph 2\n0 1 1\n1 0 1\n1 1 0\n",
        "0: 1\n1: 0 2\n2: 1\n\n0: 1 2\n1: 0 2\n2: 0 1\n",
        "0 1\n1 0 2\n2 1\n\n0 1 2\n1 0 2\n2 0 1\n",
        "[[[0,1,0],[1,0,1],[0,1,0]], [[0,1,1],[1,0,1],[1,1,0]]]",
    ],
)
def test_several_graphs_in_a_file(load, text):
    first, second = load(text), load(text, index=1)
    assert (first.edges, second.edges) == ("0-1 1-2", "0-1 0-2 1-2")
    assert "holds 2 graphs" in first.notices


def test_counted_nodes_without_an_edge_are_kept(load):
    assert load("5\n3\n0 1\n1 2\n2 0\n").nodes == [0, 1, 2, 3, 4]
    assert load("2024\n1 2\n2 3\n").nodes == [1, 2, 3]


MESH = "".join(f"{v} {v + 2} {v + 1}\n{v} {v + 1} {v + 9}\n" for v in range(40))
TIMES = "".join(f"{900 + 20 * t} {t % 5} {(t + 1 + t // 5) % 5}\n" for t in range(9))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1 1 0 0\n0 1 1 0\n0 0 1 1\n1 0 0 1\n0 1 0 0\n", "--format matrix"),
        ("0 1 5\n2 0 3\n1 2 0\n", "--format edgelist or --format matrix"),
        ("5\n" + FOUR, "--format matrix"),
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


@pytest.mark.parametrize(
    ("text", "options", "doubt"),
    [
        ("0,1\n5,0\n0,7\n", {}, "pandas's numbered header"),
        ("from,to\na,b\nc,NA\n", {}, "named 'NA'"),
        ("Red Oak E1\nRed Oak E2\nGrey Elm E2\n", {}, "more names in column 3"),
        ("10 20\n35 41\n7 88\n", {}, "table of nodes"),
        ("1 2\n" * 9, {}, "mostly loops or repeats"),
        ("1 2\n2 3\n3 4\n0 0\n", {}, "mark the end"),
        ("0 4 999\n4 0 2\n999 2 0\n", {}, "took 999 as no edge"),
        ("0 -1 0\n-1 0 1\n0 1 0\n", {}, "took -1 as an edge"),
        ("0 0 inf\n0 0 1\ninf 1 0\n", {}, "an edge of weight 0"),
        ("-1 0 -1\n0 -1 3\n-1 3 -1\n", {}, "an edge of weight 0"),
        ("0.5,1.25\n2.5,3.75\n", {"format": "csv"}, "measurements"),
        ("dl n=2\ndata:\n1 2\n", {"format": "adjlist"}, "is UCINET DL"),
    ],
)
def test_doubts_stand_apart(save, text, options, doubt):
    with pytest.warns(Doubt, match=re.escape(doubt)):
        assert doubt in " ".join(load_topology(save(text), **options).doubts)


@pytest.mark.parametrize(
    "text",
    [
        "# a comment of many words\n1 2",
        "A title of many words\n1 2\n2 3",
        "1 2 3\n2 3 4\n# end",
        "from,to\na,b\nc,",
        "*Vertices 3\n*Arcs\n1 2 1\n2 3 1",
        "p edge 2 1\ne 1 2",
        PATH.rstrip(),
    ],
)
def test_a_whole_file_needs_no_last_line_break(load, text):
    assert load(text) == load(text + "\n")


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (",a,b,c,d\na,0,1,0,0\nb,1,0,1,0\nc,0,1,0,1\n", {}),
        ("4\n" + FOUR[:-8], {"format": "matrix"}),
        ("SECTION Graph\nNodes 3\nEdges 2\nE 1 2 3\n", {}),
        ("LEDA.GRAPH\nvoid\nvoid\n-1\n3\n|{}|\n", {}),
        ("?SNDlib\nNODES (\n a\n b\n)\nLINKS (\n L ( a b )\n", {}),
    ],
)
def test_a_file_that_is_cut_short(refusal, text, options):
    assert "cut short" in refusal(text, **options)


@pytest.mark.parametrize(
    "text",
    [
        '<graphml><key id="k" for="node" attr.name="Town"/><graph><node id="1">'
        '<data key="k">a</data></node>'
        '<node id="2"><data key="k">NAME</data></node><edge source="1" target="2"/></graph>'
        "</graphml>",
        '<gexf><graph><attributes class="node"><attribute id="0" title="town"/></attributes>'
        '<node id="1"><attvalues><attvalue for="0" value="a"/></attvalues></node><node id="2">'
        '<attvalues><attvalue for="0" value="NAME"/></attvalues></node>'
        '<edge source="1" target="2"/></graph></gexf>',
        'graph [ node [ id 1 town "a" ] node [ id 2 town "NAME" ] edge [ source 1 target 2 ] ]',
        'graph { 1 [town=a]; 2 [town="NAME"]; 1 -- 2 }',
        '{"nodes": [{"id": 1, "town": "a"}, {"id": 2, "town": "NAME"}], "links": [[1, 2]]}',
    ],
)
def test_an_attribute_names_the_nodes(load, refusal, text):
    assert load(text).edges == "1-2"
    assert load(text.replace("NAME", "b"), labels="town").edges == "a-b"
    assert "2 nodes have 'a'" in refusal(text.replace("NAME", "a"), labels="town")
    assert "'2' has no" in refusal(text.replace("NAME", ""), labels="town")
    assert "'town'" in refusal(text, labels="city").lower()


def test_a_table_has_no_attributes(refusal):
    assert "leave out --labels" in refusal("1 2\n", labels="name")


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


def test_small_text_files_need_no_compiled_library(save):
    texts = ["a,b\nb,c\n", "3\n" + PATH, "[[0,1,0],[1,0,1],[0,1,0]]", "graph TD\na-->b-->c\n"]
    code = (
        "import sys\n"
        "sys.modules.update(dict.fromkeys(['numpy', 'scipy', 'python_calamine', 'lzma', 'bz2']))\n"
        "from roundwise.graphs import IF_PRESENT, load_topology\n"
        "print([load_topology(p, weights=IF_PRESENT, oriented=IF_PRESENT).n for p in sys.argv[1:]])"
    )
    paths = [save(text, f"g{number}") for number, text in enumerate(texts)]
    done = subprocess.run([sys.executable, "-c", code, *paths], capture_output=True, text=True)
    assert done.stdout == "[3, 3, 3, 3]\n", done.stderr


def test_long_files_whose_kind_shows_only_further_down(load, refusal):
    n = SAMPLE_ROWS + 100
    nodes = "id,name\n" + "".join(f"{v},n{v}\n" for v in range(n))
    assert f"line {n + 2}: Another section" in refusal(nodes + "source,target\n1,2\n2,3\n")
    ring = load(f"{n}\n" + "".join(f"{(v - 1) % n} {(v + 1) % n}\n" for v in range(n)))
    assert ring.edges.startswith(f"0-1 0-{n - 1} 1-2 ")


def test_a_weighted_tree_is_not_taken_for_numbered_rows(load):
    tree = load("".join(f"{v} {v * v % 7 % v} {v % 5 + 1}\n" for v in range(1, 40)))
    assert (len(tree.nodes), tree.doubts) == (40, "")
