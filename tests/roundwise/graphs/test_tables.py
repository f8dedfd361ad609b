"""Edge lists as people type them and spreadsheets save them."""

import random

import pytest

from roundwise.graphs.formats.tabular.edgelist import reader
from roundwise.graphs.raw import NUMPY_FROM

CLEAN = "Source,Target\nAnn Lee,José\nJosé,Zoë\n"


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(e) for e in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        CLEAN.encode("cp1252"),
        *(CLEAN.replace("\n", end) for end in ("\r", "\r\n", "\r\r\n", "\n\n", ",,\n", "\n,\n")),
        *(CLEAN.replace(",", mark) for mark in (";", "\t", "|", " , ", ",\t")),
        CLEAN.rstrip(),
        f"```csv\n{CLEAN}```\n",
        "| Source | Target |\n|:---|---|\n| Ann Lee | José |\n| José | Zoë |\n",
        " source | target\n--------+-------\n Ann Lee | José\n José | Zoë\n",
        CLEAN + "\x1a",
        CLEAN + "\ufeff" + CLEAN,
        "sep=;\n" + CLEAN.replace(",", ";"),
        "Our class,\n,\n" + CLEAN,
        "Friends, 2024\nSaved by:;me\n\n" + CLEAN.replace(",", ";"),
        'source target\n"Ann Lee" José\nJosé   Zoë\n',
        "'Ann Lee','José'\n'José','Zoë'\n",
        "weight;TO;note;From\n0,5;José;a, b;Ann Lee\n1,5;Zoë;;José\n",
        "id,person,friend\n1,Ann Lee,José\n2,José,Zoë\n",
        "Gewicht;Person A;Person B\n0,5;Ann Lee;José\n1,5;José;Zoë\n",
        "when,who,whom\n2020-01-01,Ann Lee,José\n2020-01-02,José,Zoë\n",
        "2020-01-01,Ann Lee,José\n2020-01-02,José,Zoë\n",
        ",0,1\n0,Ann Lee,José\n1,José,Zoë\n",
        '"from","to"\n"1","Ann Lee","José"\n"2","José","Zoë"\n',
        ",,\n,Name,Friend\n,Ann Lee,José\n,José,Zoë\n",
        "# weight,source,target\n1,Ann Lee,José\n2,José,Zoë\n",
        "Source,Target,Weight\nAnn Lee,José,1\nJosé,Zoë,2\nTotal,,3\n",
        "Source,Target\nAnn Lee,José\nJose\u0301,Zoë\nAnn\xa0Lee,José\n",
    ],
)
def test_every_way_of_saving_gives_the_clean_graph(load, content):
    graph = load(content, "g.csv")
    assert (len(graph.nodes), graph.edges) == (3, "Ann Lee-José José-Zoë")


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        ("1 2\n2\t3\n", ""),
        ("1\t\t2\n  2\t3  \n", ""),
        ("1 2 {'weight': 2, 'c': 1}\n2 3 {}\n", "columns 1 and 2 of 3"),
        ("1 2 0,5\n2 3 1,5\n", "columns 1 and 2 of 3"),
        ("1 2 0.5\n2 3\n", "columns 1 and 2 of 3"),
        ("1 -> 2\n2 -> 3\n", "columns 1 and 3 of 3"),
        ("https://example.org/data\n1 2\n2 3\n", "line 1 as a title"),
        ("A small path\n1 2\n2 3\n", "line 1 as a title"),
        ("3\n2\n1 2\n2 3\n", "lines 1 to 2 as a title"),
        ("FromNodeId ToNodeId\n1 2\n2 3\n", "header on line 1"),
        ("id_1,id_2\n1,2\n2,3\n", "header on line 1"),
        ("3 4\n1 2\n2 1\n2 3\n3 2\n", "line 1 as a count"),
        ("3 3 2\n1 2\n2 3\n", "line 1 as a count"),
        ("# Nodes: 4 Edges: 2\n1 2\n2 3\n", "declares 4 nodes"),
        ("% sym\n% 5 3 3\n1 2\n2 3\n", "declares 5 edges but lists 2"),
        ("1 2\n2 3\n3 3\n", "dropped 1 self-loop."),
        ("1,2.0\n2,3e+00\n", "merged 1 name written in two ways"),
        ("1,2\n#4,5\n2,3\n", "line 2 as comments"),
        ("1: 2\n2: 1, 3\n3:\n", "as an adjacency list"),
        (",1,2,3\n1,0,1,0\n2,1,0,1\n3,0,1,0\n", "as an adjacency matrix"),
    ],
)
def test_what_is_assumed_is_reported(load, text, notice):
    graph = load(text)
    assert (graph.nodes, graph.edges) == ([1, 2, 3], "1-2 2-3")
    assert notice in graph.notices if notice else not graph.notices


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


@pytest.mark.parametrize(
    ("text", "flag", "options", "edges"),
    [
        ("3 2\n1 2\n1 3\n", "--header", {"header": True}, "1-2 1-3"),
        ("3 2\n3 2\n1 3\n", "--header", {"header": True}, "1-3 2-3"),
        ("3 2\n1 2\n1 3\n", "--no-header", {"header": False}, "1-2 1-3 2-3"),
        ("Kunde;Laden\na;b\nb;c\nc;d\n", "--header", {"header": True}, "a-b b-c c-d"),
        ("1 2 3\n2 4\n", "--format adjlist", {"format": "adjlist"}, "1-2 1-3 2-4"),
        ("1 2 3\n2 4\n", "--format edgelist", {"format": "edgelist"}, "1-2 2-4"),
        ("New York Rome\nRome Oslo\n", "--columns", {"columns": "1,2"}, "New-York Oslo-Rome"),
        ("x,y,z\n1,2,3\n2,3,1\n3,4,2\n3,1,2\n", "--columns", {"columns": "z,Y"}, "1-2 1-3 2-3 2-4"),
        ("e 1 2\ne 2 3\n", "--columns 2,3", {"columns": (2, 3)}, "1-2 2-3"),
        ("1-2\n2-3\n", "--delimiter", {"delimiter": "-"}, "1-2 2-3"),
        ("ЃЂ Ђ\n".encode("cp1251"), "--encoding", {"encoding": "cp1251"}, "Ђ-ЃЂ"),
    ],
)
def test_an_ambiguous_file_names_the_flag_that_settles_it(
    load, refusal, text, flag, options, edges
):
    assert flag in refusal(text)
    assert load(text, **options).edges == edges


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        ("Ann,Bob\nann,Cy\nBob,Cy\n", "look alike"),
        ("1 2\n2 3\n3 NA\n", "numbers except 'NA'"),
        ("a,b\nc,d\n", "If it is a header, use --header"),
        ("Source,Target\na,b\nc,\n", "such as 'c' on line 3"),
        ('Source,Target\na,"b\nc,d"\n', "spans lines"),
        ("a,b;c\nd,e;c\n", "see --delimiter"),
        ("é b\n".encode("cp1252"), "read as Windows-1252"),
    ],
)
def test_a_doubt_is_a_notice(load, text, notice):
    assert notice in load(text).notices


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("Source,Target\nSmith, J,b\n", {}, "line 2: This row has 3 cells"),
        ("Id,Label\n1,Ann\n", {}, "table of nodes"),
        ("[1, 2]\n[2, 3]\n", {}, "brackets"),
        ("a,b\n1,2\n", {"columns": "a,c"}, "two of 'a', 'b'"),
        ("1 2\n", {"columns": "1,3"}, "only 2 columns"),
        ("1 2\n", {"columns": "0,1"}, "counted from 1"),
        ("1 2\n", {"delimiter": "ab"}, "one character"),
        ("1 2\n", {"encoding": "klingon"}, "Unknown encoding"),
        ("1 2\n", {"index": 1}, "holds 1 graph"),
        ("é ü\n".encode() + b"\xeb b\n" + "ö ä\n".encode(), {}, "line 2: This line is not UTF-8"),
    ],
)
def test_refusals(refusal, text, options, cause):
    assert cause in refusal(text, **options)


@pytest.mark.parametrize(
    ("gap", "spread", "prefix"), [("\t", 5000, ""), (",", 10**12, ""), (";", 5000, "é#")]
)
def test_the_quick_ways_give_the_same_graph(load, monkeypatch, gap, spread, prefix):
    rng = random.Random(0)
    names = [f"{prefix}{name}" for name in rng.sample(range(spread), 2000)]
    rows = [f"{rng.choice(names)}{gap}{rng.choice(names)}\n" for _ in range(NUMPY_FROM // 2)]
    text = f"# big\n2000{gap}{len(rows)}\n" + "".join(rows)
    with monkeypatch.context() as patch:
        patch.setattr(reader, "_row_by_row", None)
        quick = load(text)
    monkeypatch.setattr(reader, "read_fast", lambda *_: None)
    monkeypatch.setattr("roundwise.graphs.raw.NUMPY_FROM", 10**9)
    assert load(text) == quick
    assert set(map(str, quick.nodes)) == set(names)


def test_whole_numbers_saved_as_floats_keep_their_order(load):
    graph = load("2.000000e+00 1.000000e+01\n1.000000e+01 3.000000e+00\n")
    assert (graph.nodes, graph.edges) == ([2, 3, 10], "2-10 3-10")
    assert "such as '2.000000e+00' as 2" in graph.notices


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("g.txt", "nodedef>name,label\na,Ann\nb,Bob\nedgedef>node1,node2\na,b\n", "This is GDF"),
        ("g.txt", "404: Not Found", "a server's error"),
        ("g.csv", "Source,Weight\nAnn,1\nBob,2\n", "one column of nodes"),
    ],
)
def test_what_only_looks_like_a_table_of_edges_is_refused(refusal, name, text, cause):
    assert cause in refusal(text, name)
