import pytest

from roundwise import grade_assignment
from tests.roundwise.grading.support import LONE, RIGHT, TOP, write

pytestmark = pytest.mark.usefixtures("in_empty_folder")


def test_folders_of_one_name_are_told_apart():
    write({"hw.toml": TOP + LONE, "ann/hw/mis.py": RIGHT, "bob/hw/mis.py": ""})
    marks = grade_assignment("hw.toml", ["ann/hw", "bob/hw", "./ann/hw/"])
    assert [(one.submission, one.score) for one in marks] == [("ann/hw", 2), ("bob/hw", 0)]
    assert marks[0].page != marks[1].page
