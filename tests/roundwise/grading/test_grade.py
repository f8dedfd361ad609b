import json
import re
import shlex
from pathlib import Path
from xml.etree import ElementTree

import pytest

from actors.errors import InputError
from roundwise import grade
from roundwise.grading.suites import cases
from roundwise.graphs import load_topology
from roundwise.runs.settings import Settings
from roundwise.workers import process

HERE = Path(__file__).parent
FLAWED = HERE / "flawed.py"
slow = pytest.mark.slow


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def graded(name, **more):
    settings = {"model": "congest", "round_budget": "8*log2(n)+4", "out": "out"} | more
    return grade(f"{FLAWED}:{name}", "mis", **settings)[0]


def test_a_correct_mis_passes_and_leaves_no_files():
    mark = graded("correct")
    assert mark.passed and mark.cases > 500 and 0 < mark.max_message_bits <= 8 * 21
    assert not list(Path().iterdir())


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


@slow
def test_going_through_the_ids_breaks_a_logarithmic_budget(cli):
    failure = graded("greedy").failure
    assert failure.reason == "budget" and "took 50 rounds" in failure.message
    again = cli(*shlex.split(failure.counterexample.command)[1:], "--json")
    assert json.loads(again.out)["rounds"] == 50


def test_no_submission_spoils_another(cli):
    Path("hangs.py").write_text("while True: pass\n")
    Path("quits.py").write_text("import os; os._exit(0)\n")
    Path("broken.py").write_text("async def mis(node:\n")
    names = ["dies", "hoards", "missing", "shouts"]
    submissions = ["hangs.py", "quits.py", "broken.py", *(f"{FLAWED}:{name}" for name in names)]
    done = cli(
        *["grade", *submissions, f"{FLAWED}:correct", "--problem", "mis", "--family", "cycles"],
        *["--seeds", 1, "--time-limit", 0.5, "--memory-limit", 100, "--jobs", 2],
        *["--json", "--junit", "grades.xml"],
    )
    report = json.loads(done.out)
    reasons = [mark["failure"] and mark["failure"]["reason"] for mark in report["submissions"]]
    assert reasons == ["time", "crash", "load", "crash", "memory", "load", "exception", None]
    assert done.code == 1 and not report["ok"]
    (suite,) = ElementTree.parse("grades.xml").getroot()
    assert (suite.get("tests"), suite.get("failures")) == ("8", "7")
    assert [case[0].get("type") if len(case) else None for case in suite] == reasons
    assert r"\x1b[2J<b>&\x00" in suite[6][0].text


@slow
@pytest.mark.parametrize(
    ("name", "reason", "said", "nodes", "has_page"),
    [
        ("spins", "time", "flawed.py:", 3, True),
        ("sleeps", "time", "time.sleep(1000)", 1, True),
        ("exits", "exception", "SystemExit", 1, True),
        ("segfaults", "crash", "Segmentation fault", 1, False),
    ],
)
def test_runs_that_hang_or_end_their_process(name, reason, said, nodes, has_page):
    failure = graded(name, time_limit=0.5).failure
    assert failure.reason == reason and said in failure.message
    assert (failure.counterexample.nodes, bool(failure.counterexample.page)) == (nodes, has_page)
    if has_page:
        assert "flawed.py:" in (page := Path(failure.counterexample.page).read_text())
        assert "evidence.py" not in page


def test_the_table_a_glob_and_files_of_the_same_name(cli):
    for student in "ann", "bob":
        Path(student).mkdir()
        text = (
            "import os; os.chdir('/')\nasync def mis(node, k: int): raise ValueError('\\x1b' * k)"
        )
        Path(student, "mis.py").write_text(text)
    done = cli("grade", "*/mis.py:mis", "--problem", "mis", "-p", "k=1", "--max-rounds", 9)
    assert done.code == 1 and "\x1b" not in done.out
    assert re.search(r"ann/mis.py:mis +fail: exception", done.out) and "0 of 2 passed" in done.out
    assert "run bob/mis.py:mis counterexamples/bob-mis-mis.json -p k=1 " in done.out
    assert len(list(Path("counterexamples").iterdir())) == 4


@slow
def test_a_failure_that_needs_earlier_runs_is_not_blamed_on_one():
    runs = []

    async def tires(node):
        runs.append(node.id)
        return len(runs) < 2 or None

    failure = grade(tires, "mis", out="out")[0].failure
    assert failure.reason == "locality" and failure.counterexample.command is None


@slow
def test_shrinking_stays_in_the_family():
    async def fails_on_long_cycles(node):
        return node.n if node.n > 7 else node.id + 1

    failure = grade(fails_on_long_cycles, "proper-coloring", family="cycles", out="out")[0].failure
    assert (failure.counterexample.nodes, len(failure.counterexample.edges)) == (8, 8)


@slow
def test_a_teachers_own_graph_is_run_and_shrunk():
    async def fails_on_hubs(node):
        return node.id + 1 if node.degree < 45 else 0

    marks = grade(fails_on_hubs, "proper-coloring", graphs=["star:n=70"], seeds=1, out="out")
    example = marks[0].failure.counterexample
    assert (example.found_on, example.nodes) == ("star:n=70", 46)


@slow
def test_an_entry_that_refuses_a_graph_needs_its_family():
    assert (
        grade("cole-vishkin", "coloring:palette=3", seeds=1, out="out")[0].failure.reason
        == "refused"
    )
    assert grade("cole-vishkin", "coloring:palette=3", seeds=1, family="trees", out="out").ok


@slow
def test_without_fork(monkeypatch):
    monkeypatch.setattr(process, "START_METHOD", "spawn")
    assert graded("ties", seeds=1).failure.counterexample.nodes == 2


def test_the_suite_varies_seeds_ids_and_labels():
    suite = cases.ordinary_cases("any", range(5, 8), ["sorted", "random"], [])
    assert [case.size for case in suite] == sorted(case.size for case in suite)
    assert {(case.seed, case.ids) for case in suite} == {
        (seed, ids) for seed in (5, 6, 7) for ids in ("sorted", "random")
    }
    graphs = [case.graph for case in suite if case.graph.ascending]
    assert len({graph.fingerprint for graph in graphs if graph.n <= 4}) == 1 + 2 + 8 + 64
    assert len({graph.fingerprint for graph in graphs if graph.name.startswith("star:n=40")}) == 3
    assert len(graphs) < len(suite)
    in_order = cases.ordinary_cases("any", range(1), ["sorted"], [], Settings(ports="sorted"))
    assert all(case.graph.ascending for case in in_order)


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


def test_junit_is_not_written_over_a_submission(cli):
    Path("ann.py").write_text("# mine")
    assert cli("grade", "luby", "--junit", "ann.py", "--problem", "mis").code == 2
    assert Path("ann.py").read_text() == "# mine"
