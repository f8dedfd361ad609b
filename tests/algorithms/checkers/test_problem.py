"""A problem is declared once, and everything else learns of it from there."""

import pickle

import networkx as nx
import pytest

from algorithms.checkers import CHECKERS, Answer, Definition, Drawing, Output, Problem
from algorithms.checkers.outputs import FORMS, whole
from algorithms.checkers.problem import _DECLARED, output_of, problem
from roundwise import InputError, TraceOptions, read_trace, run
from roundwise.graphs import load_topology
from roundwise.viewer.animation import OUTPUT, PARTNER, Animation


def heavy(answer, least=0):
    for v, output in answer.decided():
        if output < least:
            yield answer.violation("weight", [v], "{0} chose too low")


async def point(node):
    return max((await node.broadcast(node.id)).values())


@pytest.fixture
def name():
    yield "pointer"
    CHECKERS.pop("pointer", None)
    _DECLARED.pop("pointer", None)


@pytest.mark.parametrize("narrow", [{}, {"rounds": 0}])
def test_one_declaration_reaches_limits_labels_and_drawing(tmp_path, name, narrow):
    problem(name, Output(Drawing.PARTNER, nodes=whole))(heavy)
    graph, trace = nx.path_graph("ab"), TraceOptions(tmp_path / "run", **narrow)
    result = run(point, graph, problem=f"{name}:least=1", trace=trace)
    assert result.outputs == {"a": "b", "b": "a"}
    assert [violation.nodes for violation in result.violations] == [("b",)]
    animation = Animation(read_trace(tmp_path / "run"))
    changes = animation.frames[-1].changes
    assert (0, PARTNER, 1) in zip(changes[::3], changes[1::3], changes[2::3], strict=True)
    assert animation.scales()[OUTPUT].styles[0].label == "matched"
    assert bool(animation.undated) == bool(narrow)


def test_a_checker_put_in_the_table_is_a_problem(name):
    CHECKERS[name] = heavy
    assert run(point, "path:n=2", problem=f"{name}:least=1").status == "invalid"


def test_a_problem_carries_its_definition_to_another_process():
    mine = pickle.loads(pickle.dumps(Problem("mine", {"least": 1}, definition=Definition(heavy))))
    answer = Answer(load_topology("path:n=2"), [0, 1], [1, 0])
    assert [violation.nodes for violation in mine.check(answer)] == [(1,)]
    with pytest.raises(InputError, match="Unknown problem 'mine'"):
        Problem("mine").check(answer)


async def own_number(node):
    return node.id + 1


@pytest.mark.parametrize(
    "posed",
    [
        "coloring:palette",
        "defective-coloring:palette",
        "arbdefective-coloring:palette",
        "h-partition:layers",
    ],
)
def test_a_limit_of_0_is_a_limit(posed):
    assert run(own_number, "path:n=3", problem=f"{posed}=4").status == "valid"
    assert run(own_number, "path:n=3", problem=f"{posed}=0").status == "invalid"


def test_the_verdict_shows_a_limit_that_a_parameter_has_set(cli, tmp_path):
    (file := tmp_path / "f.py").write_text("async def f(node, palette=1000): return node.id + 1")
    call = "run", file, "path:n=9", "--problem"
    assert " valid coloring (palette=1000)\n" in cli(*call, "coloring").out
    assert run(str(file), "path:n=9", problem="coloring").limits == {"palette": 1000}
    assert " invalid coloring\n" in cli(*call, "coloring:palette=default").out


@pytest.mark.parametrize("limit", ["ratio=0", "ratio=0.9", "ratio=1/0", "ratio=nan", "ratio="])
def test_a_ratio_is_a_number_from_one(limit):
    with pytest.raises(InputError, match=r"ratio=1\.5"):
        Problem.parse(f"vertex-cover:{limit}")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("matchin", "Did you mean 'matching'"),
        ("ruling-set:gamma=2", "limit of ruling-set"),
        ("ruling-set:beta=1.5", "beta must be a whole number"),
    ],
)
def test_a_badly_posed_problem_is_refused(text, said):
    with pytest.raises(InputError, match=said):
        Problem.parse(text)


@pytest.mark.parametrize("text", ["ruling-set", "ruling-set:alpha=3", "mis"])
def test_no_parameter_moves_a_pinned_limit(text):
    posed, params = Problem.parse(text), {"alpha": 9, "beta": 9}
    assert Problem.parse(posed.pinned(text), params) == posed
    assert (Problem.parse(text, params) == posed) == (text == "mis")


def test_a_limit_that_is_not_posed_is_the_checkers_default():
    posed = Problem.parse("ruling-set:beta=5")
    assert (posed.limit("alpha"), posed.limit("beta")) == (2, 5)


def test_a_problem_is_solved_by_every_stricter_one():
    assert Problem("proper-coloring").is_solved_by("list-coloring")
    assert not Problem("list-coloring").is_solved_by("coloring")


def test_a_users_own_form_comes_before_the_problems():
    assert output_of("mis") == FORMS["member"] and output_of("mis", "edges") == FORMS["edges"]
    assert output_of("mis", "of a later version") == Output()
