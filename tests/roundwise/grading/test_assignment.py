"""From an assignment file and a class's folders to a gradebook and feedback."""

import base64
import csv
import html
import json
import re
import shlex
import signal
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

from roundwise import InputError, Notice, grade_assignment
from roundwise.grading.suites.assignment import read_assignment
from roundwise.workers import process
from tests.extras import ROUNDWISE, environment, wait_for

slow = pytest.mark.slow

TOP = 'problem = "mis"\nsubmission = "mis.py:mis"\nseeds = 1\nids = "sorted"\n'
LONE = '[[group]]\nname = "lone"\npoints = 2\ngraphs = ["path:n=1"]\n'
PATHS = '[[group]]\nname = "paths"\npoints = 0.5\ngraphs = ["path:n=5"]\n'
RIGHT = """
async def mis(node):
    while True:
        if all(node.id > other for other in (await node.broadcast(node.id)).values()):
            await node.broadcast(True)
            return True
        if await node.next_round():
            return False
"""
EVERYONE = "async def mis(node):\n    return True\n"


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(files):
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text, encoding="utf-8")


def mark(toml, code, **more):
    write({"hw/hw.toml": toml, "ann/mis.py": code})
    return grade_assignment("hw/hw.toml", "ann", **more)[0]


def rows(path="marks.csv"):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def repeat(cli, failure):
    return cli(*shlex.split(failure.counterexample.command)[1:])


def test_groups_give_partial_credit_in_every_report(cli):
    write({"hw.toml": "\ufeff" + TOP + LONE + PATHS, "c/ann/mis.py": "\ufeff" + RIGHT})
    write({"c/bob/mis.py": EVERYONE, "c/cy/notes.txt": ""})
    reports = ["--csv", "marks.csv", "--junit", "marks.xml", "--gradescope", "results.json"]
    done = cli("grade", "--assignment", "hw.toml", "c/*", *reports, "--json")
    assert done.code == 1 and "[3/3]" in done.err
    assert [list(row.values()) for row in rows()] == [
        ["ann", "2.5", "2.5", "2", "0.5", ""],
        ["bob", "2", "2.5", "2", "0", ""],
        ["cy", "0", "2.5", "0", "0", "mis.py is missing. Handed in: notes.txt."],
    ]
    assert list(rows()[0]) == ["submission", "score", "max_score", "lone", "paths", "remarks"]
    suites = ElementTree.parse("marks.xml").getroot()
    assert (suites.get("tests"), suites.get("failures")) == ("6", "3")
    assert [(case.get("name"), len(case)) for case in suites[1]] == [("lone", 0), ("paths", 1)]
    assert [one["score"] for one in json.loads(done.out)["submissions"]] == [2.5, 2, 0]
    assert json.loads(Path("results-bob.json").read_text())["score"] == 2


@slow
def test_the_page_stands_alone_and_its_command_works_at_home(cli, monkeypatch):
    page = Path(mark(TOP + PATHS, EVERYONE).page).read_text()
    assert "0 of 0.5 points" in page and "both joined" in page and "<iframe" in page
    ((name, data),) = re.findall(r'download="(.*?)" href="data:[^,]*,(.*?)"', page)
    command = html.unescape(re.search(r"repeat: roundwise (.*)</pre>", page)[1])
    monkeypatch.chdir("ann")
    Path(name).write_bytes(base64.b64decode(data))
    assert "both joined" in cli(*shlex.split(command)).out


@pytest.mark.parametrize("name", ["=1+1", "<img src=x onerror=alert(1)>", '-a, "b"\n\x1b[2J'])
@pytest.mark.skipif(sys.platform == "win32", reason="has no such names")
def test_a_folders_name_stays_text(cli, name):
    group = LONE.replace("lone", "=<b>")
    write({"hw.toml": TOP + group, f"c/{name}/mis.py": "raise ValueError('<script>')"})
    done = cli("grade", "--assignment", "hw.toml", f"c/{name}", "--csv", "marks.csv")
    (row,) = rows()
    assert row["submission"] == "'" * (name[0] in "=-") + name and "'=<b>" in row
    (page,) = Path("feedback").glob("*.html")
    assert re.fullmatch(r"[\w-]+", page.stem) and "\x1b" not in done.out + done.err
    assert not re.search("<img|<script|<b>", page.read_text())
    assert html.escape(name.partition("\n")[0]) in page.read_text()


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


@slow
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


def test_gradescopes_file_keeps_to_its_specification():
    """The fields and values of docs/specs.md in gradescope/autograder_samples."""
    visibility = {"hidden", "after_due_date", "after_published", "visible"}
    formats = {"text", "simple_format", "html", "md", "ansi"}
    both = {"score": int | float, "output": str, "output_format": formats, "visibility": visibility}
    top = both | {"stdout_visibility": visibility, "tests": list}
    each = both | {"max_score": int | float, "status": {"passed", "failed"}, "name": str}
    each |= {"name_format": formats, "number": str}
    mark(TOP + LONE + PATHS, EVERYONE, gradescope="results.json")
    results = json.loads(Path("results.json").read_text())
    for found, allowed in (results, top), *((test, each) for test in results["tests"]):
        for key, value in found.items():
            kind = allowed[key]
            assert value in kind if isinstance(kind, set) else isinstance(value, kind), key
        assert found["output_format"] == "text"
    assert results["score"] == sum(test["score"] for test in results["tests"]) == 2
    assert 'case-paths.json: {"nodes"' in results["tests"][1]["output"]


@pytest.mark.parametrize(
    ("key", "toml"),
    [
        ("problem", TOP.replace('"mis"', '"miss"') + LONE),
        ("problem", TOP.replace('problem = "mis"', "") + LONE),
        ("problem", TOP + LONE + 'problem = "absent.py:check"'),
        ("problem", TOP + LONE + "problem = 3"),
        ("submission", TOP.replace("mis.py:mis", "mis") + LONE),
        ("submission", TOP + LONE + 'submission = "a.py:b"'),
        ("group", TOP),
        ("group", TOP + '[group]\nname = "a"'),
        ("groups", TOP + LONE.replace("group", "groups")),
        ("name", TOP + LONE + LONE),
        ("name", TOP + LONE.replace("lone", "score")),
        ("points", TOP + LONE.replace("2", '"2"')),
        ("points", TOP + LONE.replace("2", "-2")),
        ("point", TOP + LONE.replace("points", "point")),
        ("graphs", TOP + LONE.replace('["path:n=1"]', "[]")),
        ("graphs", TOP + LONE.replace("path:n=1", "absent.txt")),
        ("graphs", TOP + LONE.replace('"path:n=1"', "7")),
        ("forbid", TOP + 'forbid = ["a b"]\n' + LONE),
        ("allow", TOP + 'allow = ["luby"]\n' + LONE),
        ("model", TOP + 'model = "congst"\n' + LONE),
        *(
            (line.split()[0], TOP + LONE + line)
            for line in [
                *['family = "planar"', 'hidden = "yes"', "bandwidth = 9", "seeds = 0"],
                *['round_budget = "1/(n-1)"', 'message_budget = "k"', "bit_budget = true"],
                *["seed = 1.5", 'time_limit = "1"', "memory_limit = 0", "max_rounds = 0"],
                *["bounds = { n = 0 }", "bounds = 3", 'loose = ["m"]', "loose = true", "drop = 7"],
                *['crash = ["9@1"]', 'cut = ["0,1@1"]', 'delay = "fixed:1"', 'ids = "shufled"'],
                *['inputs = "absent.py:f"', "inputs = { 9 = 1 }", "params = 3", "oriented = 1"],
                *['ports = "rand"', "ports = { 0 = [1] }", "weights = []", "large = 1"],
            ]
        ),
    ],
    ids=lambda value: value.strip().rpartition("\n")[2],
)
def test_a_mistake_is_refused_by_its_key_before_anything_is_graded(key, toml):
    with pytest.raises(InputError, match=f"hw.toml, key `{key}`"):
        mark(toml, RIGHT, csv="marks.csv")
    assert not Path("feedback").exists() and not Path("marks.csv").exists()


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


def test_a_flag_replaces_a_key_at_the_top_but_not_a_groups_own():
    write({"hw.toml": TOP + "seed = 1\n" + LONE + PATHS + "seed = 7\n"})
    groups = read_assignment("hw.toml", seed=5).groups
    assert [group.suite.cases[0].seed for group in groups] == [5, 7]


@pytest.mark.parametrize(
    ("code", "reason", "said"),
    [
        ("open('graph.txt')\n" + RIGHT, "load", 'if __name__ == "__main__"'),
        (RIGHT + "import sys; sys.exit()", "load", 'if __name__ == "__main__"'),
        ("breakpoint()\n" + RIGHT, "load", "mis.py:1 failed to load.*Remove breakpoint"),
        ("input()\n" + RIGHT, "load", "Remove input"),
        ("async def mis(node):\n breakpoint()\n pass", "exception", "mis.py:2.*Remove breakpoint"),
        (RIGHT.replace("def mis", "def MIS"), "load", "Choose from: MIS"),
        pytest.param("while True: pass", "time", "mis.py:1.*__main__", marks=slow),
    ],
    ids=["top level", "exit", "breakpoint", "input", "breakpoint within", "name", "endless"],
)
def test_a_slip_gets_a_message_to_act_on(code, reason, said):
    failure = mark(TOP + "time_limit = 0.5\n" + LONE, code).groups[0].failure
    assert failure.reason == reason and re.search(said, failure.message, re.DOTALL)


BORROWED = "from algorithms.mis.luby import luby\nasync def mis(node): return await luby(node)\n"


@pytest.mark.parametrize(
    ("lists", "code", "passes"),
    [
        ("", BORROWED, False),
        ("", "try: import algorithms.mis\nexcept ImportError: pass\n" + RIGHT, False),
        ("", "from algorithms import mis\n" + RIGHT, False),
        ("", "import importlib; importlib.import_module('algorithms.mis')\n" + RIGHT, False),
        ("", "import roundwise; mis = roundwise.catalogue()['luby'].behaviour", False),
        ("", "import roundwise; roundwise.run('luby', 'path:n=2')\n" + RIGHT, False),
        ("", "async def mis(node):\n    import algorithms.mis.luby\n    return True", False),
        ("", "import helper\n" + RIGHT, False),
        (
            "",
            "from algorithms.virtual import Subgraph\nfrom algorithms import virtual" + RIGHT,
            True,
        ),
        ("", RIGHT + "import roundwise; roundwise.run(mis, 'path:n=2', engine='direct')", True),
        ('allow = ["algorithms.mis"]\n', BORROWED, True),
        ('allow = ["algorithms.matching"]\n', BORROWED, False),
        ('forbid = ["os"]\n', "import os.path\n" + RIGHT, False),
        ('forbid = ["os"]\nallow = ["os.path"]\n', "from os import path\n" + RIGHT, True),
    ],
    ids=lambda value: str(value)[:30],
)
def test_imports(lists, code, passes):
    write({"ann/helper.py": BORROWED})
    failure = mark(TOP + lists + LONE, code).groups[0].failure
    assert failure is None if passes else failure.reason == "forbidden"
    assert passes or (".py:" in failure.message and "does not allow" in failure.message)


def test_the_teachers_files_may_import_what_the_student_beside_them_may_not():
    toml = TOP + 'forbid = ["json"]\n' + LONE + 'problem = "check.py:f"'
    write({"hw.toml": toml, "check.py": "def f(graph, outputs): import json", "mis.py": RIGHT})
    assert grade_assignment("hw.toml", ".").ok


@slow
def test_without_fork(monkeypatch):
    monkeypatch.setattr(process, "START_METHOD", "spawn")
    write({"hw/make.py": "def inputs(graph, rng): return {0: 1}"})
    code = "async def mis(node):\n    assert node.input\n    import algorithms.mis\n"
    failure = mark(TOP + LONE + 'inputs = "make.py:inputs"', code).groups[0].failure
    assert failure.reason == "forbidden"


@slow
@pytest.mark.parametrize("unit", ["round", "message", "bit"])
def test_budgets(unit):
    tight, wide = (PATHS + f'{unit}_budget = "{text}"\n' for text in ("m", "100*m"))
    first, second = mark(TOP + tight + wide.replace("paths", "wide"), RIGHT).groups
    assert first.failure.reason == "budget" and f" {unit}s, but" in first.failure.message
    assert second.passed


@slow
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


@slow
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


@slow
def test_listed_rings_shrink_to_a_ring():
    rings = PATHS.replace("path:n=5", "cycle:n=9")
    example = mark(TOP + rings, EVERYONE).groups[0].failure.counterexample
    assert (example.nodes, len(example.edges), example.found_on) == (3, 3, "cycle:n=9")


@slow
def test_a_failing_checker_leaves_the_score_empty(cli):
    write({"hw/check.py": "def f(graph, outputs): raise KeyError"})
    found = mark(TOP + LONE + 'problem = "check.py:f"\n' + PATHS, RIGHT, csv="marks.csv")
    (row,) = rows()
    assert (found.score, row["score"], row["lone"], row["paths"]) == (None, "", "", "0.5")
    assert "checker failed" in row["remarks"]
    assert cli("grade", "--assignment", "hw/hw.toml", "ann").code == 2


@slow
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


def test_folders_of_one_name_are_told_apart():
    write({"hw.toml": TOP + LONE, "ann/hw/mis.py": RIGHT, "bob/hw/mis.py": ""})
    marks = grade_assignment("hw.toml", ["ann/hw", "bob/hw", "./ann/hw/"])
    assert [(one.submission, one.score) for one in marks] == [("ann/hw", 2), ("bob/hw", 0)]
    assert marks[0].page != marks[1].page


@slow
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


@slow
def test_judging_and_shrinking_need_no_process_and_no_heavy_library():
    write({"hw.toml": TOP + PATHS, "mis.py": EVERYONE})
    script = """
import os, sys
sys.modules.update(dict.fromkeys(["trio", "numpy", "scipy", "_multiprocessing"]))
del os.fork
from roundwise.usercode.behaviours import LoadedBehaviour
from roundwise.grading.suites.assignment import read_assignment
from roundwise.grading.judging.runner import SuiteRunner
task = read_assignment("hw.toml")
runner = SuiteRunner(LoadedBehaviour.of("mis.py:mis", task.imports), task.groups[0].suite)
print(list(runner.run().case.graph.edges()))
"""
    done = subprocess.run([sys.executable, "-c", script], env=environment(), capture_output=True)
    assert done.stdout.strip() == b"[(0, 1)]", done.stderr
