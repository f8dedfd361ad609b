import pytest


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("3 2\n0\t50\t5\n1\t9\t20\n2\t40\t4\n0\t1\t7\n1\t2\t3\n", "Inet"),
        ("A B 5\nB A 5 C 10\nC B 10\n", "more than two names"),
        ("1: 2 5\n1: 3 7\n2: 3 4\n", "more than its neighbours"),
        ("1 2;\n2 3;\n", "end with a mark"),
        ("a b: 4\nb c: 5\n", "end with a mark"),
    ],
)
def test_a_lookalike_is_refused_with_no_advice_of_an_adjacency_list(refusal, text, cause):
    message = refusal(text)
    assert cause in message and "adjlist" not in message


def test_a_label_between_the_ends_makes_no_mesh(load):
    graph = load("".join(f"actor {v};film {v};actor {v // 3}\n" for v in range(1, 40)))
    assert len(graph.nodes) == 40 and not graph.doubts


def test_a_weighted_tree_is_not_taken_for_numbered_rows(load):
    tree = load("".join(f"{v} {v * v % 7 % v} {v % 5 + 1}\n" for v in range(1, 40)))
    assert (len(tree.nodes), tree.doubts) == (40, "")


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
    ("name", "text", "cause"),
    [
        ("g.txt", "nodedef>name,label\na,Ann\nb,Bob\nedgedef>node1,node2\na,b\n", "This is GDF"),
        ("g.txt", "404: Not Found", "a server's error"),
        ("g.csv", "Source,Weight\nAnn,1\nBob,2\n", "one column of nodes"),
    ],
)
def test_what_only_looks_like_a_table_of_edges_is_refused(refusal, name, text, cause):
    assert cause in refusal(text, name)
