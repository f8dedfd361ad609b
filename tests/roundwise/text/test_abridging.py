"""Values that double in each round are small in memory, and must never be unfolded."""

import json
from collections import deque
from typing import Any

import attrs
import pytest

from actors.runtime.copies import deep_copy
from actors.runtime.nesting import swollen
from roundwise import ModelError, TraceOptions, read_trace, run


@attrs.frozen
class Pair:
    left: Any
    right: Any


def doubled(double, times=30):
    value = 0
    for _ in range(times):
        value = double(value)
    return value


DOUBLINGS = {
    "tuple": lambda m: (m, m),
    "list": lambda m: [m, m],
    "dict": lambda m: {0: m, 1: m},
    "record": lambda m: Pair(m, m),
    "frozenset": lambda m: frozenset({(0, m), (1, m)}),
    "deque": lambda m: deque([m, m]),
}


@pytest.mark.parametrize("limit", [1000, None])
@pytest.mark.parametrize("kind", DOUBLINGS)
def test_notes_reports_and_decisions_are_abridged(tmp_path, kind, limit):
    async def views(node):
        view = doubled(DOUBLINGS[kind])
        node.note(view=view)
        node.report(view=view)
        return view

    path = tmp_path / "run.jsonl"
    result = run(views, "path:n=1", trace=TraceOptions(path, payload_limit=limit))
    assert [event["event"] for event in read_trace(path)] == ["note", "note", "decide"]
    assert path.stat().st_size < 200_000 and "@more" in json.dumps(result.to_json())
    assert swollen(result.outputs[0]) and swollen(result.reports["view"][0])


@pytest.mark.parametrize("wrap", [lambda m: m, lambda m: {"view": m}], ids=["bare", "in a dict"])
@pytest.mark.parametrize("kind", ["tuple", "record"])
def test_messages_are_measured_in_full_and_logged_in_short(tmp_path, kind, wrap):
    async def views(node, times):
        await node.broadcast(wrap(doubled(DOUBLINGS[kind], times)))

    path = tmp_path / "run.jsonl"
    a, b, c = (run(views, "path:n=2", params={"times": t}, trace=path).bits for t in (0, 1, 30))
    assert c == a + (b - a) * (2**30 - 1) and path.stat().st_size < 200_000


def test_errors_do_not_spell_one_out():
    async def view(node, twice=False):
        node.decide(doubled(DOUBLINGS["tuple"]))
        return twice or None

    assert "too large to show" in run(view, "path:n=1", problem="mis").violations[0].message
    with pytest.raises(ModelError, match=r"decided twice.*too large to show"):
        run(view, "path:n=1", params={"twice": True})


def test_a_large_output_that_is_not_swollen_stays_whole(tmp_path):
    async def table(node):
        return [list(range(3000))] * 3

    run(table, "path:n=1", trace=tmp_path / "run.jsonl")
    assert [e["value"] for e in read_trace(tmp_path / "run.jsonl")] == [[list(range(3000))] * 3]


def test_a_copy_shares_constants_alone():
    constant, changing = (1, (2, 3)), (1, [2])
    copied = deep_copy([constant, changing, changing])
    assert copied == [constant, changing, changing] and copied[0] is constant
    assert copied[1][1] is not changing[1] and copied[1][1] is copied[2][1]
