import json
import shlex
from pathlib import Path

import pytest

from roundwise import InputError, grade
from roundwise.graphs import load_topology
from tests.roundwise.grading.support import FLAWED, GIVEN, graded, slow


@pytest.mark.usefixtures("in_empty_folder")
def test_a_correct_mis_passes_and_leaves_no_files():
    mark = graded("correct")
    assert mark.passed and mark.cases > 500 and 0 < mark.max_message_bits <= 8 * 21
    assert not list(Path().iterdir())


@pytest.mark.usefixtures("in_empty_folder")
@pytest.mark.parametrize(
    ("name", "reason", "said", "nodes", "repeated"),
    [
        ("ties", "invalid", "tie", 2, "neighbours 0 and 1 both joined"),
        ("isolated_stays_out", "invalid", "isolated", 1, "maximality"),
        ("wordy", "bandwidth", "bandwidth is 64 bits", 2, "bandwidth is 64 bits"),
        ("endless", "unfinished", "does not end", 1, "incomplete"),
        ("shares", "locality", "share state", 2, "reverse order"),
        *(
            pytest.param(*row, marks=slow)
            for row in [
                ("rare_ties", "invalid", "tie", 2, "both joined"),
                ("ties_for_ever", "unfinished", "does not end", 2, "incomplete"),
                ("isolated_raises", "exception", "isolated", 1, "ValueError"),
                ("isolated_waits", "unfinished", "isolated", 1, "wait for ever"),
                ("sends_neighbours", "bandwidth", "bits", 5, "bandwidth"),
                ("never_halts", "unfinished", "still running", 1, "incomplete"),
                ("wrong_port", "model", "unknown port", 1, "unknown port"),
                ("wrong_when_large", "invalid", "independence", 10, "both joined"),
                ("global_random", "locality", "global `random`", 2, "global `random`"),
            ]
        ),
    ],
)
def test_a_mistake_is_named_shrunk_and_repeated(cli, name, reason, said, nodes, repeated):
    failure = graded(name).failure
    example = failure.counterexample
    assert (failure.reason, example.nodes) == (reason, nodes) and said in failure.message
    assert ("isolated" in failure.message) == name.startswith("isolated")
    graph = load_topology(example.file)
    assert (graph.n, list(graph.edges())) == (example.nodes, example.edges)
    assert "<html" in Path(example.page).read_text()
    again = cli(*shlex.split(example.command)[1:])
    assert again.code == 1 and repeated in again.out + again.err


@pytest.mark.usefixtures("in_empty_folder")
@slow
def test_going_through_the_ids_breaks_a_logarithmic_budget(cli):
    failure = graded("greedy").failure
    assert failure.reason == "budget" and "took 50 rounds" in failure.message
    again = cli(*shlex.split(failure.counterexample.command)[1:], "--json")
    assert json.loads(again.out)["rounds"] == 50


@pytest.mark.usefixtures("in_empty_folder")
@slow
def test_an_entry_that_refuses_a_graph_needs_its_family():
    assert (
        grade("cole-vishkin", "coloring:palette=3", seeds=1, out="out")[0].failure.reason
        == "refused"
    )
    assert grade("cole-vishkin", "coloring:palette=3", seeds=1, family="trees", out="out").ok


@pytest.mark.usefixtures("in_empty_folder")
@pytest.mark.parametrize(
    "bad",
    [
        {"submissions": []},
        {"submissions": ["luby", "absent.py:mis"]},
        {"submissions": "."},
        {"problem": "miss"},
        {"problem": None},
        {"bandwidth": 9},
        {"round_budget": "1/(n-1)"},
        {"family": "planar"},
        {"ids": "shuffled"},
        {"seeds": 0},
        {"time_limit": float("nan")},
        {"params": ["k"]},
        {"graphs": ["absent.txt"]},
        {"out": FLAWED / "out"},
    ],
)
def test_a_bad_call_grades_nobody(bad):
    with pytest.raises(InputError):
        grade(**{"submissions": "luby", "problem": "mis", "progress": pytest.fail} | bad)


@pytest.mark.slow
def test_a_right_answer_passes_in_the_weakest_model(graded_work):
    assert graded_work("right", ids="none", bounds={"n": 500, "max_degree": None}, **GIVEN).passed


@pytest.mark.slow
def test_a_teachers_graph_keeps_its_own_weights(graded_work, tmp_path):
    (tmp_path / "roads.csv").write_text("from,to,km\na,b,-2.5\nb,c,7\n")
    found = graded_work("right", graphs=[tmp_path / "roads.csv"], weights="km", oriented=True)
    with open(found.failure.counterexample.file) as file:
        assert [link["weight"] for link in json.load(file)["links"]] == [-2.5]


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
