"""Inputs that a function of the user's makes for each graph."""

import json
from pathlib import Path

import pytest

from roundwise import InputError, audit, grade, read_trace, run, sweep

MAKE = "def lists(graph, rng):\n    return {v: rng.sample(range(50, 99), 9) for v in graph}\n"


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("make.py").write_text(MAKE)


async def echo(node):
    return node.input


def test_the_seed_fixes_them_and_a_trace_keeps_them(cli):
    first, again, other = (
        run("johansson", "path:n=4", inputs="make.py:lists", seed=seed, trace="t.jsonl")
        for seed in (1, 1, 2)
    )
    assert first == again and first.outputs != other.outputs and min(first.outputs.values()) >= 50
    done = cli("run", "johansson", "path:n=4", "--inputs", "make.py", "--seed", 1, "--json")
    assert json.loads(done.out)["outputs"] == first.to_json()["outputs"]
    Path("make.py").unlink()
    assert read_trace("t.jsonl").replay() is None  # No difference.


def test_the_function_sees_labels_ids_and_weights():
    def inputs(graph, rng):
        return {v: (graph.nodes[v]["id"], graph.degree(v, "weight")) for v in graph}

    settings = {"inputs": inputs, "ids": {0: 5, 1: 3}, "weights": {(0, 1): 9}}
    assert run(echo, "path:n=2", **settings).outputs == {0: (5, 9), 1: (3, 9)}
    assert audit(echo, "path:n=2", nodes=1, orders=1, **settings).ok


def test_a_sweep_takes_them_and_notices_an_edit(cli):
    words = ["sweep", "johansson", "--graph", "path:n=4", "--inputs", "make.py:lists", "--jobs", 1]
    assert cli(*words, "-o", "a.csv").code == 0
    Path("make.py").write_text(MAKE.replace("50", "40"))
    assert "different sweep" in cli(*words, "-o", "a.csv").err
    rows = sweep("johansson", "path:n=4", inputs=lambda graph, rng: 1 / 0, seeds=1, jobs=1)
    assert "ZeroDivisionError" in rows[0]["error"]


@pytest.mark.parametrize(
    ("inputs", "said"),
    [
        (lambda graph, rng: {}[0], r"(?s)inputs <lambda> failed.*KeyError.*test_made_inputs.py"),
        (lambda graph, rng: [1], "returned a list"),
        (lambda graph, rng: {"x": 1}, "no such node"),
        (lambda graph: {}, r"function of \(graph, rng\)"),
        ("make.py:list", "Did you mean 'lists'"),
        (7, "a dict, a file or a function"),
    ],
    ids=["raises", "list", "label", "signature", "name", "number"],
)
def test_a_bad_function_is_blamed_before_any_run(inputs, said):
    with pytest.raises(InputError, match=said):
        run(echo, "path:n=2", inputs=inputs)
    with pytest.raises(InputError, match=said):
        grade(echo, "mis", inputs=inputs, seeds=1, progress=pytest.fail)


def test_the_graders_own_graphs_take_no_list():
    with pytest.raises(InputError, match="list of inputs"):
        grade(echo, "mis", inputs={0: 1})
