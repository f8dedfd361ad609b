import pytest

from actors.errors import Notice
from algorithms.checkers import Answer, Problem, optimum
from roundwise.graphs import load_topology


@pytest.mark.parametrize(
    ("name", "spec", "least"),
    [
        ("vertex-cover", "grid:rows=30,cols=30", 450),
        ("vertex-cover", "complete:n=100", 99),
        ("vertex-cover", "cycle:n=1001", 501),
        ("dominating-set", "cycle:n=1000", 334),
        ("dominating-set", "star:n=1000", 1),
    ],
)
def test_ratios_on_large_easy_graphs(name, spec, least):
    graph = load_topology(spec)
    answer = Answer(graph, range(graph.n), [True] * graph.n)
    found = [Problem(name, {"ratio": graph.n / k}).check(answer) for k in (least, least + 0.5)]
    assert [len(violations) for violations in found] == [0, 1]


def test_a_ratio_out_of_reach_says_so(monkeypatch):
    monkeypatch.setattr(optimum, "WORK", 0)
    answer = Answer(load_topology("regular:n=200,d=6"), range(200), [True] * 200)
    with pytest.warns(Notice, match="ratio 1.8 was not checked"):
        assert Problem.parse("vertex-cover:ratio=1.8").check(answer) == []
