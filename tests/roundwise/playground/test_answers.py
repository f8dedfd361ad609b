"""The worker's Python, on CPython."""

import json
import re

import pytest

from roundwise.playground import exercises, menu
from roundwise.playground.drawings import LIMITS
from roundwise.playground.forms import form_of, read_form
from roundwise.playground.handlers import handle
from tests.extras import ROOT
from tests.roundwise.playground.support import tutorial


@pytest.fixture
def ask(tmp_path):
    def ask(task, code="", **more):
        ask.updates = []
        request = {"task": task, "files": {"my.py": code}, "file": "my.py", "algorithm": "my.py"}
        request |= {"graph": "path:n=3", "settings": {}, "places": {}, "title": "my"} | more
        return json.loads(handle(json.dumps(request), str(tmp_path), ask.updates.append))

    return ask


def test_every_generator_takes_its_example(ask):
    for name, generator in menu.menu([])["generators"].items():
        given = ",".join(f"{key}={value}" for key, value in generator["given"].items())
        assert ask("draw", graph=f"{name}:{given}").get("graph", {}).get("edges"), name


def test_every_algorithm_has_a_graph_to_start_on_and_a_function_to_edit():
    for starter in menu.algorithms():
        assert re.search(rf"(?m)^async def {starter['function']}\(", starter["code"])


@pytest.mark.slow
def test_exercises_keep_their_code_and_their_words():
    starters = list(exercises.bundled())
    assert [starter["file"] for starter in starters[:2]] == ["ex1_bfs.py", "ex2_leader.py"]
    for starter in starters:
        original = (ROOT / "demos" / "exercises" / starter["file"]).read_text(encoding="utf-8")
        before, after = (re.sub(r"[\s#]", "", code) for code in (original, starter["code"]))
        assert before.split('"""', 2)[2] == after.split('"""', 2)[2]
        assert before[:60] == after[:60]
        compile(starter["code"], starter["file"], "exec")


def test_a_file_brings_the_weights_and_directions_that_it_states(ask):
    for name, text, weighted, directed in [
        ("plain.txt", "0 1\n1 2\n", False, False),
        ("arcs.dot", "digraph { a -> b [weight=2] }", True, True),
        ("gaps.csv", "from,to,weight\na,b,1\nb,c,\n", False, False),
    ]:
        reply = ask("draw", graph=name, files={name: text})
        assert (reply["graph"]["weighted"], reply["graph"]["directed"]) == (weighted, directed)
    assert "weights are left out" in reply["notices"][-1]


def test_a_form_reads_back():
    form = {"seed": "-3", "oriented": True, "params": ["a=1", "b=x"], "bounds": ["n=unknown"]}
    assert form_of(read_form(form)) == form


def test_bad_requests_are_explained(ask, tmp_path):
    code = "async def f(node):\n    raise SystemExit\n"
    assert "whole number" in ask("run", code, settings={"seed": "1.5"})["error"]["text"]
    large = ask("draw", graph=f"path:n={LIMITS.max_nodes + 1}")["error"]["text"]
    assert "The command line takes larger" in large and "--max" not in large
    error = ask("run", code)["error"]
    assert error["line"] == 2 and str(tmp_path) not in error["text"]


def test_printing_comes_to_an_end(ask):
    ask("run", "async def f(node):\n    for _ in range(5000):\n        print()\n    return 1\n")
    printed = [json.loads(each).get("printed", "") for each in ask.updates]
    assert len(printed) < 1000 and "".join(printed).count("not shown") == 1


def test_code_that_is_no_exercise_meets_the_graders_graphs(ask):
    reply = ask("check", tutorial("first.py"), settings={"problem": "mis", "crash": ["0@1"]})
    assert "maximality" in reply["failure"]["text"] and len(reply["graph"]["nodes"]) == 3
    assert "crash" not in reply["settings"]


def test_an_exercise_forbids_the_bundled_solution(ask):
    toml = (ROOT / "demos" / "exercises" / "ex4_mis.toml").read_text(encoding="utf-8")
    files = {"my.py": "from algorithms.mis.luby import luby as mis\n", "hw.toml": toml}
    error = ask("check", files=files, exercise="hw.toml")["error"]
    assert "does not allow" in error["text"] and error["line"] == 1
    assert ask("run", files=files, algorithm="my.py:mis")["result"]["rounds"]
