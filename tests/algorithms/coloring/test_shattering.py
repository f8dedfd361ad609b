import pytest

from roundwise import InputError, load_graph, run
from tests.algorithms.support import carried, valid


def test_both_halves_of_the_colouring_run_in_both_phases():
    result = valid("coloring", "ba:n=600,m=6", phase1_steps=1, threshold=2)
    assert carried(result, "phase1/split"), "G^hi is empty"
    assert carried(result, "phase1/high") and carried(result, "phase1/low")
    natural = valid("coloring", "ba:n=300,m=6", phase1_steps=0)
    assert all(carried(natural, f"phase2/{half}/color-classes") for half in ("high", "low"))
    assert natural.shattering.fallbacks, "the degree bound of G^hi should have been false"


@pytest.mark.parametrize("phase2", ["decomposition", "linear", "gather"])
def test_colours_come_from_the_nodes_own_lists(phase2):
    graph = load_graph("karate")
    lists = {v: [100 + 2 * i + v % 2 for i in range(graph.degree[v] + 1)] for v in graph}
    result = valid("coloring", graph, inputs=lists, phase1_steps=0, phase2=phase2)
    assert all(result.outputs[v] in lists[v] for v in graph)
    with pytest.raises(InputError, match="node 33 is too short"):
        run("coloring", graph, inputs=lists | {33: [1, 2, 2]})
