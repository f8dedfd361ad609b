"""Every wrong submission of the corpus loses points for its own mistake, and no right one does."""

import re
from pathlib import Path

import pytest

from roundwise import grade_assignment
from roundwise.grading.judging import sandboxed, shrink
from roundwise.grading.suites.assignment import read_assignment
from tests.extras import ROOT
from tests.roundwise.grading.corpus import RIGHT, WRONG, source

EXERCISES = ROOT / "demos" / "exercises"


@pytest.fixture
def marked(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    # Other tests look at counterexamples, which would here take most of the time.
    monkeypatch.setattr(shrink, "_SECONDS", 0)
    monkeypatch.setattr(sandboxed, "counterexample", lambda *_: None)

    def marked(exercise, submissions):
        file = EXERCISES / f"{exercise}.toml"
        task = read_assignment(file)
        for name, edits in submissions.items():
            Path("class", name).mkdir(parents=True)
            Path("class", name, task.file).write_text(source(task.function, edits))
        marks = grade_assignment(file, "class/*")
        return {m.submission: "\n".join(str(g.failure or "") for g in m.groups) for m in marks}

    return marked


def test_it_covers_every_exercise():
    assert set(WRONG) == set(RIGHT) == {file.stem for file in EXERCISES.glob("*.toml")}
    assert sum(map(len, WRONG.values())) >= 40 and sum(map(len, RIGHT.values())) >= 20


@pytest.mark.slow
@pytest.mark.parametrize("exercise", WRONG)
def test_the_wrong_ones_are_caught(marked, exercise):
    said = marked(exercise, {name: edits for name, (edits, _) in WRONG[exercise].items()})
    expected = {name: pattern for name, (_, pattern) in WRONG[exercise].items()}
    assert {
        name: said[name] for name in expected if not re.search(expected[name], said[name])
    } == {}


@pytest.mark.slow
@pytest.mark.parametrize("exercise", RIGHT)
def test_the_right_ones_pass(marked, exercise):
    said = marked(exercise, RIGHT[exercise])
    assert {name: text.strip() for name, text in said.items()} == dict.fromkeys(RIGHT[exercise], "")
