"""What several of these tests share."""

from pathlib import Path

from roundwise import run


def write(files):
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text)


def output(behaviour):
    return run(behaviour, "path:n=1", engine="direct").outputs[0]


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


TOKENS = {
    "s/tokens.py": "import attrs\n@attrs.frozen\nclass Token:\n    value: int\n",
    "s/my.f.py": "from tokens import Token\nasync def f(node):\n"
    "    heard = await node.broadcast(Token(node.id))\n"
    "    return all(type(token) is Token for token in heard.values())\n",
}
