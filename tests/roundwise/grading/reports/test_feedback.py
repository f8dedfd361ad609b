import base64
import html
import json
import re
import shlex
import sys
from pathlib import Path

import pytest

from tests.roundwise.grading.support import EVERYONE, LONE, PATHS, TOP, mark, rows, write

pytestmark = pytest.mark.usefixtures("in_empty_folder")


@pytest.mark.slow
def test_the_page_stands_alone_and_its_command_works_at_home(cli, monkeypatch):
    page = Path(mark(TOP + PATHS, EVERYONE).page).read_text()
    assert "0 of 0.5 points" in page and "both joined" in page and "<iframe" in page
    ((name, data),) = re.findall(r'download="(.*?)" href="data:[^,]*,(.*?)"', page)
    command = html.unescape(re.search(r"repeat: roundwise (.*)</pre>", page)[1])
    monkeypatch.chdir("ann")
    Path(name).write_bytes(base64.b64decode(data))
    assert "both joined" in cli(*shlex.split(command)).out


@pytest.mark.parametrize("name", ["=1+1", "<img src=x onerror=alert(1)>", '-a, "b"\n\x1b[2J'])
@pytest.mark.skipif(sys.platform == "win32", reason="has no such names")
def test_a_folders_name_stays_text(cli, name):
    group = LONE.replace("lone", "=<b>")
    write({"hw.toml": TOP + group, f"c/{name}/mis.py": "raise ValueError('<script>')"})
    done = cli("grade", "--assignment", "hw.toml", f"c/{name}", "--csv", "marks.csv")
    (row,) = rows()
    assert row["submission"] == "'" * (name[0] in "=-") + name and "'=<b>" in row
    (page,) = Path("feedback").glob("*.html")
    assert re.fullmatch(r"[\w-]+", page.stem) and "\x1b" not in done.out + done.err
    assert not re.search("<img|<script|<b>", page.read_text())
    assert html.escape(name.partition("\n")[0]) in page.read_text()


def test_gradescopes_file_keeps_to_its_specification():
    """The fields and values of docs/specs.md in gradescope/autograder_samples."""
    visibility = {"hidden", "after_due_date", "after_published", "visible"}
    formats = {"text", "simple_format", "html", "md", "ansi"}
    both = {"score": int | float, "output": str, "output_format": formats, "visibility": visibility}
    top = both | {"stdout_visibility": visibility, "tests": list}
    each = both | {"max_score": int | float, "status": {"passed", "failed"}, "name": str}
    each |= {"name_format": formats, "number": str}
    mark(TOP + LONE + PATHS, EVERYONE, gradescope="results.json")
    results = json.loads(Path("results.json").read_text())
    for found, allowed in (results, top), *((test, each) for test in results["tests"]):
        for key, value in found.items():
            kind = allowed[key]
            assert value in kind if isinstance(kind, set) else isinstance(value, kind), key
        assert found["output_format"] == "text"
    assert results["score"] == sum(test["score"] for test in results["tests"]) == 2
    assert 'case-paths.json: {"nodes"' in results["tests"][1]["output"]
