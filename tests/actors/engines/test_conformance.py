import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.actors.support import timeless
from tests.conformance import CASES, observed

every_case = pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)


@every_case
def test_engine_and_task_order_change_nothing(case, tmp_path):
    expected = observed(case, "actors", tmp_path)
    assert expected["trace"][0]["event"] == "header"
    assert observed(case, "direct", tmp_path) == expected
    assert observed(case, "direct", tmp_path, shuffle=1) == expected
    assert observed(case, "actors", tmp_path, shuffle=2) == expected
    if "result" in expected:
        assert case.run("direct").to_json() == expected["result"], "tracing changed the run"
        sends = [event for event in expected["trace"] if event["event"] == "send"]
        assert len(sends) == expected["result"]["messages"]
        assert sum(event["bits"] for event in sends) == expected["result"]["bits"]


def is_small(case):
    """The emulator's own cases, and two entries to stand for the catalogue."""
    return callable(case.algorithm) or case.algorithm in ("luby", "matching")


@pytest.mark.parametrize(
    "case",
    [pytest.param(c, id=c.name, marks=() if is_small(c) else pytest.mark.slow) for c in CASES],
)
def test_the_reference_engine_agrees(case, tmp_path):
    assert observed(case, "reference", tmp_path) == observed(case, "direct", tmp_path)


def delayed_cases():
    for delay in ("fixed:2", "uniform:1,10", "exponential:3"):
        for case in CASES:
            marks = () if is_small(case) and delay == "fixed:2" else pytest.mark.slow
            yield pytest.param(case, delay, id=f"{delay}-{case.name}", marks=marks)


@pytest.mark.parametrize(("case", "delay"), list(delayed_cases()))
def test_delays_change_nothing(case, delay, tmp_path):
    expected = timeless(observed(case, "direct", tmp_path))
    assert timeless(observed(case, "delayed", tmp_path, delay=delay)) == expected


def test_hash_seed_changes_nothing(tmp_path):
    script = (
        "import hashlib, json, sys, networkx as nx\n"
        "from tests.conformance import *\n"
        "named = Case('named', 'coloring', nx.les_miserables_graph())\n"
        "seen = [observed(case, 'direct', sys.argv[1]) for case in [named, *CASES]]\n"
        "print(json.dumps([hashlib.sha256(json.dumps(s).encode()).hexdigest() for s in seen]))"
    )
    first, second = (
        json.loads(
            subprocess.check_output(
                [sys.executable, "-c", script, tmp_path],
                env={**os.environ, "PYTHONHASHSEED": seed},
                cwd=Path(__file__).parents[3],
            )
        )
        for seed in ("1", "2")
    )
    assert len(first) == len(CASES) + 1
    assert first == second
