"""The grader with weights, directions, ports, anonymous nodes and other bounds."""

import json
import shlex

import pytest

from roundwise import InputError, grade
from roundwise.grading.judging.shrink import _smaller
from roundwise.grading.suites import cases
from roundwise.graphs import load_topology
from roundwise.runs.settings import Settings

GIVEN = {"weights": "random", "oriented": True, "ports": "random"}
SUBMISSIONS = """
from algorithms.mis.luby import luby

async def right(node):
    assert all(c.weight > 0 and c.outgoing != c.incoming for c in node.channels)
    return await luby(node)

async def heavy(node):
    return 2 if any(c.weight == 9 and c.outgoing for c in node.channels) else await luby(node)

async def trusts_ports(node):
    ids = list((await node.broadcast(node.id)).values())
    assert ids == sorted(ids)
    return await luby(node)
"""


@pytest.fixture
def graded(tmp_path):
    (tmp_path / "work.py").write_text(SUBMISSIONS)

    def graded(name, **settings):
        (found,) = grade(f"{tmp_path}/work.py:{name}", "mis", seeds=1, out=tmp_path, **settings)
        return found

    return graded


def repeat(cli, found):
    return cli(*shlex.split(found.failure.counterexample.command)[1:])


@pytest.mark.slow
def test_a_right_answer_passes_in_the_weakest_model(graded):
    assert graded("right", ids="none", bounds={"n": 500, "max_degree": None}, **GIVEN).passed


@pytest.mark.slow
def test_shrinking_keeps_the_weight_and_direction_that_matter(graded, cli):
    found = graded("heavy", ids="none", bounds={"n": 500}, **GIVEN)
    example = found.failure.counterexample
    assert (example.nodes, example.weights, example.oriented) == (2, [9], True)
    assert "--weights weight --oriented --bound n=500" in example.command
    assert ":9; seed 0, no IDs" in str(example)
    again = repeat(cli, found)
    assert again.code == 1 and "invalid mis" in again.out


@pytest.mark.slow
def test_the_command_repeats_the_ports(graded, cli):
    found = graded("trusts_ports", ids="sorted", ports="random")
    assert found.failure.counterexample.nodes == 3
    assert "AssertionError" in repeat(cli, found).err


@pytest.mark.slow
def test_a_teachers_graph_keeps_its_own_weights(graded, tmp_path):
    (tmp_path / "roads.csv").write_text("from,to,km\na,b,-2.5\nb,c,7\n")
    found = graded("right", graphs=[tmp_path / "roads.csv"], weights="km", oriented=True)
    with open(found.failure.counterexample.file) as file:
        assert [link["weight"] for link in json.load(file)["links"]] == [-2.5]


def test_smaller_graphs_are_sound_and_keep_each_edges_weight_and_direction():
    graph = cases.with_edge_settings(load_topology("gnp:n=7,p=0.5,seed=1"), Settings.of(GIVEN), 0)
    weights = set(graph.by_ends(graph.weights).values())
    for smaller in _smaller(graph, [0]):
        weight, arrow = smaller.by_ends(smaller.weights), smaller.by_ends(smaller.arrows)
        assert len(weight) == 2 * smaller.edge_count and set(weight.values()) <= weights
        assert all(
            weight[u, v] == weight[v, u] and arrow[u, v] + arrow[v, u] == 3 for u, v in weight
        )


@pytest.mark.parametrize(
    ("settings", "text"),
    [
        ({"bounds": {"n": 50}}, "On the case .*n=50 is false"),
        ({"ports": {0: []}}, "list of ports"),
        ({"weights": {(0, 1): 1}}, "list of weights"),
        ({"ids": {0: 1}}, "ID scheme of grade"),
    ],
)
def test_what_cannot_fit_its_graphs_is_refused(settings, text):
    with pytest.raises(InputError, match=text):
        grade("luby", "mis", seeds=1, **settings)
