import shlex
from pathlib import Path

import pytest

from tests.roundwise.grading.support import quickly, slow

pytestmark = pytest.mark.usefixtures("in_empty_folder")

WASTEFUL = "async def f(node, palette=1000):\n    return node.id + 1\n"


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
