import pytest

from roundwise import grade
from roundwise.grading.judging.shrink import _smaller
from roundwise.grading.suites import cases
from roundwise.graphs import load_topology
from roundwise.runs.settings import Settings
from tests.roundwise.grading.support import GIVEN, repeat_failure_of, slow


@pytest.mark.usefixtures("in_empty_folder")
@slow
def test_shrinking_stays_in_the_family():
    async def fails_on_long_cycles(node):
        return node.n if node.n > 7 else node.id + 1

    failure = grade(fails_on_long_cycles, "proper-coloring", family="cycles", out="out")[0].failure
    assert (failure.counterexample.nodes, len(failure.counterexample.edges)) == (8, 8)


@pytest.mark.usefixtures("in_empty_folder")
@slow
def test_a_teachers_own_graph_is_run_and_shrunk():
    async def fails_on_hubs(node):
        return node.id + 1 if node.degree < 45 else 0

    marks = grade(fails_on_hubs, "proper-coloring", graphs=["star:n=70"], seeds=1, out="out")
    example = marks[0].failure.counterexample
    assert (example.found_on, example.nodes) == ("star:n=70", 46)


@pytest.mark.slow
def test_shrinking_keeps_the_weight_and_direction_that_matter(graded_work, cli):
    found = graded_work("heavy", ids="none", bounds={"n": 500}, **GIVEN)
    example = found.failure.counterexample
    assert (example.nodes, example.weights, example.oriented) == (2, [9], True)
    assert "--weights weight --oriented --bound n=500" in example.command
    assert ":9; seed 0, no IDs" in str(example)
    again = repeat_failure_of(cli, found)
    assert again.code == 1 and "invalid mis" in again.out


def test_smaller_graphs_are_sound_and_keep_each_edges_weight_and_direction():
    graph = cases.with_edge_settings(load_topology("gnp:n=7,p=0.5,seed=1"), Settings.of(GIVEN), 0)
    weights = set(graph.by_ends(graph.weights).values())
    for smaller in _smaller(graph, [0]):
        weight, arrow = smaller.by_ends(smaller.weights), smaller.by_ends(smaller.arrows)
        assert len(weight) == 2 * smaller.edge_count and set(weight.values()) <= weights
        assert all(
            weight[u, v] == weight[v, u] and arrow[u, v] + arrow[v, u] == 3 for u, v in weight
        )
