import pytest

from roundwise.grading.marking.notebooks import script_of
from tests.roundwise.grading.marking.support import CODE, notebook


def test_a_notebook_keeps_only_what_the_function_needs():
    script = script_of(
        notebook(
            "%pip install roundwise\n!ls\nimport math, functools\nimport absent\nmis?",
            "%%bash\nrm nothing",
            "%%time\nBASE = (7\n% 4)\nTABLE = {}\nfor k in range(2):\n    TABLE[k] = BASE",
            "this cell is ( broken",
            "@functools.cache\ndef twice(x):\n    %time print(x)\n    return 2 * x",
            "def mis(node): return 'an early try'",
            "def mis(node):\n    result = twice(TABLE[1])\n    return math.floor(result)",
            "result = absent.run(mis)\nawait absent.more()\nfiles = !ls",
        ),
        "mis",
    )
    exec(script, scope := {})
    assert scope["mis"](None) == 6


def test_a_notebook_whose_function_is_broken_shows_the_error():
    with pytest.raises(SyntaxError):
        compile(script_of(notebook(CODE, "async def mis(node:"), "mis"), "", "exec")


@pytest.mark.parametrize(
    "cells",
    [
        ["K = 1", "from __future__ import annotations", "def mis(node: Node): return K"],
        ["T = [[0]]", "T[0][0] = 1", "def mis(node): return T[0][0]"],
        ["T = {0: []}", "T[0].append(1)", "def mis(node): return T[0][0]"],
        ["import os", "os.remove('absent')", "def mis(node): return len(os.sep)"],
        ["T = [2, 1]", "T.sort()", "def mis(node): return T[0]"],
    ],
)
def test_a_notebooks_function_does_what_it_did_in_the_notebook(cells):
    exec(script_of(notebook(*cells), "mis"), scope := {})
    assert scope["mis"](None) == 1
