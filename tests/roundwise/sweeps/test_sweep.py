import csv
import functools
import json
import statistics
import sys

import networkx as nx
import pytest

from roundwise import InputError, Notice, run, sweep
from roundwise.sweeps.plot import make_figure
from roundwise.workers import process


async def wait(node, rounds: int = 1, label: str = ""):
    await node.listen(until=rounds)
    return label


async def gamble(node):
    await node.listen(until=node.rng.randrange(1, 1000))
    return True


async def fragile(node, limit: int = 0):
    if node.id == limit:
        raise ValueError("=no\nluck \x1b[31m")
    return True


def serial(*args, **settings):
    return sweep(*args, jobs=1, **settings)


def test_each_row_is_what_run_gives():
    rows = serial(
        ["luby", "mis"], "regular:d=3", vary={"n": [10, 20]}, seeds=2, params={"phase1_steps": 0}
    )
    assert len(rows) == 8
    for row in rows:
        result = run(
            row["algorithm"], row["graph"], seed=row["seed"], params=json.loads(row["params"])
        )
        for name in ("status", "rounds", "messages", "bits", "max_message_bits", "budget"):
            assert row[name] == getattr(result, name)
        assert row["nodes"] == row["n"]
        assert row["survivors"] == (row["n"] if row["algorithm"] == "mis" else None)


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_processes_write_the_same_file(tmp_path, monkeypatch, method):
    monkeypatch.setattr(process, "START_METHOD", method)
    call = functools.partial(
        sweep, ["luby", "johansson"], ["tree", nx.petersen_graph()], vary={"n": [9, 50]}, seeds=3
    )
    assert call(jobs=1, output=tmp_path / "a.csv") == call(jobs=2, output=tmp_path / "b.csv")
    assert (tmp_path / "a.csv").read_bytes() == (tmp_path / "b.csv").read_bytes()


def test_seeds_differ():
    rows = serial(gamble, "path:n=1", seeds=8, seed=5)
    assert [row["seed"] for row in rows] == list(range(5, 13))
    assert len({row["rounds"] for row in rows}) == 8
    assert serial(gamble, "path:n=1", seeds=[7, 7, 12]) == [rows[2], rows[7]]


def test_repeats_share_a_graph_unless_it_is_fresh():
    assert len({row["edges"] for row in serial(wait, "gnp:n=40,p=0.5", seeds=4)}) == 1
    fresh = serial(wait, "gnp:n=40,p=0.5", seeds=4, fresh_graphs=True)
    assert len({row["edges"] for row in fresh}) > 1
    assert fresh[3]["graph"] == "gnp:n=40,p=0.5,seed=3"
    assert len(fresh.summary()) == 1


def test_an_algorithm_runs_once_for_a_parameter_that_it_lacks():
    rows = serial([wait, "luby"], "path:n=3", vary={"rounds": [2, 5]})
    assert [(row["algorithm"], row["param.rounds"]) for row in rows] == [
        ("wait", 2),
        ("wait", 5),
        ("luby", None),
    ]
    assert [row["rounds"] for row in rows[:2]] == [2, 5]


def test_a_name_that_both_take():
    assert serial("mis", "gnp:n=5", vary={"p": [1]})[0]["edges"] == 10
    (row,) = serial("mis", "gnp:n=5,p=0", vary={"graph.p": [1], "param.p": [3], "seed": [4]})
    assert (row["graph"], row["params"]) == ("gnp:n=5,p=1.0,seed=4", '{"p": 3}')
    assert (row["graph.seed"], row["seed"]) == (4, 0)


def test_failures_are_rows(tmp_path):
    path = tmp_path / "runs.csv"
    call = functools.partial(
        serial, fragile, "regular:d=3", vary={"n": [4, 5], "limit": [0, 9]}, output=path
    )
    rows = call()
    assert [row["status"] for row in rows] == ["error", "unchecked", "error", "error"]
    assert "node 0 raised ValueError: =no luck \\x1b" in rows[0]["error"]
    assert "no such graph" in rows[2]["error"]
    assert len(path.read_text().splitlines()) == 5
    assert call() == rows and not rows.ok
    assert serial(fragile, "path:n=2", params={"limit": 9}, problem="mis")[0]["status"] == "invalid"
    assert "round limit" in serial("luby", "path:n=9", max_rounds=0)[0]["error"]


def test_cells_are_no_formulas(tmp_path):
    path = tmp_path / "runs.csv"
    call = functools.partial(
        serial, wait, "path:n=1", vary={"label": ["=1+1", "a\nb"]}, output=path
    )
    rows = call()
    with path.open(newline="") as file:
        assert [row["label"] for row in csv.DictReader(file)] == ["'=1+1", "a\\nb"]
    assert call() == rows


def test_notices_of_workers_are_given_once():
    async def remark(node):
        from actors.errors import notify

        notify("Look.")

    with pytest.warns(Notice) as caught:
        sweep(remark, "path:n=2", seeds=4, jobs=2 if sys.platform == "linux" else 1)
    assert [str(each.message) for each in caught if each.category is Notice] == ["Look."]


def test_summary_and_plot(tmp_path):
    rows = serial([gamble, wait], "path", vary={"n": [100, 1]}, seeds=5)
    first, rounds = rows.summary()[0], sorted(row["rounds"] for row in rows[:5])
    assert [first[f"rounds_{name}"] for name in ("min", "q1", "median", "q3", "max")] == rounds
    (axes,) = make_figure(rows.summary(), ["path"] * 4, ["n"], "rounds").axes
    small = statistics.median(row["rounds"] for row in rows[10:15])
    assert axes.lines[0].get_xydata().tolist() == [[1, small], [100, rounds[2]]]
    assert axes.get_xscale() == "log"
    serial(wait, "path:n=1", vary={"label": ["$\\bad{$", "_"]}, plot=tmp_path / "a.png")
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")
    serial(fragile, "path:n=1", plot=tmp_path / "none.svg")
    assert "No run gave rounds" in (tmp_path / "none.svg").read_text()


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


def test_a_missing_extra_names_its_install_command(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match="pip install distributed"):
        sweep("luby", "karate", scheduler="127.0.0.1:1")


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
