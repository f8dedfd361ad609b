from actors import UNDECIDED
from algorithms.checkers import Answer, Problem
from roundwise.graphs import load_topology


def test_a_partner_that_crashed_is_a_violation():
    answer = Answer(load_topology("path:n=2"), [0, 1], [1, UNDECIDED])
    assert Problem("matching").check(answer) == []
    (found,) = Problem("matching").check(answer.without({1}))
    assert (found.rule, found.message) == ("agreement", "0 chose 1, which crashed")
