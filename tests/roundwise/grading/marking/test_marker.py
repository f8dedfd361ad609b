import json
import re
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from roundwise import Notice, grade_assignment
from roundwise.workers import process
from tests.extras import ROUNDWISE, environment, wait_for
from tests.roundwise.grading.support import (
    GROUP,
    LONE,
    ONE_NODE,
    RIGHT,
    TOP,
    hand_in,
    mark,
    rows,
    write,
)

pytestmark = pytest.mark.usefixtures("in_empty_folder")

SECRET = (
    '[[group]]\nname = "secret"\npoints = 1\nhidden = true\nseed = 987654321\n'
    'graphs = ["zanzibar.txt"]\nproblem = "check.py:check"\ninputs = "check.py:inputs"\n'
)
TELLING = """
import sys
def inputs(graph, rng):
    return {v: "quokka" for v in graph}
def check(graph, outputs):
    print("quokka", file=sys.stderr)
    if None in outputs.values():
        raise ValueError(str(list(graph)))
    yield f"wrong on {list(graph)}"
"""
LEAKS = {
    "raises": "raise ValueError(node.input)",
    "prints": "print(node.input); return True",
    "exits": "raise SystemExit(node.input)",
    "breaks_the_checker": "return None",
    "leaves_a_note": "open('note', 'w').write(node.input); return True",
}


@pytest.mark.slow
def test_nothing_of_a_hidden_group_gets_out(cli):
    write({"hw.toml": TOP + SECRET + LONE, "check.py": TELLING, "zanzibar.txt": "wombat emu\n"})
    for name, leak in LEAKS.items():
        write(
            {
                f"c/{name}/mis.py": f"import os\nasync def mis(node):\n    if node.input: {leak}\n"
                f"    raise ValueError({name == 'leaves_a_note'} and open('note').read())\n"
            }
        )
    reports = ["--csv", "o/marks.csv", "--junit", "o/marks.xml", "--gradescope", "o/results.json"]
    words = ["grade", "--assignment", "hw.toml", "--out", "o", *reports]
    secrets = re.compile("987654321|zanzibar|wombat|quokka")
    for more in ["c/*", "--json"], ["c/raises"]:
        done = cli(*words, *more)
        files = [path for path in Path("o").rglob("*") if path.is_file()]
        everything = [done.out, done.err, *map(str, files), *map(Path.read_text, files)]
        assert len(files) > 20 and not secrets.findall("\n".join(everything))
    test = json.loads(Path("o/results.json").read_text())["tests"][0]
    assert (test["status"], test["visibility"], test["score"]) == ("failed", "visible", 0)
    shown = cli("grade", "--assignment", "hw.toml", "c/raises", "--out", "o", "--reveal").out
    assert "quokka" in shown and "quokka" in Path("o/revealed/raises.html").read_text()
    assert "quokka" not in Path("o/raises.html").read_text()


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["--assignment", "absent.toml", "ann"], "Cannot read"),
        (["--assignment", "ann/mis.py", "ann"], "async def mis"),
        (["--assignment", "hw.toml", "ann", "absent"], "no folder absent"),
        (["--assignment", "hw.toml", "ann", "--csv", "hw.toml"], "part of the assignment"),
        (["--assignment", "hw.toml", "ann", "--csv", "ann/mis.py"], "Cannot write"),
        (["--assignment", "hw.toml", "ann", "--jobs", "0"], "jobs"),
        (["ann/mis.py", "--problem", "mis", "--csv", "marks.csv"], "--assignment"),
        (["ann/mis.py"], "--problem"),
    ],
)
def test_a_bad_call_loses_nothing(cli, words, said):
    write(files := {"hw.toml": TOP + LONE, "ann/mis.py": RIGHT})
    done = cli("grade", *words)
    assert done.code == 2 and said in done.err
    assert {name: Path(name).read_text() for name in files} == files


@pytest.mark.slow
def test_without_fork(monkeypatch):
    monkeypatch.setattr(process, "START_METHOD", "spawn")
    write({"hw/make.py": "def inputs(graph, rng): return {0: 1}"})
    code = "async def mis(node):\n    assert node.input\n    import algorithms.mis\n"
    failure = mark(TOP + LONE + 'inputs = "make.py:inputs"', code).groups[0].failure
    assert failure.reason == "forbidden"


@pytest.mark.slow
def test_only_what_has_changed_is_marked_again():
    def marked():
        new = []
        marks = grade_assignment(
            "hw.toml", "*", progress=lambda one, *_: new.append(one.submission)
        )
        return marks, sorted(new)

    write({"hw.toml": TOP + LONE, "ann/mis.py": RIGHT, "bob/mis.py": "async def mis(node): pass"})
    first, _ = marked()
    with pytest.warns(Notice, match="2 of 2 marks"):
        assert marked() == (first, [])
    write({"bob/mis.py": RIGHT})
    marks, new = marked()
    assert marks.ok and new == ["bob"] and not list(Path("feedback").rglob("case-*"))
    write({"hw.toml": TOP + LONE.replace("2", "3")})
    assert marked()[1] == ["ann", "bob"]


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="sends signals")
def test_a_killed_run_loses_no_mark_and_a_slow_student_holds_nobody_up(cli):
    waits = "import os, time\nwhile not os.path.exists('go'): time.sleep(0.1)\n"
    write({"hw.toml": TOP + LONE, "c/a/mis.py": waits + RIGHT})
    write({"c/b/mis.py": RIGHT, "c/c/mis.py": RIGHT})
    words = ["grade", "--assignment", "hw.toml", "c/*", "--csv", "marks.csv", "--jobs", "2"]
    with subprocess.Popen([*ROUNDWISE, *words], env=environment()) as grader:
        wait_for(lambda: Path("marks.csv").exists() and len(rows()) == 2)
        grader.send_signal(signal.SIGKILL)
    assert [(row["submission"], row["score"]) for row in rows()] == [("b", "2"), ("c", "2")]
    Path("go").touch()
    done = cli(*words)
    assert done.code == 0 and "2 of 3 marks are taken" in done.err and len(rows()) == 3


def test_a_python_file_of_any_name_stands_in_for_a_folder():
    hand_in(TOP + ONE_NODE)
    (mark,) = grade_assignment("hw.toml", "ann.py")
    assert (mark.score, mark.remarks) == (1, ["Graded ann.py as mis.py."])


def test_what_the_checker_leaves_unchecked_is_said_once(cli):
    hand_in(
        TOP.replace('"mis"', '"mst"') + ONE_NODE.replace("n=1", "n=2"),
        "async def mis(n): return [0]",
    )
    done = cli("grade", "--assignment", "hw.toml", "ann.py")
    assert done.code == 0 and done.err.count("any spanning tree passes") == 1
    few = "--family", "cycles", "--seeds", "1", "--no-large", "--no-steps"
    done = cli("grade", "ann.py:mis", "--problem", "mst", *few)
    assert done.err.count("any spanning tree passes") == 1


def test_remarks_on_a_hidden_graph_wait_for_reveal(cli):
    hand_in(
        TOP + GROUP + 'graphs = ["zanzibar.txt"]\nhidden = true\n', "async def mis(node): 1 / 0"
    )
    Path("zanzibar.txt").write_text("wombat emu\n1 2\n2 3\n3 3\n3 4\n")
    words = "grade", "--assignment", "hw.toml", "ann.py", "--json"
    done = cli(*words)
    assert "zanzibar" not in done.out + done.err and "wombat" not in done.out + done.err
    assert "--reveal shows it" in done.err
    assert "zanzibar" in cli(*words, "--reveal").err
