import re
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

from tests.extras import ROUNDWISE, environment
from tests.roundwise.grading.support import GROUP, TOP, hand_in

pytestmark = pytest.mark.usefixtures("in_empty_folder")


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


def test_junit_is_not_written_over_a_submission(cli):
    Path("ann.py").write_text("# mine")
    assert cli("grade", "luby", "--junit", "ann.py", "--problem", "mis").code == 2
    assert Path("ann.py").read_text() == "# mine"


def test_the_default_model_replaces_the_files_when_it_is_named(cli):
    code = "async def mis(node):\n    await node.broadcast('x' * 999)\n    return node.id == 0\n"
    hand_in(TOP + 'model = "congest"\n' + GROUP + 'graphs = ["path:n=2"]\nsteps = false', code)
    assert "bandwidth" in cli("grade", "--assignment", "hw.toml", "ann.py").out
    assert cli("grade", "--assignment", "hw.toml", "ann.py", "--model", "local").code == 0


@pytest.mark.slow
def test_junit_on_a_cp1252_stream():
    Path("Zoë 李.py").write_text("raise ValueError")
    command = [*ROUNDWISE, "grade", "Zoë 李.py", "--problem", "mis", "--junit", "-"]
    env = environment() | {"PYTHONIOENCODING": "cp1252"}
    xml = subprocess.run(command, env=env, capture_output=True).stdout
    assert ElementTree.fromstring(xml)[0][0].get("name") == "Zoë 李.py"
