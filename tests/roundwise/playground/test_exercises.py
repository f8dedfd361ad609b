import re

import pytest

from roundwise import InputError
from roundwise.playground import exercises
from roundwise.playground.exercises import lecturers
from tests.extras import ROOT
from tests.roundwise.playground.support import HOMEWORK, write


@pytest.mark.slow
def test_exercises_keep_their_code_and_their_words():
    starters = list(exercises.bundled())
    assert [starter["file"] for starter in starters[:2]] == ["ex1_bfs.py", "ex2_leader.py"]
    for starter in starters:
        original = (ROOT / "demos" / "exercises" / starter["file"]).read_text(encoding="utf-8")
        before, after = (re.sub(r"[\s#]", "", code) for code in (original, starter["code"]))
        assert before.split('"""', 2)[2] == after.split('"""', 2)[2]
        assert before[:60] == after[:60]
        compile(starter["code"], starter["file"], "exec")


def test_a_starter_is_named_and_mistakes_are_refused(homework, tmp_path):
    write(tmp_path, {"start.py": "async def mis(node): ...", "far.txt": "0 1\n"})
    assert lecturers(homework, tmp_path / "start.py")["code"] == "async def mis(node): ..."
    with pytest.raises(InputError, match=r"Cannot read .*gone\.py"):
        lecturers(homework, tmp_path / "gone.py")
    for old, new, words in [
        ("points = 1.5", "points = 1.5\nhidden = true", "All groups"),
        ('"mis.py:mis"', '"helper.py:mis"', "the students' file too"),
        ("graphs/open.txt", "../far.txt", "Put it in the assignment's folder"),
        ("graphs/open.txt", (tmp_path / "far.txt").as_posix(), "Put it in the assignment's folder"),
    ]:
        write(homework.parent, {"hw.toml": HOMEWORK.replace(old, new)})
        with pytest.raises(InputError, match=words):
            lecturers(homework, None)
