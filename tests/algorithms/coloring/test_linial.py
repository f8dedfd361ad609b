import pytest

from algorithms.coloring.linial import Schedule, defective_schedule, linial_schedule, reduce_colors
from roundwise import load_graph
from tests.algorithms.support import probe


def test_linials_schedule():
    assert linial_schedule(2**32, 4) == (((29, 6), (11, 2)), 121)
    assert linial_schedule(100, 4) == ((), 100)


@pytest.mark.parametrize("defect", [0, 4, 12])
def test_each_step_stays_within_its_palette_and_defect(defect):
    graph = load_graph("regular:n=200,d=24")
    steps = (
        defective_schedule(200**3, 24, defect) if defect else linial_schedule(200**3, 24)
    ).steps

    async def stepwise(node):
        colors = [node.id]
        for step in steps:
            colors.append(await reduce_colors(node, colors[-1], Schedule((step,), 0)))
        return colors[1:]

    colors = probe(stepwise, graph, ids="random")
    assert len(steps) >= 2
    for i, step in enumerate(steps):
        assert all(colors[v][i] < step.q**2 for v in graph)
        assert max(sum(colors[u][i] == colors[v][i] for u in graph[v]) for v in graph) <= defect
