"""A user's own checker, wherever a problem can be named."""

import json
import os
import shlex
from functools import partial
from pathlib import Path

import networkx as nx
import pytest

from algorithms.checkers import Drawing, covers
from roundwise import (
    UNDECIDED,
    CheckerError,
    InputError,
    Notice,
    TraceOptions,
    Violation,
    audit,
    checker,
    grade,
    read_trace,
    run,
    sweep,
)
from roundwise.workers import process

CHECK = """\
from roundwise import Violation

def dominating(graph, outputs):
    for v in graph:
        if not outputs[v] and not any(outputs[u] for u in graph[v]):
            yield Violation("domination", [v], f"{v} has no member next to it")

def broken(graph, outputs):
    1 / (len(graph) - 3)
"""
STUDENT = """\
async def hubs(node):
    return node.degree != 2

async def everyone(node):
    return True
"""


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("check.py").write_text(CHECK)
    Path("student.py").write_text(STUDENT)


async def first_port(node):
    return [0] if node.degree else []


@checker(outputs="edges")
def mutual(graph, outputs):
    for v, ports in graph.nodes(data="ports"):
        for u in (ports[port] for port in outputs[v]):
            if graph.nodes[u]["ports"].index(v) not in outputs[u]:
                yield f"{v} alone chose {u}"


def test_a_file_checks_a_run(cli):
    done = cli("run", "student.py:hubs", "path:n=5", "--problem", "check.py:dominating", "--json")
    result = json.loads(done.out)
    assert (done.code, result["problem"]) == (1, "check.py:dominating")
    assert [(v["rule"], v["nodes"]) for v in result["violations"]] == [("domination", [2])]
    assert cli("run", "luby", "karate", "--problem", "check.py:dominating").code == 0


def test_strings_are_violations_and_declared_ports_become_labels():
    result = run(first_port, nx.path_graph("abc"), problem=mutual)
    assert result.violations == [Violation("mutual", (), "c alone chose b")]
    assert result.outputs == {"a": ["b"], "b": ["a"], "c": ["b"]}


def test_what_a_checker_sees():
    seen = []

    async def wait(node):
        await node.broadcast(0)
        await node.broadcast(0)
        return node.id

    graph = nx.DiGraph([("a", "b", {"w": 2.5}), ("b", "c", {"w": 7})])
    settings = {"weights": "w", "oriented": True, "ports": {"b": ["c", "a"]}, "crash": {"c": 1}}
    settings |= {"ids": {"a": 9, "b": 4, "c": 6}, "inputs": {"b": "x", "c": "y"}}
    assert run(wait, graph, problem=lambda *given: seen.extend(given), **settings).ok
    survivors, outputs = seen
    assert outputs == {"a": 9, "b": 4}
    assert list(survivors.edges(data="weight")) == [("a", "b", 2.5)]
    assert survivors.nodes["b"] == {"id": 4, "input": "x", "ports": ["c", "a"], "outgoing": ["c"]}
    assert survivors.graph["crashed"]["c"]["input"] == "y"


@pytest.mark.parametrize(
    ("form", "output"), [("edges", [5]), ("port", -1), ("edge-colours", [1, 2]), ("member", "no")]
)
def test_a_behaviours_faults_never_trip_the_checker(form, output):
    async def give(node, value):
        return value

    never = checker(outputs=form)(lambda graph, outputs: 1 / 0)
    wrong, silent = (
        run(partial(give, value=value), "path:n=2", problem=never) for value in (output, UNDECIDED)
    )
    assert (wrong.violations[0].rule, silent.status) == ("output", "incomplete")


def test_an_exception_blames_the_checker(cli):
    done = cli("run", "luby", "path:n=3", "--problem", "check.py:broken")
    assert done.code == 2 and "Traceback" not in done.err
    assert "The checker check.py:broken failed: it raised ZeroDivisionError" in done.err
    assert "check.py:9" in done.err


@pytest.mark.parametrize(
    ("said", "cause"),
    [(True, "it gave True"), ([("a", 1)], "yields"), ([Violation("r", [7], "")], "labels")],
)
def test_so_does_what_is_no_violation(said, cause):
    with pytest.raises(CheckerError, match=cause):
        run("luby", "path:n=2", problem=lambda graph, outputs: said)


@pytest.mark.parametrize(
    ("problem", "cause"),
    [
        ("check.py", "dominating, broken"),
        ("check.py:dominatin", "Did you mean"),
        ("absent.py:f", "file with the checker"),
        ("student.py:hubs", "no checker"),
        (lambda graph: (), "no checker"),
        (3, "no checker"),
    ],
)
def test_a_wrong_problem_is_refused_before_the_run(problem, cause):
    with pytest.raises(InputError, match=cause):
        run("luby", "path:n=2", problem=problem)


def test_the_checker_is_never_overwritten(cli):
    done = cli("run", "luby", "karate", "--problem", "check.py:dominating", "--trace", "check.py")
    assert (done.code, Path("check.py").read_text()) == (2, CHECK)


@pytest.mark.parametrize("narrow", [{}, {"rounds": 0}])
def test_a_trace_carries_the_form_and_replays(narrow):
    run(first_port, nx.path_graph("abc"), problem=mutual, trace=TraceOptions("t", **narrow))
    trace = read_trace("t")
    assert trace.output.drawing is Drawing.EDGES
    assert trace.replay(first_port, problem=mutual) is None
    assert trace.replay(first_port, problem=lambda graph, outputs: ()) is not None
    with pytest.warns(Notice, match="verdict is not checked again"):
        assert trace.replay(first_port) is None


@pytest.mark.parametrize("function", ["dominating", "broken"])
def test_replay_runs_no_checker_on_a_traces_word(cli, function):
    named = ["--problem", f"check.py:{function}"]
    cli("run", "luby", "path:n=3", *named, "--trace", "t")
    Path("u").write_text(Path("t").read_text().replace('"own_problem"', '"other"'))
    Path("check.py").write_text(CHECK + "open('ran', 'w').close()")
    assert [cli("trace", "replay", name).code for name in "tu"] == [0, 0]
    assert not Path("ran").exists()
    assert cli("trace", "replay", "t", *named).code == 0 and Path("ran").exists()


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_sweep_resumes_until_the_checker_is_edited(jobs):
    def statuses():
        rows = sweep(
            "student.py:hubs",
            "path",
            vary={"n": [4, 5]},
            problem="check.py:dominating",
            jobs=jobs,
            output="rows.csv",
        )
        return [row["status"] for row in rows], {row["run"] for row in rows}

    first = statuses()
    assert first[0] == ["valid", "invalid"]
    with pytest.warns(Notice, match="already holds 2"):
        assert statuses() == first
    Path("check.py").write_text(CHECK.replace("for v in graph:", "for v in []:"))
    Path("rows.csv").unlink()
    second = statuses()
    assert second[0] == ["valid"] * 2 and second[1].isdisjoint(first[1])


def test_a_function_is_known_to_a_sweep_by_its_code():
    def at_most(k):
        return lambda graph, outputs: ["too many"] * (sum(outputs.values()) > k)

    kept = [at_most(k) for k in (1, 1, 9)]
    rows = [sweep("luby", "path:n=9", problem=each, jobs=1)[0] for each in kept]
    assert [row["status"] for row in rows] == ["invalid", "invalid", "valid"]
    assert rows[0]["run"] == rows[1]["run"] != rows[2]["run"]


def test_the_audit_finds_a_table_with_it():
    table = {v: v % 3 == 1 for v in range(30)}

    async def look_up(node):
        return table[node.id]

    def covered(graph, outputs):
        if not nx.is_dominating_set(graph, [v for v in graph if outputs[v]]):
            yield "a gap"

    witness = audit(look_up, "cycle:n=30", problem=covered, nodes=1, orders=1).witness
    assert witness.test == "table" and "a gap" in str(witness)


def test_the_grader_shrinks_with_it_and_its_command_repeats(cli):
    done = cli("grade", "student.py:hubs", "--problem", "check.py:dominating", "--json")
    failure = json.loads(done.out)["submissions"][0]["failure"]
    example = failure["counterexample"]
    assert (done.code, failure["rule"], example["nodes"]) == (1, "domination", 3)
    again = cli(*shlex.split(example["command"])[1:])
    assert again.code == 1 and "0 has no member next to it" in again.out


@pytest.mark.slow
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_the_grader_passes_what_it_accepts(monkeypatch, method):
    monkeypatch.setattr(process, "START_METHOD", method)
    assert grade("luby", "check.py:dominating", seeds=1, family="cycles", ids="sorted").ok


@pytest.mark.slow
def test_a_function_is_named_in_the_command_if_it_can_be():
    named, nameless = (
        grade(first_port, problem, seeds=1, out="out")[0].failure.counterexample.command
        for problem in (mutual, partial(mutual))
    )
    assert "test_problems.py:mutual" in named and nameless is None


@pytest.mark.slow
def test_a_checkers_failure_is_never_the_students(cli):
    done = cli("grade", "student.py:everyone", "--problem", "check.py:broken", "--junit", "j.xml")
    assert done.code == 2 and "was not judged" in done.out and "check.py:9" in done.out
    assert 'failures="0" errors="1"' in Path("j.xml").read_text()
    (dying,) = grade("student.py:everyone", lambda graph, outputs: os._exit(3), out="out")
    assert not dying.judged and "checker <lambda> failed: it ended" in dying.failure.message


@pytest.mark.slow
def test_the_grader_passes_on_what_was_not_checked(monkeypatch):
    def too_hard(sets, k):
        raise covers.TooHard

    monkeypatch.setattr(covers, "hit_with_fewer", too_hard)
    with pytest.warns(Notice, match="ratio 2 was not checked"):
        assert grade("student.py:everyone", "dominating-set:ratio=2", seeds=1).ok


def test_a_checker_cannot_change_the_result():
    async def keeps(node):
        return list(node.ports)

    def greedy(graph, outputs):
        for v in graph:
            outputs[v].clear()
            graph.nodes[v]["input"].clear()

    inputs = {0: [5], 1: [6]}
    assert run(keeps, "path:n=2", problem=greedy, inputs=inputs).outputs == {0: [0], 1: [0]}
    assert inputs == {0: [5], 1: [6]}
