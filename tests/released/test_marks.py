"""The marks that each release saved for the class in ``assignment/``."""

import json
import shutil
import sys

import pytest

import roundwise
from tests.released import calls
from tests.released.releases import HERE, RELEASES
from tests.released.support import assert_holds

PAGE = "Marking would replace this page."

pytestmark = pytest.mark.parametrize(
    "release", [each for each in RELEASES if each.has_assignments], ids=lambda each: each.version
)


def saved_marks(release):
    files = release.saved("marks")
    return [json.loads(text) for name, text in files.items() if name.endswith("mark.json")]


def assert_same_marks(marks, release, folder):
    for mark, then in zip(marks, saved_marks(release), strict=True):
        assert_holds(mark.to_json() | {"key": then["key"]}, then)
    assert (folder / "marks.csv").read_bytes().decode() == release.saved("marks")["marks.csv"]


@pytest.fixture
def unmarked(tmp_path):
    return shutil.copytree(HERE / "assignment", tmp_path / "class")


@pytest.fixture
def marked(release, unmarked, monkeypatch):
    """The class with its marks. A new version marks everyone again, so this has the release's."""
    today, _ = roundwise.__version__, roundwise.grade_assignment
    for name, module in list(sys.modules.items()):
        if name.startswith("roundwise") and vars(module).get("__version__") == today:
            monkeypatch.setattr(module, "__version__", release.version)
    for name, text in release.saved("marks").items():
        if name.endswith("mark.json"):
            (unmarked / name).parent.mkdir(parents=True)
            (unmarked / name).write_bytes(text.encode())
            (unmarked / json.loads(text)["page"]).write_text(PAGE)
    return unmarked


def marked_again(marks, folder):
    return [mark.submission for mark in marks if (folder / mark.page).read_text("utf-8") != PAGE]


def test_saved_marks_open_and_nobody_is_marked_again(release, marked):
    marks = calls.mark(marked)
    assert marked_again(marks, marked) == []
    assert_same_marks(marks, release, marked)
    assert [mark.score for mark in marks] == [4.5, 2, 0, 0]


def test_a_student_who_is_marked_again_is_noticed(release, marked):
    (marked / "handed-in/dee/note.txt").write_text("It is coming.")
    assert marked_again(calls.mark(marked), marked) == ["dee"]


@pytest.mark.slow
def test_marking_afresh_gives_the_same_marks(release, unmarked):
    assert_same_marks(calls.mark(unmarked), release, unmarked)


def test_a_changed_mark_is_noticed(release, marked):
    path = marked / "feedback/bob.files/mark.json"
    path.write_text(path.read_text().replace('"score": 0', '"score": 1'))
    with pytest.raises(AssertionError):
        assert_same_marks(calls.mark(marked), release, marked)
