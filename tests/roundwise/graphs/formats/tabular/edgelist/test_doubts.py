import re

import pytest

from actors.errors import Doubt
from roundwise.graphs import load_topology

SPARSE = "".join(f"{v // 2},{v + 7}\n" for v in range(30))


@pytest.mark.parametrize(
    "text", ["0,1\n1,2\n1,4\n2,3\n", "0,1,2\n0,2,7\n1,2,5\n", "0,1\n" + SPARSE]
)
def test_a_numbered_header_above_sorted_edges_is_doubted(load, text):
    assert "use --header" in load(text).doubts
    mended = load(text, header=True)
    assert "0-1" not in mended.edges.split() and not mended.doubts


def test_end_marks_are_doubted(load):
    graph = load("1: 2 3 0\n2: 1 3 0\n3: 1 2 0\n")
    assert graph.edges == "1-2 1-3 2-3" and "ends each row" in graph.doubts
    assert "mark the end" in load("4 4\n1 2\n2 3\n3 4\n4 1\n0 0\n").doubts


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
