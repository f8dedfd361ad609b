import pytest

from actors import UNDECIDED
from algorithms.checkers import Answer
from algorithms.checkers.forms import malformed
from algorithms.checkers.outputs import FORMS
from roundwise.graphs import load_topology


@pytest.mark.parametrize(
    ("form", "right", "wrong"),
    [
        ("member", True, "yes"),
        ("edges", [0, 1], [0, 0]),
        ("arrows", [], [2]),
        ("edge-colors", [5, 6], [5]),
        ("port", 1, 2),
        ("port", None, "left"),
    ],
)
def test_an_output_of_another_form_names_its_node(form, right, wrong):
    def found(output):
        answer = Answer(load_topology("path:n=3"), range(3), [UNDECIDED, output, UNDECIDED])
        return [(each.rule, each.nodes) for each in malformed(answer, FORMS[form])]

    assert (found(right), found(wrong)) == ([], [("output", (1,))])


def test_a_plain_value_has_no_form_to_break():
    assert not list(malformed(Answer(load_topology("path:n=1"), [0], [object()]), FORMS["value"]))
