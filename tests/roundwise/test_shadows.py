import subprocess
import sys

import pytest

from tests.extras import ROUNDWISE, environment
from tests.roundwise.usercode.support import two_students, write

pytestmark = pytest.mark.usefixtures("in_empty_folder")


def python(*command):
    return subprocess.run(command, env=environment(), capture_output=True, text=True, timeout=60)


@pytest.mark.parametrize("name", ["algorithms", "actors"])
def test_a_script_is_told_which_file_is_in_the_way(name):
    write({f"{name}.py": "", "script.py": "from roundwise import run\n"})
    done = python(sys.executable, "script.py")
    (line,) = done.stderr.splitlines()
    assert done.returncode == 1 and f"{name}.py hides" in line and "Rename it" in line


def test_the_module_runs_beside_such_files():
    two_students("algorithms.py")
    write({"algorithms.py": "", "actors.py": ""})
    done = python(*ROUNDWISE, "run", "a/mis.py", "path:n=1", "--problem", "mis")
    assert (done.returncode, done.stderr) == (0, "")
