"""The grader takes no limit from a submission, charges it for no one else, and loses no class."""

import errno
import json
import os
import shlex
import signal
import subprocess
import sys
import time
from pathlib import Path

import networkx as nx
import pytest

from algorithms.checkers import CHECKERS
from roundwise import InputError, grade
from roundwise.grading.judging.sandboxed import Submission, grade_all
from roundwise.grading.suites.suite import make_suite
from roundwise.graphs import load_topology
from roundwise.runs.knowledge import knowledge
from tests.extras import ROUNDWISE, environment, is_alive, wait_for

SOLUTIONS = Path(__file__).parent / "solutions.py"
WASTEFUL = "async def f(node, palette=1000):\n    return node.id + 1\n"
NOBODY = "async def f(node):\n    return False\n"
slow = pytest.mark.slow


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def quickly(submissions, problem, **more):
    return grade(submissions, problem, **{"seeds": 1, "ids": "sorted", "out": "out"} | more)


@pytest.mark.parametrize(
    "declared",
    [
        WASTEFUL,
        pytest.param(
            "from roundwise import Algorithm\nasync def g(node): return node.id + 1\n"
            "f = Algorithm('f', g, problem='coloring:palette=1000')\n",
            marks=slow,
        ),
    ],
    ids=["parameter", "entry"],
)
def test_a_submission_sets_no_limit(cli, declared):
    Path("f.py").write_text(declared)
    failure = quickly("f.py:f", "coloring")[0].failure
    assert (failure.reason, failure.rule) == ("invalid", "palette")
    again = cli(*shlex.split(failure.counterexample.command)[1:])
    assert again.code == 1 and "outside 1..1" in again.out


@slow
def test_the_teacher_sets_limits():
    Path("f.py").write_text(WASTEFUL)
    assert quickly("f.py", "coloring:palette=128", large=False).ok
    assert quickly("f.py", "coloring", params=["palette=128"], large=False).ok
    assert not quickly("f.py", "coloring", params=["palette=3"]).ok


def test_a_root_that_the_teacher_gets_wrong_grades_nobody():
    with pytest.raises(InputError, match="cannot be the root"):
        quickly(f"{SOLUTIONS}:bfs", "bfs:root=1", progress=pytest.fail)


@slow
def test_odd_submissions_get_rows():
    Path("root.py").write_text("async def f(node, root=1): return int(node.id != root)\n")
    Path("log.py").write_text("import sys\nasync def f(node, log=sys.stderr): return 0\n")
    Path("own.py").write_text(
        "from roundwise import Algorithm, RoundwiseError\nclass Own(RoundwiseError): pass\n"
        "def prepare(setup): raise Own('mine')\nasync def g(node): pass\n"
        "f = Algorithm('f', g, prepare=prepare)\n"
    )
    marks = quickly(["root.py", "log.py", "own.py:f", f"{SOLUTIONS}:bfs"], "bfs")
    reasons = [mark.failure and mark.failure.reason for mark in marks]
    assert reasons == ["invalid", "refused", "crash", None]
    assert "log" in marks[1].failure.message


def test_a_full_disk_loses_no_verdict(cli, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    Path("f.py").write_text(NOBODY)
    done = cli("grade", "f.py", "--problem", "mis", "--seeds", 1)
    assert done.code == 1 and "fail: invalid" in done.out and "No space left" in done.out
    assert "1 node, edges none" in done.out and "repeat:" not in done.out


@slow
def test_finding_the_diameter_is_not_the_students_time():
    more = {"round_budget": "D+1", "graphs": ["grid:rows=60,cols=60"], "time_limit": 1}
    assert quickly(f"{SOLUTIONS}:bfs", "bfs", family="connected", **more).ok


@slow
def test_nor_is_checking(monkeypatch):
    usual = CHECKERS["bfs"]

    def ponderous(answer):
        end = time.process_time() + 0.5 * (answer.graph.n == 128)
        while time.process_time() < end:
            pass
        return usual(answer)

    monkeypatch.setitem(CHECKERS, "bfs", ponderous)
    assert quickly(f"{SOLUTIONS}:bfs", "bfs", family="trees", time_limit=0.3).ok


def test_the_diameter_is_exact():
    from roundwise.grading.suites.diameter import diameter

    graphs = [nx.gnp_random_graph(25, k / 200, seed=k) for k in range(60)]
    for graph in *graphs, nx.cycle_graph(9), nx.grid_2d_graph(4, 7):
        parts = map(graph.subgraph, nx.connected_components(graph))
        assert diameter(load_topology(graph)) == max(map(nx.diameter, parts))


@slow
@pytest.mark.skipif(sys.platform == "win32", reason="sends signals")
@pytest.mark.parametrize("name", ["SIGKILL", "SIGTERM"])
def test_examiners_end_with_the_command(name):
    Path("f.py").write_text(
        "import json, os, time\nasync def f(node):\n"
        "    with open('new', 'w') as file: json.dump([os.getppid(), os.getpid()], file)\n"
        "    os.replace('new', 'pids')\n    time.sleep(25)\n"
    )
    command = [*ROUNDWISE, "grade", "f.py", "--problem", "mis"]
    with subprocess.Popen(command, env=environment()) as grader:
        wait_for(Path("pids").exists)
        grader.send_signal(getattr(signal, name))
    pids = json.loads(Path("pids").read_text())
    try:
        wait_for(lambda: not any(map(is_alive, pids)), seconds=10)
    finally:
        for pid in filter(is_alive, pids):
            os.kill(pid, signal.SIGKILL)


@slow
@pytest.mark.skipif(sys.platform == "win32", reason="runs sh")
@pytest.mark.parametrize("folder", ["Ann\xa0O'Lee", "a\tb\x1b\\n%s"], ids=["space", "controls"])
def test_the_printed_command_runs(cli, folder):
    Path(folder).mkdir()
    Path(folder, "f.py").write_text(NOBODY)
    out = cli("grade", "*/f.py", "--problem", "mis", "--seeds", 1).out
    command = out.partition("repeat: roundwise")[2].partition("\n")[0]
    again = subprocess.run(
        shlex.join(ROUNDWISE) + command, shell=True, env=environment(), capture_output=True
    )
    assert again.returncode == 1 and b"maximality" in again.stdout


@slow
def test_a_large_case_that_is_slow_fails_only_those_who_were_quick():
    Path("f.py").write_text(
        "import time\n"
        "def work(seconds):\n"
        "    end = time.process_time() + seconds\n"
        "    while time.process_time() < end: pass\n"
        "async def steady(node):\n"
        "    if node.id == 0: work({128: 0.05, 300: 9}.get(node.n, 0))\n"
        "    return node.id + 1\n"
        "async def stuck(node):\n"
        "    work(9 * (node.degree == 139))\n"
        "    return node.id + 1\n"
    )
    suite = make_suite(problem="proper-coloring", family="trees", seeds=1, time_limit=1)
    both = [Submission(name, f"f.py:{name}", [None]) for name in ("steady", "stuck")]
    found = {both[k].name: grades[0] for k, grades in grade_all(both, [suite], 2)}
    assert found["steady"].passed and "path:n=300" in found["steady"].notices[0]
    assert found["stuck"].failure.reason == "time"


def test_large_and_loose_cases_make_no_demand_that_was_not_asked_for():
    def told(**more):
        suite = make_suite(problem="mis", family="cycles", seeds=1, **more)
        every = [*suite.cases, *suite.large]
        return [(c.graph.n, knowledge(c.graph, suite.rules.settings(c)).bounds) for c in every]

    assert all(known.n == n and known.id_bound <= n**3 for n, known in told())
    assert any(known.n > n for n, known in told(loose=["n"]))
    assert max(n for n, _ in told()) == 420
    for room in {"bounds": {"n": 200}}, {"model": "congest", "bandwidth": 30}, {"large": False}:
        assert max(n for n, _ in told(**room)) <= 128
