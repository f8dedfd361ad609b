from actors import Bounds
from algorithms.mis.linear import linear_mis_rounds
from tests.algorithms.support import carried, indexed, open_after, valid


def test_each_step_of_lenzen_wattenhofer_decides_its_nodes():
    tree = indexed("tree:n=1500")
    result = valid("lenzen-wattenhofer", tree, model="congest", r=1, phase1_steps=0)
    half = 3 + linear_mis_rounds(Bounds(1500, 1, 1500))
    for start, end in (0, half), (half, 2 * half), (2 * half, 2 * half + 3):
        rest = tree.subgraph(open_after(result, start) if start else tree)
        low = {v for v, degree in rest.degree if degree <= 1}
        assert low and low.isdisjoint(open_after(result, end))
    assert set(result.reports["fallbacks"]) == open_after(result, 2 * half + 3) != set()
    assert carried(result, "leaves") and not carried(result, "luby")


def test_lubys_steps_usually_finish_a_tree():
    result = valid("lenzen-wattenhofer", "tree:n=500")
    assert carried(result, "luby") == result.messages
