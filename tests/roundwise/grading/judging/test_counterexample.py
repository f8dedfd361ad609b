import errno
import json
import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from roundwise import grade, grade_assignment
from tests.extras import ROUNDWISE, environment
from tests.roundwise.grading.support import ONE_NODE, TOP, hand_in, repeat_failure_of, slow

NOBODY = "async def f(node):\n    return False\n"


@pytest.mark.usefixtures("in_empty_folder")
def test_a_full_disk_loses_no_verdict(cli, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    Path("f.py").write_text(NOBODY)
    done = cli("grade", "f.py", "--problem", "mis", "--seeds", 1)
    assert done.code == 1 and "fail: invalid" in done.out and "No space left" in done.out
    assert "1 node, edges none" in done.out and "repeat:" not in done.out


@pytest.mark.usefixtures("in_empty_folder")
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


@pytest.mark.slow
def test_the_command_repeats_the_ports(graded_work, cli):
    found = graded_work("trusts_ports", ids="sorted", ports="random")
    assert found.failure.counterexample.nodes == 3
    assert "AssertionError" in repeat_failure_of(cli, found).err


@pytest.mark.usefixtures("in_empty_folder")
def test_the_command_for_a_graph_without_edges_keeps_its_settings(cli):
    given = 'weights = "random"\noriented = true\nports = "random"\n'
    hand_in(TOP + ONE_NODE + given, "async def mis(node): return False")
    example = grade_assignment("hw.toml", "ann.py")[0].groups[0].failure.counterexample
    assert "--weights random --oriented" in example.command
    again = cli(*shlex.split(example.command)[1:])
    assert again.code == 1 and "invalid mis" in again.out and not again.err


@pytest.mark.usefixtures("in_empty_folder")
@pytest.mark.slow
def test_sides_reach_the_nodes_the_shrunk_graph_and_the_command(cli):
    code = "from algorithms.mis.luby import luby\nasync def mis(node):\n"
    hand_in(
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
