import pytest

from algorithms.checkers import Answer, Problem
from roundwise.graphs import load_topology


@pytest.mark.parametrize(
    ("problem", "outputs", "quality"),
    [
        (Problem("coloring"), [1, 3, 1, 3], 2),
        (Problem("clustering"), [0, 0, 2, 2], 1),
        (Problem("ruling-set", {"beta": 3}), [True, False, False, False], 3),
        (Problem("ruling-set", {"among": [0, 1]}), [True, False, False, False], 1),
        (Problem("leader"), [3] * 4, None),
    ],
)
def test_the_quality_of_a_valid_answer(problem, outputs, quality):
    answer = Answer(load_topology("path:n=4"), range(4), outputs)
    assert problem.check(answer) == [] and problem.quality(answer) == quality


def test_crashed_nodes_do_not_count():
    answer = Answer(load_topology("path:n=3"), range(3), [1, 2, 3]).without({2})
    assert Problem("coloring").quality(answer) == 2
