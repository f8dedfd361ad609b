import pytest

from tests.roundwise.graphs.support import EDGES, npz, ods, workbook


def test_a_sheet_is_a_table_wherever_it_starts(load, refusal):
    rows = [[], [None, "Our class"], *([None, *row] for row in EDGES)]
    assert load(workbook(A=rows)).edges == load(ods()).edges == "1-2 2-3"
    assert load(workbook(A=[["a;b"], ["b;c"]])).edges == "a-b b-c"
    assert "line 3" in refusal(workbook(A=[[1, 2, 5.5], [], [2, 3]]), weights="weight")


def test_the_sheet_is_picked_by_name_or_number(load, refusal):
    book = workbook(Empty=[], One=EDGES, Two=[[7, 8]])
    assert load(book).edges == "1-2 2-3" and "--sheet picks another" in load(book).doubts
    assert load(book, sheet="two").edges == load(book, sheet=3).edges == "7-8"
    assert "one of 'Empty', 'One', 'Two'" in refusal(book, sheet="Three")
    assert "is empty" in refusal(book, sheet="Empty")
    graph = load(workbook(Nodes=[["Id"], [1], [2], [3]], Edges=EDGES))
    assert (graph.edges, graph.doubts) == ("1-2 2-3", "")


@pytest.mark.parametrize("make", [lambda: workbook(A=EDGES), ods, npz], ids=["xlsx", "ods", "npz"])
def test_the_limits_hold(load, refusal, make):
    content = make()
    assert len(load(content, max_nodes=3, max_edges=2).nodes) == 3
    assert "--max-nodes" in refusal(content, max_nodes=2)
    assert "--max-edges" in refusal(content, max_edges=1)
    assert "damaged or cut short" in refusal(content[:-30])
