"""A user's file gets its own imports, wherever it runs."""

import subprocess
import sys
from pathlib import Path

import pytest

from roundwise import BehaviourError, InputError, audit, run, sweep
from roundwise.workers import process
from roundwise.workers.limits import ResourceLimits
from tests.extras import ROUNDWISE, environment


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(files):
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text)


def output(behaviour):
    return run(behaviour, "path:n=1", engine="direct").outputs[0]


def python(*command):
    return subprocess.run(command, env=environment(), capture_output=True, text=True, timeout=60)


ADD_LIB = "import os, sys; sys.path.insert(0, os.path.dirname(__file__) + '/lib')"
WAYS = {
    "at the top": ("helper.py", "from helper import X", "pass"),
    "in the function": ("helper.py", "", "from helper import X"),
    "by importlib": ("helper.py", "import importlib", "X = importlib.import_module('helper').X"),
    "through another": ("helper.py", "from middle import X", "pass"),
    "relative": ("helper.py", "from .helper import X", "pass"),
    "a package": ("tools/__init__.py", "import tools", "X = tools.X"),
    "a subfolder": ("tools/deep/x.py", "import tools.deep.x", "X = tools.deep.x.X"),
    "an added path": ("lib/helper.py", ADD_LIB, "from helper import X"),
    "algorithms.py": ("algorithms.py", "from algorithms import X", "pass"),
    "actors.py": ("actors.py", "import actors", "X = actors.X"),
    "algorithms folder": ("algorithms/mine.py", "from algorithms import mine", "X = mine.X"),
    "named like Python's": ("queue.py", "from queue import X", "pass"),
}


def two_students(way):
    helper, top, inside = WAYS[way]
    for student, value in ("a", True), ("b", False):
        main = f"{top}\nasync def mis(node):\n    {inside}\n    return X\n"
        files = {"mis.py": main, helper: f"X = {value}\n", "middle.py": "from helper import X\n"}
        write({f"{student}/{name}": text for name, text in files.items()})
    return ["a/mis.py:mis", "b/mis.py:mis"]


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


TOKENS = {
    "s/tokens.py": "import attrs\n@attrs.frozen\nclass Token:\n    value: int\n",
    "s/my.f.py": "from tokens import Token\nasync def f(node):\n"
    "    heard = await node.broadcast(Token(node.id))\n"
    "    return all(type(token) is Token for token in heard.values())\n",
}


def test_mail_of_a_helpers_class_is_replayed():
    write(TOKENS)
    assert "replay" in audit("s/my.f.py", "path:n=5", nodes=1, orders=1).samples[0].tests


def test_the_audit_sees_a_graph_in_a_helper_imported_late():
    main = "import held as _\nasync def f(node):\n    import held\n    return held.G.size()\n"
    write({"held.py": "import networkx\nG = networkx.path_graph(9)\n", "f.py": main})
    assert audit("f.py", "path:n=9", nodes=1, orders=1).status == "failed"


@pytest.mark.slow
def test_files_and_closures_reach_spawned_processes(monkeypatch):
    from roundwise.usercode.behaviours import resolve

    monkeypatch.setattr(process, "START_METHOD", "spawn")
    a, b = two_students("in the function")
    write(TOKENS)
    loaded = resolve("s/my.f.py").behaviour

    async def closure(node):
        return await loaded(node)

    rows = sweep([a, resolve(b), closure], "path:n=1", problem="mis", jobs=2)
    assert [row["status"] for row in rows] == ["valid", "invalid", "valid"]
    assert process.call(ResourceLimits(), lambda: output(closure)) is True


@pytest.mark.parametrize("name", ["algorithms", "actors"])
def test_a_script_is_told_which_file_is_in_the_way(name):
    write({f"{name}.py": "", "script.py": "from roundwise import run\n"})
    done = python(sys.executable, "script.py")
    (line,) = done.stderr.splitlines()
    assert done.returncode == 1 and f"{name}.py hides" in line and "Rename it" in line


def test_the_module_runs_beside_such_files():
    two_students("algorithms.py")
    write({"algorithms.py": "", "actors.py": ""})
    done = python(*ROUNDWISE, "run", "a/mis.py", "path:n=1", "--problem", "mis")
    assert (done.returncode, done.stderr) == (0, "")
