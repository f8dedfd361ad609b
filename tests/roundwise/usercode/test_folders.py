"""A user's file gets its own imports, wherever it runs."""

import sys
from pathlib import Path

import pytest

from roundwise import BehaviourError, InputError, audit, sweep
from tests.roundwise.usercode.support import TOKENS, WAYS, output, two_students, write

pytestmark = pytest.mark.usefixtures("in_empty_folder")


@pytest.mark.parametrize("way", WAYS)
def test_each_file_imports_what_is_beside_it(way):
    path, both = list(sys.path), two_students(way)
    assert [output(name) for name in both * 2] == [True, False] * 2
    rows = sweep(both, "path:n=1", problem="mis", jobs=1)
    assert [row["status"] for row in rows] == ["valid", "invalid"]
    assert sys.path == path and "helper" not in sys.modules


def test_a_missing_helper_is_not_borrowed():
    a, b = two_students("in the function")
    Path("b/helper.py").unlink()
    assert output(a)
    with pytest.raises(BehaviourError, match=r"No module named 'helper'\n  at .*mis.py:3"):
        output(b)


def test_an_edited_helper_is_read_again():
    a, _ = two_students("at the top")
    assert output(a) is True
    write({"a/helper.py": "X = 1234\n"})
    assert output(a) == 1234
    write({"a/helper.py": ""})
    with pytest.raises(InputError, match="cannot import name 'X' from 'helper'"):
        output(a)


def test_namesakes_do_not_hide_what_they_lack():
    main = "import json, random\nfrom algorithms.virtual import subgraph\n"
    main += "async def f(node):\n    return json.dumps(random.Random(1).randrange(1))\n"
    write({"f.py": main, "random.py": main, "json/a.txt": "", "algorithms/notes.txt": ""})
    assert output("f.py") == output("random.py") == "0"


@pytest.mark.parametrize(
    "beside",
    [
        ["actors.py", "algorithms.py", "roundwise.py"],
        ["actors/__init__.py", "algorithms/__init__.py", "roundwise/version.py"],
    ],
    ids=["namesakes", "clone"],
)
def test_our_packages_stay_within_reach(beside):
    main = "import algorithms.virtual, roundwise\nfrom actors import Node\n"
    write({"f.py": main + "async def f(node): return Node is roundwise.Node\n"})
    write(dict.fromkeys(beside, ""))
    assert output("f.py") is True


def test_a_module_that_the_caller_has_imported_is_shared(monkeypatch):
    write({"kinds.py": "X = 1\n", "f.py": "import kinds\nasync def f(node): return kinds.X\n"})
    monkeypatch.syspath_prepend(Path.cwd())
    __import__("kinds").X = 2
    try:
        assert output("f.py") == 2
    finally:
        del sys.modules["kinds"]


def test_mail_of_a_helpers_class_is_replayed():
    write(TOKENS)
    assert "replay" in audit("s/my.f.py", "path:n=5", nodes=1, orders=1).samples[0].tests
