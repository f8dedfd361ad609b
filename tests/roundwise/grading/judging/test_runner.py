import subprocess
import sys
from pathlib import Path

import pytest

from roundwise import grade
from roundwise.grading.judging.sandboxed import Submission, grade_all
from roundwise.grading.suites.suite import make_suite
from tests.extras import environment
from tests.roundwise.grading.support import EVERYONE, PATHS, TOP, slow, write

pytestmark = pytest.mark.usefixtures("in_empty_folder")


@pytest.mark.slow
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


@slow
def test_a_failure_that_needs_earlier_runs_is_not_blamed_on_one():
    runs = []

    async def tires(node):
        runs.append(node.id)
        return len(runs) < 2 or None

    failure = grade(tires, "mis", out="out")[0].failure
    assert failure.reason == "locality" and failure.counterexample.command is None
