import json

import networkx as nx
import pytest

from roundwise import read_trace, run

ESCAPE = "\x1b[2J[bold]\x07"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run("luby", "karate", trace="a.jsonl.gz")
    return tmp_path


def test_show_filters_and_prints_json_lines(cli):
    done = cli("trace", "show", "a.jsonl.gz", "--node", 17, "--round", "1:2", "--json")
    expected = list(read_trace("a.jsonl.gz").events(node=17, round=(1, 2)))
    assert list(map(json.loads, done.out.splitlines())) == expected != []
    lines = cli("trace", "show", "a.jsonl.gz").out.splitlines()
    assert "0 -> 1  Priority(r=" in lines[0] and lines[-1].startswith("valid after")
    assert "The phases are: main" in cli("trace", "show", "a.jsonl.gz", "--phase", "x").err


def test_stats_and_why(cli):
    result = read_trace("a.jsonl.gz").result
    stats = json.loads(cli("trace", "stats", "a.jsonl.gz", "--json").out)
    assert sum(edge["bits"] for edge in stats["edges"]) == stats["bits"] == result["bits"]
    assert "heaviest edges" in cli("trace", "stats", "a.jsonl.gz").out
    loser = next(node for node, joined in result["outputs"].items() if not joined)
    told = cli("trace", "why", "a.jsonl.gz", loser).out
    assert told.startswith(f"Node {loser} decided False") and f"-> {loser}  JOIN" in told
    assert json.loads(cli("trace", "why", "a.jsonl.gz", loser, "--json").out)["chain"]


def test_diff_and_replay_exit_by_their_verdict(cli):
    run("luby", "karate", trace="same.jsonl")
    run("luby", "karate", seed=1, trace="other.jsonl")
    assert cli("trace", "diff", "a.jsonl.gz", "same.jsonl").code == 0
    done = cli("trace", "diff", "a.jsonl.gz", "other.jsonl")
    assert done.code == 1 and "seed: 0 against 1" in done.out and "round 1" in done.out
    assert cli("trace", "replay", "a.jsonl.gz").code == 0
    done = cli("trace", "replay", "a.jsonl.gz", "--algorithm", "johansson", "--json")
    assert (done.code, json.loads(done.out)["same"]) == (1, False)


def test_escapes_stay_text(cli):
    async def escaping(node):
        with node.phase(ESCAPE):
            node.note(**{ESCAPE: ESCAPE})
            await node.broadcast({ESCAPE: ESCAPE})
            return ESCAPE + str(node.rng.random())

    for seed in 0, 1:
        run(escaping, nx.path_graph([ESCAPE, -1]), seed=seed, trace=f"{seed}.jsonl")
    for command in ["show"], ["stats"], ["why", ESCAPE], ["why", -1], ["diff", "1.jsonl"]:
        out = cli("trace", command[0], "0.jsonl", *command[1:]).out
        assert "\\x1b[2J[bold]" in out and out.replace("\n", "").isprintable()


@pytest.mark.parametrize(
    "command",
    [
        "trace show absent.jsonl",
        "trace show .",
        "trace show a.jsonl.gz --round x",
        "trace why a.jsonl.gz 99",
        "view a.jsonl.gz -o a.jsonl.gz",
        "view a.jsonl.gz --plot a.bmp",
        "run luby karate --trace t --plot a.bmp",
        "run luby karate --trace t --html absent/a.html",
        "run luby karate --trace t --html t",
        "run luby karate --trace t --trace-node 99",
        "run luby karate --trace-round 3",
        "run luby edges.txt --trace edges.txt",
        "run own.py karate --html own.py",
    ],
)
def test_bad_calls_are_refused_with_nothing_written(cli, folder, command):
    (folder / "edges.txt").write_text("1 2\n")
    (folder / "own.py").write_text("async def own(node): ...\n")
    before = {path: path.read_bytes() for path in folder.iterdir()}
    done = cli(*command.split())
    assert done.code == 2 and "error: " in done.err
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


def test_run_narrows_logs_and_keeps_stdout_for_json(cli):
    flags = "--json --log --trace t --trace-node 3 --trace-round :1 --html t.html"
    done = cli("run", "luby", "karate", *flags.split())
    assert json.loads(done.out)["status"] == "valid"
    assert done.err.count("\nsend ") == read_trace("t").stats().messages == 12
    assert "holds only nodes 3; rounds :1" in cli("trace", "stats", "t").err


def test_a_failed_run_still_gets_its_page_and_plot(cli, folder):
    flags = "--model congest --bandwidth 8 --html t.html --plot t.svg"
    assert cli("run", "luby", "karate", *flags.split()).code == 1
    assert "the bandwidth is 8 bits" in (folder / "t.html").read_text()
    assert "failed" in (folder / "t.svg").read_text()


def test_view_names_its_page_after_the_trace(cli, folder):
    assert cli("view", "a.jsonl.gz", "--title", "Lecture 3").code == 0
    assert "<title>Lecture 3" in (folder / "a.html").read_text()


def test_why_names_the_partner_behind_an_id(cli):
    run("matching", nx.Graph([(1, 2)]), trace="m.jsonl")
    assert "1 is the ID of its partner, node 2." in cli("trace", "why", "m.jsonl", 1).out
    run("matching", "path:n=2", trace="m.jsonl")
    assert "partner" not in cli("trace", "why", "m.jsonl", 1).out


def test_why_claims_no_silence_that_the_trace_cannot_show(cli):
    cli("run", "luby", "karate", "--trace", "t", "--trace-node", 3)
    assert "The trace holds no message to it." in cli("trace", "why", "t", 20).out


def test_why_says_what_ended_the_run_before_a_decision(cli):
    cli("run", "luby", "karate", "--trace", "t", "--model", "congest", "--bandwidth", 5)
    assert "the bandwidth is 5 bits" in cli("trace", "why", "t", 0).out
