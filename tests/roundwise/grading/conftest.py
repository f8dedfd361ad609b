from pathlib import Path

import pytest

from roundwise import grade
from tests.roundwise.grading.corpus import DRAW, TIES_WIN, source
from tests.roundwise.grading.support import SUBMISSIONS


@pytest.fixture
def graded_work(tmp_path):
    (tmp_path / "work.py").write_text(SUBMISSIONS)

    def graded_work(name, **settings):
        (found,) = grade(f"{tmp_path}/work.py:{name}", "mis", seeds=1, out=tmp_path, **settings)
        return found

    return graded_work


@pytest.fixture
def handed_in(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def handed_in(priority):
        Path("mis.py").write_text(source("mis", {DRAW: priority} | TIES_WIN))
        return "mis.py:mis"

    return handed_in
