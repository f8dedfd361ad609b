import shlex

import pytest

from roundwise import InputError, grade, grade_assignment
from roundwise.grading.suites.suite import make_suite
from tests.roundwise.grading.support import (
    EVERYONE,
    ONE_NODE,
    PATHS,
    SOLUTIONS,
    TOP,
    hand_in,
    mark,
    quickly,
    write,
)

pytestmark = pytest.mark.usefixtures("in_empty_folder")


def repeat(cli, failure):
    return cli(*shlex.split(failure.counterexample.command)[1:])


@pytest.mark.slow
def test_made_inputs_reach_the_nodes_the_checker_and_the_command(cli):
    own = (
        "def inputs(graph, rng): return {v: rng.randrange(10, 99) for v in graph}\n"
        "def check(graph, outputs):\n"
        "    return [f'{v} is off' for v in graph if outputs[v] != graph.nodes[v]['input']]\n"
    )
    write({"hw/own.py": own})
    toml = TOP + PATHS + 'inputs = "own.py:inputs"\nproblem = "own.py:check"\n'
    assert mark(toml, "async def mis(node): return node.input + 0").passed
    failure = mark(toml, "async def mis(node): return node.input + node.degree").groups[0].failure
    assert failure.counterexample.nodes == 2 and "inputs: 0: " in str(failure)
    assert "0 is off" in repeat(cli, failure).out


@pytest.mark.slow
def test_settings_that_name_nodes_keep_the_graph_whole(cli):
    write({"hw/g.txt": "a b\nb c\na c\n"})
    group = '[[group]]\nname = "x"\npoints = 1\ngraphs = ["g.txt"]\nproblem = "consensus"\n'
    group += 'inputs = { a = 0, b = 1, c = 1 }\ncrash = { a = 2 }\ncut = ["a,c@1"]\n'
    group += "ids = { a = 7, b = 8, c = 9 }\n"
    code = (
        "async def mis(node): return min(node.input, *(await node.broadcast(node.input)).values())"
    )
    failure = mark(TOP + group, code).groups[0].failure
    assert failure.counterexample.edges == [("a", "b"), ("a", "c"), ("b", "c")]
    assert "agreement" in repeat(cli, failure).out


@pytest.mark.slow
def test_listed_rings_shrink_to_a_ring():
    rings = PATHS.replace("path:n=5", "cycle:n=9")
    example = mark(TOP + rings, EVERYONE).groups[0].failure.counterexample
    assert (example.nodes, len(example.edges), example.found_on) == (3, 3, "cycle:n=9")


def test_a_root_that_the_teacher_gets_wrong_grades_nobody():
    with pytest.raises(InputError, match="cannot be the root"):
        quickly(f"{SOLUTIONS}:bfs", "bfs:root=1", progress=pytest.fail)


def test_consensus_without_inputs_is_refused():
    hand_in(TOP.replace('"mis"', '"consensus"') + ONE_NODE)
    with pytest.raises(InputError, match="doing nothing solves consensus"):
        grade("ann.py:mis", "consensus", seeds=1, large=False)
    with pytest.raises(InputError, match="key `inputs`"):
        grade_assignment("hw.toml", "ann.py")


def test_a_synchronizer_needs_no_model_beside_it():
    suite = make_suite(problem="mis", graphs=["path:n=2"], synchronizer="alpha")
    assert suite.rules.common.synchronizer == "alpha"
