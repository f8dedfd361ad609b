import json
from pathlib import Path
from xml.etree import ElementTree

import pytest

from tests.roundwise.grading.support import EVERYONE, LONE, PATHS, RIGHT, TOP, mark, rows, write

pytestmark = pytest.mark.usefixtures("in_empty_folder")


def test_groups_give_partial_credit_in_every_report(cli):
    write({"hw.toml": "\ufeff" + TOP + LONE + PATHS, "c/ann/mis.py": "\ufeff" + RIGHT})
    write({"c/bob/mis.py": EVERYONE, "c/cy/notes.txt": ""})
    reports = ["--csv", "marks.csv", "--junit", "marks.xml", "--gradescope", "results.json"]
    done = cli("grade", "--assignment", "hw.toml", "c/*", *reports, "--json")
    assert done.code == 1 and "[3/3]" in done.err
    assert [list(row.values()) for row in rows()] == [
        ["ann", "2.5", "2.5", "2", "0.5", ""],
        ["bob", "2", "2.5", "2", "0", ""],
        ["cy", "0", "2.5", "0", "0", "mis.py is missing. Handed in: notes.txt."],
    ]
    assert list(rows()[0]) == ["submission", "score", "max_score", "lone", "paths", "remarks"]
    suites = ElementTree.parse("marks.xml").getroot()
    assert (suites.get("tests"), suites.get("failures")) == ("6", "3")
    assert [(case.get("name"), len(case)) for case in suites[1]] == [("lone", 0), ("paths", 1)]
    assert [one["score"] for one in json.loads(done.out)["submissions"]] == [2.5, 2, 0]
    assert json.loads(Path("results-bob.json").read_text())["score"] == 2


@pytest.mark.slow
def test_a_failing_checker_leaves_the_score_empty(cli):
    write({"hw/check.py": "def f(graph, outputs): raise KeyError"})
    found = mark(TOP + LONE + 'problem = "check.py:f"\n' + PATHS, RIGHT, csv="marks.csv")
    (row,) = rows()
    assert (found.score, row["score"], row["lone"], row["paths"]) == (None, "", "", "0.5")
    assert "checker failed" in row["remarks"]
    assert cli("grade", "--assignment", "hw/hw.toml", "ann").code == 2
