import pytest

from roundwise import grade_assignment
from tests.roundwise.grading.support import LONE, RIGHT, TOP, mark, write

pytestmark = pytest.mark.usefixtures("in_empty_folder")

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
