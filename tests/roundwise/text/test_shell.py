from types import SimpleNamespace

import pytest

from roundwise.text.shell import command_line

pytestmark = pytest.mark.usefixtures("in_empty_folder")


@pytest.mark.parametrize(
    ("word", "typed"),
    [
        (r"hw\ann\mis.py:mis", r"hw\ann\mis.py:mis"),
        (r"Ann O'Lee\mis.py", r'''"Ann O'Lee\mis.py"'''),
        ("R&D\xa0(1)", '"R&D\xa0(1)"'),
        ("%PATH%.py", '^%"PATH"^%".py"'),
        ('k=["a&b"]', '"k=[""a&b""]"'),
        ("my folder\\", r'"my folder\\"'),
    ],
)
def test_the_repeat_command_is_quoted_for_cmd(monkeypatch, word, typed):
    monkeypatch.setattr("roundwise.text.shell.sys", SimpleNamespace(platform="win32"))
    assert command_line(["roundwise", word]) == f"roundwise {typed}"
