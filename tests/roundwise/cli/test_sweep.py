import json
import statistics

import pytest

from roundwise import run


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("lubi --graph karate", "Did you mean 'luby'"),
        ("luby luby --graph karate", "Two algorithms"),
        ("luby --graph cycle", "lacks n"),
        ("luby --graph absent.txt", "absent.txt"),
        ("luby --graph cycle --vary n", "n=100,1000"),
        ("luby --graph cycle --vary n=", "no values"),
        ("luby --graph cycle --vary n=9,ten", "whole number"),
        ("luby --graph cycle --vary n=9 --vary n=8", "twice"),
        ("luby --graph cycle --vary n=9 --vary graph.n=8", "twice"),
        ("luby --graph cycle:n=9 --vary m=9", "Choose from: n"),
        ("luby --graph karate -p c=2", "parameter of luby"),
        ("mis --graph karate --vary c=1,-1", "parameter c"),
        ("mis --graph karate --vary c=1,2 -p c=3", "twice"),
        ("mis --graph gnp:n=9,p=0.1 --vary p=1", "graph.p or param.p"),
        ("luby --graph karate --seeds 0", "at least 1"),
        ("luby --graph karate --seeds 1000000000000", "1,000,000 runs"),
        ("luby --graph karate --jobs 0", "from 1 up"),
        ("luby --graph karate --model locale", "Did you mean"),
        ("luby --graph karate --problem miss", "Did you mean"),
        ("luby --graph karate --fresh-graphs", "No graph here is random"),
        ("luby --graph tree:n=9,seed=1 --fresh-graphs", "graph's seed"),
        ("luby --graph karate --plot a.doc", ".png"),
        ("luby --graph karate --plot no/a.png", "no folder"),
        ("luby --graph karate --measure round", "Did you mean 'rounds'"),
        ("luby --graph karate -o a.xlsx", "CSV"),
        ("luby --graph karate --jobs 2 --scheduler 127.0.0.1:1", "Drop --jobs"),
    ],
)
def test_bad_calls_run_and_write_nothing(cli, tmp_path, monkeypatch, arguments, words):
    monkeypatch.chdir(tmp_path)
    done = cli("sweep", "-o", "runs.csv", *arguments.split())
    assert (done.code, done.out) == (2, "") and words in done.err
    assert not list(tmp_path.iterdir())


def test_the_command(cli, tmp_path):
    script = tmp_path / "mine.py"
    script.write_text("async def f(node, xs=()):\n    print('noise')\n    return xs[1]\n")
    done = cli("sweep", script, "--graph", "path:n=1", "--vary", "xs=[1,2],[3]", "--json", "-j", 1)
    rows = json.loads(done.out)["rows"]
    assert [(row["xs"], row["status"]) for row in rows] == [([1, 2], "unchecked"), ([3], "error")]
    assert done.code == 1 and "1 of 2 runs failed" in done.err
    done = cli("sweep", "luby", "--graph", "cycle", "--vary", "n=9,1e2", "--seeds", 3, "-j", 1)
    assert done.code == 0 and "6 of 6 runs done" in done.err
    assert "Medians of 3 seeds on cycle" in done.out
    median = statistics.median(run("luby", "cycle:n=100", seed=k).rounds for k in range(3))
    assert done.out.splitlines()[2].split()[:3] == ["luby", "100", str(median)]


def test_a_thousands_separator_is_not_read_as_two_sizes(cli):
    done = cli("sweep", "luby", "--graph", "path", "--vary", "n=100,10,000")
    assert done.code == 2 and "Write 1000, not 1,000" in done.err
