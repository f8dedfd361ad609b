import pytest

from tests.algorithms.support import indexed, notes, open_after


@pytest.mark.parametrize(
    ("name", "params"), [("luby-coloring", {}), ("multi-trial-coloring", {"method": "deg+1"})]
)
def test_lists_are_kept_and_the_slack_never_falls(name, params):
    graph = indexed("gnp:n=60,p=0.3")
    lists = {v: [3 * c + v % 2 + 1 for c in range(graph.degree[v] + 1 + v % 3)] for v in graph}
    result, noted = notes(name, graph, inputs=lists, params=params)
    assert result.status == "valid" and noted
    slack = {v: 1 + v % 3 for v in graph}
    for round, v, state in noted:
        now = len(state["palette"]) - len(open_after(result, round - 1).intersection(graph[v]))
        assert now >= slack[v]
        slack[v] = now
