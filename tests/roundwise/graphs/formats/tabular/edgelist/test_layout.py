import pytest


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
