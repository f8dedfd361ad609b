"""What a lecturer is told, and whether a student's command repeats what the grader saw."""

import json
import shlex
from pathlib import Path

import pytest

from roundwise import InputError, Notice, grade, grade_assignment
from roundwise.grading.judging.shrink import _smaller
from roundwise.grading.suites import cases
from roundwise.grading.suites.assignment import read_assignment
from roundwise.graphs import load_topology
from roundwise.runs.settings import Settings

TOP = 'problem = "mis"\nsubmission = "mis.py:mis"\nseeds = 1\nids = "sorted"\n'
GROUP = '[[group]]\nname = "one"\npoints = 1\n'
LONE = GROUP + 'graphs = ["path:n=1"]\n'
EVERYONE = "async def mis(node):\n    return True\n"


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(toml, code=EVERYONE):
    Path("hw.toml").write_text(toml)
    Path("ann.py").write_text(code)


def test_a_python_file_of_any_name_stands_in_for_a_folder():
    write(TOP + LONE)
    (mark,) = grade_assignment("hw.toml", "ann.py")
    assert (mark.score, mark.remarks) == (1, ["Graded ann.py as mis.py."])


def test_the_default_model_replaces_the_files_when_it_is_named(cli):
    code = "async def mis(node):\n    await node.broadcast('x' * 999)\n    return node.id == 0\n"
    write(TOP + 'model = "congest"\n' + GROUP + 'graphs = ["path:n=2"]\nsteps = false', code)
    assert "bandwidth" in cli("grade", "--assignment", "hw.toml", "ann.py").out
    assert cli("grade", "--assignment", "hw.toml", "ann.py", "--model", "local").code == 0


def test_consensus_without_inputs_is_refused():
    write(TOP.replace('"mis"', '"consensus"') + LONE)
    with pytest.raises(InputError, match="doing nothing solves consensus"):
        grade("ann.py:mis", "consensus", seeds=1, large=False)
    with pytest.raises(InputError, match="key `inputs`"):
        grade_assignment("hw.toml", "ann.py")


def test_what_the_checker_leaves_unchecked_is_said_once(cli):
    write(
        TOP.replace('"mis"', '"mst"') + LONE.replace("n=1", "n=2"), "async def mis(n): return [0]"
    )
    done = cli("grade", "--assignment", "hw.toml", "ann.py")
    assert done.code == 0 and done.err.count("any spanning tree passes") == 1
    few = "--family", "cycles", "--seeds", "1", "--no-large", "--no-steps"
    done = cli("grade", "ann.py:mis", "--problem", "mst", *few)
    assert done.err.count("any spanning tree passes") == 1


def test_remarks_on_a_hidden_graph_wait_for_reveal(cli):
    write(TOP + GROUP + 'graphs = ["zanzibar.txt"]\nhidden = true\n', "async def mis(node): 1 / 0")
    Path("zanzibar.txt").write_text("wombat emu\n1 2\n2 3\n3 3\n3 4\n")
    words = "grade", "--assignment", "hw.toml", "ann.py", "--json"
    done = cli(*words)
    assert "zanzibar" not in done.out + done.err and "wombat" not in done.out + done.err
    assert "--reveal shows it" in done.err
    assert "zanzibar" in cli(*words, "--reveal").err


def test_the_command_for_a_graph_without_edges_keeps_its_settings(cli):
    given = 'weights = "random"\noriented = true\nports = "random"\n'
    write(TOP + LONE + given, "async def mis(node): return False")
    example = grade_assignment("hw.toml", "ann.py")[0].groups[0].failure.counterexample
    assert "--weights random --oriented" in example.command
    again = cli(*shlex.split(example.command)[1:])
    assert again.code == 1 and "invalid mis" in again.out and not again.err


@pytest.mark.parametrize("given", [{}, {"weights": "random", "oriented": True, "ports": "random"}])
def test_relabelled_and_smaller_graphs_keep_their_sides(given):
    graph = cases.with_edge_settings(
        load_topology("bipartite:left=3,right=4,p=0.7"), Settings.of(given), 0
    )
    turned = [cases.relabelled(graph, turn, 1) for turn in range(3)]
    smaller = [g for g in _smaller(graph, [0]) if hasattr(g, "sides")]
    assert {g.left for g in turned} == {3} and len(smaller) > graph.n + graph.edge_count
    for g in *turned, *smaller:
        assert all(g.sides[a] != g.sides[b] for a, b in g.edges())


@pytest.mark.slow
def test_sides_reach_the_nodes_the_shrunk_graph_and_the_command(cli):
    code = "from algorithms.mis.luby import luby\nasync def mis(node):\n"
    write(
        "",
        code + "    assert node.input != 'right' or node.degree < 2\n    return await luby(node)",
    )
    spec = "bipartite:left=4,right=4,p=1"
    (found,) = grade(
        "ann.py:mis", "mis", graphs=[spec], family="trees", large=False, seeds=1, out="o"
    )
    sides = json.loads(Path("o/ann-mis.inputs.json").read_text())
    assert sorted(sides.values()) == ["left", "left", "right"]
    assert "AssertionError" in cli(*found.failure.counterexample.words[1:]).err


def test_reading_an_open_group_gives_its_graphs_notices():
    write(TOP + GROUP + 'graphs = ["g.txt"]')
    Path("g.txt").write_text("1 2\n2 2\n")
    with pytest.warns(Notice, match="loop"):
        read_assignment("hw.toml")
