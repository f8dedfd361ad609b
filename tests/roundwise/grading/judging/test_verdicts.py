import time

import pytest

from algorithms.checkers import CHECKERS
from tests.roundwise.grading.support import SOLUTIONS, quickly, slow

pytestmark = pytest.mark.usefixtures("in_empty_folder")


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
