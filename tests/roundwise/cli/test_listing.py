import json
import re
from itertools import groupby

import pytest

from roundwise import catalogue


def rows(out):
    return re.findall(r"^(\S+) +(\S+) +(?:LOCAL|CONGEST|ASYNCHRONOUS) ", out, re.MULTILINE)


def test_each_algorithm_stands_once_among_those_for_its_problem(cli):
    listed = rows(cli("list").out)
    assert sorted(name for name, _ in listed) == sorted(catalogue())
    problems = [problem for problem, _ in groupby(problem for _, problem in listed)]
    assert len(problems) == len(set(problems))
    assert [name for name, _ in listed[:3]] == ["bfs", "async-bfs", "luby"]


def test_the_commands_at_the_top_run(cli):
    commands = re.findall(r"roundwise (run \S+ \S+)", cli("list").out.partition("algorithm ")[0])
    assert 3 <= len(commands) <= 8
    assert [cli(*command.split()).code for command in commands] == [0] * len(commands)


def test_one_problem(cli):
    names = ["echo-leader", "lcr", "hirschberg-sinclair"]
    assert [name for name, _ in rows(cli("list", "--problem", "elected").out)][:3] == names
    listed = json.loads(cli("list", "--problem", "elected", "--json").out)
    assert [entry["name"] for entry in listed][:3] == names
    assert {entry["problem"] for entry in listed} == {"elected"}
    assert re.search("Related problems:.* list-coloring", cli("list", "--problem", "colouring").out)
    assert rows(cli("list", "--problem", "spanner:stretch=3").out)[0] == ("baswana-sen", "spanner")


@pytest.mark.parametrize(
    ("words", "said"), [(["--problem", "miss"], "mis"), (["luby", "--problem", "mis"], "not both")]
)
def test_a_bad_call(cli, words, said):
    done = cli("list", *words)
    assert done.code == 2 and said in done.err


def test_list_shows_every_method(cli):
    listed = {entry["name"]: entry for entry in json.loads(cli("list", "--json").out)}
    assert listed["linear-mis"]["parameters"][0]["choices"] == [
        "additive",
        "bek",
        "kuhn-wattenhofer",
    ]
    assert all(entry["bound"] and entry["source"] and entry["summary"] for entry in listed.values())
    assert "additive, bek, kuhn-wattenhofer" in cli("list").out
    assert "Nodes know:" in cli("list", "hkp").out
