import json
import os
import signal
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

from roundwise.workers import process
from tests.extras import ROUNDWISE, environment, is_alive, wait_for
from tests.roundwise.grading.support import FLAWED, SOLUTIONS, graded, quickly, slow

pytestmark = pytest.mark.usefixtures("in_empty_folder")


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


@slow
def test_without_fork(monkeypatch):
    monkeypatch.setattr(process, "START_METHOD", "spawn")
    assert graded("ties", seeds=1).failure.counterexample.nodes == 2
