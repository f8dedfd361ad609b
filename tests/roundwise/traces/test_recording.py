import gzip
import json
import subprocess
import sys
import tracemalloc

import attrs
import networkx as nx
import pytest
import structlog
import trio
from hypothesis import given
from hypothesis import strategies as st

import roundwise
from roundwise import InputError, Signal, TraceOptions, read_trace, run
from roundwise.text.abridging import Abridger, spell
from roundwise.traces.values import pack, unpack
from tests.actors.support import ping_pong

ESCAPE = "\x1b[2J\x1b]0;title\x07\u202e"


@pytest.mark.parametrize(
    ("algorithm", "settings"),
    [
        ("ghs", {"seed": 3}),
        ("ghs", {"max_messages": 7}),
        ("async-bfs", {"delay": {(0, 1): 50, (2, 3): "exponential:2"}}),
        ("async-bfs", {"schedule": "0>2,2>1"}),
        ("async-flood", {"drop": 0.3, "crash": {3: 2, 4: 1}}),
        ("luby", {"synchronizer": "beta"}),
    ],
)
def test_a_trace_holds_every_message_and_replays(record_deliveries, algorithm, settings):
    trace = record_deliveries(algorithm, "complete:n=5", **settings)
    assert trace.header["format"] == 2 and trace.replay() is None
    stats, rows = trace.stats(), trace.messages()
    if trace.status != "failed":
        assert (stats.messages, stats.bits) == (trace.result["messages"], trace.result["bits"])
    assert bool(stats.dropped) == ("drop" in settings)
    assert any(row["time"] is None for row in rows) == ("max_messages" in settings)
    assert all(row["sent"] < row["round"] for row in rows)


def test_tracing_changes_nothing(record_deliveries):
    given = {"seed": 5, "drop": 0.1, "max_messages": 40}
    plain = run(ping_pong, "cycle:n=5", model="asynchronous", **given).to_json()
    assert {"event": "result"} | plain == record_deliveries(ping_pong, "cycle:n=5", **given).result


@pytest.fixture
def path(tmp_path):
    return tmp_path / "run.jsonl"


def entries(path):
    return [json.loads(line) for line in path.read_text().splitlines()]


def sender(payload):
    async def send(node):
        await node.broadcast(payload)

    return send


async def staged(node):
    with node.phase("first"):
        await node.broadcast(1)
    with node.phase("second/inner"):
        node.note(stage=2)
        await node.broadcast(2)
        await node.broadcast(3)
    return node.id


def test_the_trace_adds_up_to_the_result(path):
    result = run("matching", "gnp:n=30,p=0.15", params={"phase1_steps": 0}, trace=path)
    header, *events, last = entries(path)
    assert (header["event"], header["format"], header["algorithm"]) == ("header", 1, "matching")
    assert last == {"event": "result", **result.to_json()}
    for phase in result.phases:
        sends = [e for e in events if e["event"] == "send" and e["phase"] == phase.name]
        assert (len(sends), sum(e["bits"] for e in sends)) == (phase.messages, phase.bits)
    assert sum(e.get("bits", 0) for e in events) == result.bits > 0
    decided = {e["node"]: e["round"] for e in events if e["event"] == "decide"}
    assert decided == result.decided_at


@pytest.mark.parametrize("suffix", [".jsonl", ".jsonl.gz"])
def test_one_run_gives_the_same_bytes_on_every_engine(tmp_path, suffix):
    files = [tmp_path / f"{name}{suffix}" for name in "abc"]
    run("luby", "karate", trace=files[0])
    run("luby", "karate", trace=files[1], engine="direct")
    run("luby", "karate", trace=files[2], shuffle=5)
    assert len({file.read_bytes() for file in files}) == 1


def test_gz_is_the_same_text_zipped(tmp_path, path):
    run("luby", "regular:n=300,d=8", trace=path)
    run("luby", "regular:n=300,d=8", trace=tmp_path / "run.gz")
    assert path.stat().st_size > 1 << 18, "it should take several chunks"
    assert gzip.decompress((tmp_path / "run.gz").read_bytes()) == path.read_bytes()


def test_payloads_name_their_class_and_their_word(path):
    @attrs.frozen
    class Offer:
        word: Signal
        to: frozenset

    run(sender(Offer(Signal.JOIN, frozenset({3, 1}))), "path:n=2", trace=path)
    payload = entries(path)[1]["payload"]
    assert payload == {"@type": "Offer", "word": "JOIN", "to": [1, 3]}
    assert spell(payload) == "Offer(word=JOIN, to=[1, 3])"


@pytest.mark.parametrize(
    "huge", [tuple(range(5000)), "x" * 5000, dict.fromkeys(range(5000), 1), ((1,) * 70,) * 70]
)
def test_huge_payloads_are_abridged_visibly(path, huge):
    result = run(sender(huge), "path:n=2", trace=path)
    send = entries(path)[1]
    assert len(spell(send["payload"])) < 2000
    assert " more" in spell(send["payload"])
    assert send["bits"] == result.max_message_bits
    run(sender(huge), "path:n=2", trace=TraceOptions(path, payload_limit=None))
    assert len(entries(path)[1]["payload"]) == len(huge)


def test_a_note_may_hold_anything(path):
    loop = []
    loop += [loop, loop]

    async def noting(node):
        node.note(loop=loop, thing=object(), nan=float("nan"), big=1 << 20000, event="x")

    run(noting, "path:n=1", trace=path)
    state = entries(path)[1]["state"]
    assert (state["thing"], state["nan"], state["event"]) == ("<object object>", "nan", "x")


atoms = st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False) | st.binary()
atoms |= st.text() | st.just("@set")
values = st.recursive(
    atoms | st.sets(atoms),
    lambda inner: st.lists(inner) | st.tuples(inner, inner) | st.dictionaries(atoms, inner),
    max_leaves=8,
)


@given(values)
def test_inputs_keep_their_types_and_every_value_is_json(value):
    back = unpack(json.loads(json.dumps(pack(value), allow_nan=False)))
    assert back == value and type(back) is type(value)
    assert spell(json.loads(json.dumps(Abridger(20)(value), allow_nan=False)))


@pytest.mark.parametrize(
    ("narrow", "wanted"),
    [
        ({"nodes": ["2"]}, lambda e: 2 in (e.get("src"), e.get("dst"), e.get("node"))),
        ({"rounds": "2:2"}, lambda e: e["round"] == 2),
        ({"rounds": range(2, 9)}, lambda e: e["round"] >= 2),
        ({"phases": "second"}, lambda e: e["phase"] == "second/inner"),
        ({"phases": ["inner"]}, lambda e: e["phase"] == "second/inner"),
        ({"messages": False}, lambda e: e["event"] != "send"),
    ],
)
def test_narrowing_keeps_exactly_what_was_asked_for(path, narrow, wanted):
    run(staged, "path:n=5", trace=path)
    _, *everything, result = entries(path)
    run(staged, "path:n=5", trace=TraceOptions(path, **narrow))
    expected = list(filter(wanted, everything))
    assert 0 < len(expected) < len(everything)
    assert entries(path)[1:] == [*expected, result]
    assert read_trace(path).narrowing
    assert read_trace(path).replay(staged) is None


def test_a_narrowed_trace_keeps_the_losses_of_its_messages(path):
    run(staged, "path:n=3", drop=1, trace=TraceOptions(path, phases="first"))
    assert [e["event"] for e in read_trace(path)] == ["send"] * 4 + ["drop"] * 4


@pytest.mark.parametrize(
    "make",
    [
        lambda path: TraceOptions(path, nodes=[99]),
        lambda path: TraceOptions(path, rounds="9:3"),
        lambda path: TraceOptions(path, rounds="soon"),
        lambda path: TraceOptions(path, payload_limit=0),
        lambda path: path.parent,
        lambda path: path.parent / "absent" / "run.jsonl",
        lambda path: True,
    ],
)
def test_a_bad_target_is_refused_before_the_run(path, make):
    started = []

    async def watched(node):
        started.append(node.id)

    path.write_text("an older trace")
    with pytest.raises(InputError):
        run(watched, "path:n=3", trace=make(path))
    assert not started and path.read_text() == "an older trace"


@pytest.mark.parametrize(
    ("raised", "status", "words"),
    [
        (ZeroDivisionError, "failed", "ZeroDivisionError"),
        (KeyboardInterrupt, "interrupted", "rupt"),
    ],
)
def test_a_run_that_stops_leaves_the_reason(tmp_path, raised, status, words):
    async def stopping(node):
        await node.broadcast(1)
        raise raised

    with pytest.raises((roundwise.BehaviourError, KeyboardInterrupt)):
        run(stopping, "path:n=3", trace=tmp_path / "run.gz")
    trace = read_trace(tmp_path / "run.gz")
    assert trace.status == status and words in trace.result["reason"]
    assert trace.stats().messages == 4


def test_too_many_bits_leave_the_node_and_the_round(path):
    with pytest.raises(roundwise.BandwidthExceeded):
        run(sender("x" * 99), nx.path_graph("ab"), model="congest", trace=path)
    last = entries(path)[-1]
    assert (last["error"], last["at"], last["round"]) == ("BandwidthExceeded", "a", 1)


def test_a_cancelled_run_leaves_the_reason_and_replays(path):
    scopes = []

    async def endless(node):
        while True:
            await node.broadcast(node.round)
            if node.round == 3 and scopes:
                scopes.pop().cancel()

    async def main():
        with trio.CancelScope() as scope:
            scopes.append(scope)
            await roundwise.run_async(endless, "path:n=2", trace=path, max_rounds=10**12)

    trio.run(main)
    assert read_trace(path).status == "interrupted"
    assert read_trace(path).replay(endless) is None


def test_memory_does_not_grow_with_the_run(path):
    async def chatter(node, rounds: int):
        for _ in range(rounds):
            await node.broadcast("x" * 300)

    def peak(rounds):
        tracemalloc.start()
        run(chatter, "complete:n=10", params={"rounds": rounds}, trace=path, engine="direct")
        try:
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    peak(1)
    assert peak(200) < 1.5 * peak(20) < path.stat().st_size * 10


def test_the_live_log_goes_to_stderr_as_text(capsys):
    run(sender(ESCAPE), nx.path_graph([ESCAPE, "b"]), trace=TraceOptions(log=True))
    out, err = capsys.readouterr()
    assert not out and err.replace("\n", "").isprintable()
    assert [line.split()[0] for line in err.splitlines()][:3] == ["header", "send", "send"]
    assert "dst=b" in err and "\\x1b[2J" in err


def test_the_applications_structlog_is_neither_used_nor_changed(path):
    run("luby", "path:n=3", trace=path)
    assert not structlog.is_configured()
    before = path.read_bytes()
    with structlog.testing.capture_logs() as captured:
        run("luby", "path:n=3", trace=path)
    structlog.reset_defaults()
    assert not captured and path.read_bytes() == before


@pytest.mark.slow
def test_the_hash_seed_does_not_reach_the_trace(tmp_path):
    code = tmp_path / "words.py"
    code.write_text("async def words(node):\n    await node.broadcast({'a', 'b', 'c', 'd'})\n")
    for seed in "12":
        command = ["-m", "roundwise", "run", code, "karate", "--trace", tmp_path / seed]
        subprocess.run([sys.executable, *command], env={"PYTHONHASHSEED": seed}, check=True)
    assert (tmp_path / "1").read_bytes() == (tmp_path / "2").read_bytes()
