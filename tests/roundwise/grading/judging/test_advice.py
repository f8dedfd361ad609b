import re

import pytest

from tests.roundwise.grading.support import LONE, RIGHT, TOP, mark

pytestmark = pytest.mark.usefixtures("in_empty_folder")


@pytest.mark.parametrize(
    ("code", "reason", "said"),
    [
        ("open('graph.txt')\n" + RIGHT, "load", 'if __name__ == "__main__"'),
        (RIGHT + "import sys; sys.exit()", "load", 'if __name__ == "__main__"'),
        ("breakpoint()\n" + RIGHT, "load", "mis.py:1 failed to load.*Remove breakpoint"),
        ("input()\n" + RIGHT, "load", "Remove input"),
        ("async def mis(node):\n breakpoint()\n pass", "exception", "mis.py:2.*Remove breakpoint"),
        (RIGHT.replace("def mis", "def MIS"), "load", "Choose from: MIS"),
        pytest.param("while True: pass", "time", "mis.py:1.*__main__", marks=pytest.mark.slow),
    ],
    ids=["top level", "exit", "breakpoint", "input", "breakpoint within", "name", "endless"],
)
def test_a_slip_gets_a_message_to_act_on(code, reason, said):
    failure = mark(TOP + "time_limit = 0.5\n" + LONE, code).groups[0].failure
    assert failure.reason == reason and re.search(said, failure.message, re.DOTALL)
