"""Steps: what is recorded, that recording changes nothing, and the questions that they answer."""

import json
import subprocess
from contextlib import asynccontextmanager

import pytest

from actors.diagnostics.steps import MAX_CALLS
from roundwise import InputError, read_trace, run
from tests import extras
from tests.roundwise.traces.support import RELAY, stacks


def test_steps_hold_the_chain_of_awaits_and_the_source_once(stepped, relay, tmp_path):
    trace = stepped(relay)
    assert stacks(trace, node=1) == [
        [("mis", 3, {"roll": 5}), ("ask", 10, {"value": 5})],
        [("mis", 5, {"roll": 5, "heard": [0]})],
        [("mis", 5, {"roll": 5, "heard": [0]})],
    ]
    assert [(e["event"], e["round"]) for e in trace.events(node=1) if "stack" in e] == [
        ("step", 0), ("step", 1), ("halt", 2),
    ]  # fmt: skip
    text = trace.path.read_text()
    assert trace.sources() == {"relay.py": RELAY} and text.count("async def ask") == 1
    assert str(tmp_path) not in text and trace.replay(relay) is None


@pytest.mark.parametrize(
    ("algorithm", "settings"),
    [
        ("luby", {"drop": 0.2, "crash": {3: 2}}),
        ("mis", {"params": {"phase1_steps": 0}}),
        ("matching", {"params": {"phase1_steps": 0}, "max_rounds": 9}),
    ],
)
def test_all_engines_write_the_same_steps_and_the_same_run(stepped, tmp_path, algorithm, settings):
    run(algorithm, "grid:rows=2,cols=3", trace=tmp_path / "plain", **settings)
    lines = {}
    for engine in "delayed", "direct", "actors":
        trace = stepped(algorithm, "grid:rows=2,cols=3", engine=engine, **settings)
        lines[engine] = trace.path.read_text().splitlines()
    assert lines["actors"] == lines["direct"]
    assert [line for line in lines["delayed"] if '"pulse"' not in line][1:-1] == lines["direct"][
        1:-1
    ]
    others = [
        x for x in lines["direct"] if json.loads(x)["event"] not in ("step", "halt", "source")
    ]
    assert others[1:] == (tmp_path / "plain").read_text().splitlines()[1:]
    assert all(file.startswith("algorithms/") and "virtual" not in file for file in trace.sources())
    assert str(extras.ROOT) not in "".join(lines["direct"]) and not trace.diff(tmp_path / "plain")


@pytest.mark.slow
def test_mpi_writes_the_same_bytes(stepped, tmp_path):
    command = [*extras.mpiexec(2), *extras.ROUNDWISE, "run", "matching", "karate", "--steps"]
    flags = ["--engine", "mpi", "--trace", tmp_path / "mpi"]
    subprocess.run([*command, *flags], env=extras.environment(), check=True, timeout=120)
    assert (tmp_path / "mpi").read_bytes() == stepped("matching", "karate").path.read_bytes()


def test_recording_keeps_nothing_alive_and_leaves_locals_alone(stepped):
    async def tidy(node):
        closed = []

        def lines():
            try:
                yield 1
            finally:
                closed.append(node.round)

        reading = lines()
        next(reading)
        await node.next_round()
        del reading
        return [*closed], await peek(node)

    async def peek(node):
        before = locals()
        later = 1
        await node.next_round()
        return sorted(before)

    assert stepped(tidy).result["outputs"]["0"] == [[1], ["node"]]


def test_deep_stacks_and_async_generators(stepped):
    async def rounds(node):
        yield await node.next_round()

    @asynccontextmanager
    async def greeted(node):
        await node.broadcast(1)
        yield

    async def deep(node, depth=100):
        if depth:
            return await deep(node, depth - 1)
        async with greeted(node):
            return [inbox async for inbox in rounds(node)]

    first, second, _ = stacks(stepped(deep), node=0)
    assert len(first) == MAX_CALLS and first[0][2] == {"depth": 100}
    assert (first[-1][0], second[-1][0]) == ("greeted", "rounds")


def test_narrowing_applies_to_steps(stepped):
    trace = stepped("luby", "karate", {"nodes": [3], "rounds": "1:"})
    assert {(e["node"], e["round"] > 0) for e in trace if "stack" in e} == {(3, True)}
    with pytest.raises(InputError, match="no step of node 4. It holds only nodes 3"):  # noqa: RUF043
        trace.state(4)


def test_state_and_why_in_the_terminal(cli, relay, tmp_path):
    log = cli("run", relay, "path:n=2", "--steps", "--log", "--trace", tmp_path / "run").err
    assert "function=ask" in log and "async def" not in log
    assert cli("trace", "state", tmp_path / "run", 1, "--round", 1).out.splitlines()[:5] == [
        "After round 1, node 1 waits.",
        "",
        "mis, at relay.py:5  await node.next_round()",
        "    roll = 5",
        "  * heard = [0]",
    ]
    assert json.loads(cli("trace", "state", tmp_path / "run", 1, "--json").out)["since"] == 2
    why = cli("trace", "why", tmp_path / "run", 1).out
    assert "at relay.py:9  node.channels[0].send(value)" in why
    assert why.splitlines()[1] == "  at relay.py:4  node.decide(roll > max(heard))"
    assert "1 waits at relay.py:10: value=5" in cli("trace", "show", tmp_path / "run").out
    cli("run", relay, "path:n=2", "--trace", tmp_path / "run")
    refused = cli("trace", "state", tmp_path / "run", 1)
    assert refused.code == 2 and "--steps" in refused.err
    assert "nowhere to record" in cli("run", relay, "path:n=2", "--steps").err


def test_a_damaged_step_is_refused(stepped, relay):
    path = stepped(relay).path
    path.write_text(path.read_text().replace('"line":10', '"line":"10"'))
    with pytest.raises(InputError, match="damaged at line"):
        list(read_trace(path))
