import base64
import json
import re
import subprocess
import sys
import zipfile

import pytest

from roundwise.playground import runtime
from tests.extras import ROOT


def test_a_lecturers_site_holds_nothing_hidden(cli, installed, homework, tmp_path):
    site = tmp_path / "site"
    done = cli("playground", site, "--runtime", installed, "--assignment", homework)
    assert done.code == 0, done.err
    assert "1 of 2 groups, and anyone can read check.py, graphs/open.txt, helper.py" in done.err
    text = (site / "menu.json").read_text()
    (starter,) = json.loads(text)["starters"]
    toml = base64.b64decode(starter["uploads"]["assignment.toml"]).decode()
    assert "😀" in toml and starter["settings"]["bounds"] == ["n=unknown"]
    assert not [word for word in ("secret", "987654", str(tmp_path)) if word in text + toml]

    licences = (site / "licences.txt").read_text()
    for words in "Mozilla Public License", f"stands in for {runtime.ACE}", "NetworkX Developers":
        assert words in licences
    names = zipfile.ZipFile(site / "python.zip").namelist()
    assert "roundwise/__init__.pyi" in names and not [n for n in names if n.endswith(".pyc")]


@pytest.mark.slow
def test_an_installed_wheel_builds_a_lecturers_site(visit, root, tmp_path):
    def call(*words):
        subprocess.run([sys.executable, *words], cwd=tmp_path, check=True, capture_output=True)

    call("-m", "build", "--wheel", "--no-isolation", "-o", tmp_path, ROOT)
    wheel = next(tmp_path.glob("*.whl"))
    call("-m", "pip", "install", "--no-deps", "--no-index", "--target", "lib", wheel)
    (tmp_path / "hw.toml").write_text(
        'problem = "check.py:copied"\nsubmission = "copy_it.py:copy"\ninputs = "check.py:make"\n'
        '[[group]]\nname = "open"\npoints = 1\ngraphs = ["path:n=5"]\n'
        '[[group]]\nname = "secret"\npoints = 1\ngraphs = ["star:n=7"]\nhidden = true\n'
    )
    (tmp_path / "check.py").write_text(
        "def make(graph, rng):\n    return {v: rng.randrange(9) for v in graph}\n"
        "def copied(graph, outputs):\n"
        "    yield from (f'{v} differs' for v in graph if outputs[v] != graph.nodes[v]['input'])\n"
    )
    installed = (
        "import sys; sys.path.insert(0, 'lib'); import roundwise.cli as cli; "
        "assert sys.argv.pop(1) in cli.__file__; cli.main()"
    )
    command = "-c", installed, str(tmp_path / "lib"), "playground"
    call(*command, root / "whole")
    starters = json.loads((root / "whole" / "menu.json").read_text())["starters"]
    assert sum("exercise" in one for one in starters) == len([*ROOT.glob("demos/exercises/*.toml")])

    call(*command, root / "homework", "--assignment", "hw.toml")
    student = visit("homework/index.html")
    assert "0 differs" in student.press("#check")
    student.write("async def copy(node):\n    return node.input\n")
    assert "Valid" in student.press("#run")
    report = student.press("#check")
    assert "Passed all" in report and "✓ open" in report and "secret" not in report


def test_the_site_holds_all_that_its_page_and_its_modules_ask_for(cli, installed, homework):
    site = installed.parent / "site"
    assert cli("playground", site, "--runtime", installed, "--assignment", homework).code == 0
    asked = [
        file.parent / name
        for file in [site / "index.html", *site.glob("*/static/**/*.js")]
        for name in re.findall(r'(?:from |src=|href=)"([^":]+)"', file.read_text("utf-8"))
    ]
    assert len(asked) > 50 and [path for path in asked if not path.is_file()] == []
