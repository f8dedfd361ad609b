"""Steps: what is recorded, that recording changes nothing, and the questions that they answer."""

import csv
import enum
import json
import subprocess
from collections import Counter, defaultdict, deque, namedtuple
from contextlib import asynccontextmanager, suppress
from fractions import Fraction
from pathlib import PurePosixPath

import attrs
import networkx as nx
import pytest

from actors.diagnostics.steps import MAX_CALLS
from roundwise import InputError, ModelError, Signal, TraceOptions, read_trace, run
from roundwise.text.abridging import spell
from roundwise.traces.variables import Variables
from tests import extras

RELAY = """\
async def mis(node):
    roll = 5 * node.id
    heard = await ask(node, roll)
    node.decide(roll > max(heard))
    await node.next_round()


async def ask(node, value):
    node.channels[0].send(value)
    inbox = await node.next_round()
    return list(inbox.values())
"""


@pytest.fixture
def stepped(tmp_path):
    def stepped(algorithm, graph="path:n=2", narrow=None, **settings):
        with suppress(ModelError):
            options = TraceOptions(tmp_path / "run", steps=True, **narrow or {})
            run(algorithm, graph, trace=options, **settings)
        return read_trace(tmp_path / "run")

    return stepped


@pytest.fixture
def relay(tmp_path):
    (tmp_path / "relay.py").write_text(RELAY)
    return f"{tmp_path / 'relay.py'}:mis"


def stacks(trace, **which):
    return [
        [(call["function"], call["line"], call["locals"]) for call in event["stack"]]
        for event in trace.events(kind=("step", "halt"), **which)
    ]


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
    for engine in "async", "direct", "actors":
        trace = stepped(algorithm, "grid:rows=2,cols=3", engine=engine, **settings)
        lines[engine] = trace.path.read_text().splitlines()
    assert lines["actors"] == lines["direct"]
    assert [line for line in lines["async"] if '"pulse"' not in line][1:-1] == lines["direct"][1:-1]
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


def test_recording_runs_no_code_of_the_users(stepped):
    touched = []

    def spy(*_):
        touched.append(1)
        raise RuntimeError

    names = "repr str len iter getattr getitem eq lt bool format".split()  # noqa: SIM905
    traps = {f"__{name}__": spy for name in names} | {"items": spy, "__hash__": object.__hash__}
    traps |= {"__getattribute__": spy, "__class__": property(spy)}
    kinds = [type("Trap", (base,), traps) for base in (object, list, dict, set, tuple, int, str)]

    async def hoarder(node):
        held = [kind() for kind in kinds]
        members, keys = set(held), dict.fromkeys(held)  # noqa: F841
        numbers, counts, cycle, tower = (i for i in range(3)), defaultdict(int), [], ()
        cycle += [cycle, cycle]
        for _ in range(60):
            tower = (tower, tower)
        huge, vast = list(range(10**5)), 1 << 10**5  # noqa: F841
        await node.next_round()
        return [*numbers, len(counts), node.rng.random()]

    trace = stepped(hoarder, "path:n=1")
    assert not touched and trace.result["outputs"]["0"] == run(hoarder, "path:n=1").outputs[0]
    held = {name: spell(value) for name, value in stacks(trace)[0][0][2].items()}
    assert held["held"] == "[Trap(), [], {}, [], [], 0, '']"
    assert (held["numbers"], held["cycle"]) == ("<generator>", "[… 1 more, … 1 more]")
    assert held["vast"] == "<int of 100001 bits>" and trace.path.stat().st_size < 100_000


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


@attrs.define
class Slotted:
    a: int
    b: set


class Plain:
    def __init__(self):
        self.me, self.word = self, enum.Flag("Flag", "X Y").X


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (Slotted(1, {3, 2}), "Slotted(a=1, b=[2, 3])"),
        (Plain(), "Plain(me=… 1 more, word=X)"),
        (namedtuple("Pair", "x y")(1.5, None), "Pair(x=1.5, y=None)"),
        ({frozenset({2, 1}), frozenset({"b", "a"})}, "[['a', 'b'], [1, 2]]"),
        ([Signal.JOIN, deque([1]), Counter("aa"), {1: 2}.values()], "[JOIN, [1], {a: 2}, [2]]"),
        ([Fraction(1, 2), range(3), b"a"], "[<Fraction(1, 2)>, <range(0, 3)>, <b'a'>]"),
        ([PurePosixPath("/a"), json, spell], "[<PurePosixPath>, <module>, <function spell>]"),
        (set(range(20_000)), "[… 20000 more]"),
        (float("inf"), "'inf'"),
        (type("Meta", (type,), {"__hash__": None})("Odd", (), {})(), "<unreadable>"),
    ],
    ids=range(10),
)  # fmt: skip
def test_variables_read_as_payloads_do(value, text):
    assert spell(json.loads(json.dumps(Variables(1000)(value), allow_nan=False))) == text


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


def test_a_failure_keeps_its_stack_and_names_no_path(stepped, relay, tmp_path):
    (tmp_path / "relay.py").write_text(RELAY.replace("list(inbox.values())", "[1 // value]"))
    trace = stepped(relay)
    assert (trace.result["file"], trace.result["line"]) == ("relay.py", 11)
    assert (
        "at relay.py:11" in trace.result["reason"] and str(tmp_path) not in trace.path.read_text()
    )
    state = trace.state(0)
    assert state.status == "failed" and [call["line"] for call in state.stack] == [3, 11]


def test_files_of_one_name_stay_apart(stepped, tmp_path):
    (tmp_path / "lib").mkdir()
    texts = {
        "a.py": "async def f(node):\n    await g(node)\n",
        "lib/a.py": "async def g(node):\n    await node.next_round()\n",
    }
    scope = {}
    for name, text in texts.items():
        (tmp_path / name).write_text(text)
        exec(compile(text, tmp_path / name, "exec"), scope)
    assert stepped(scope["f"]).sources() == {"a.py": texts["a.py"], "a.py (2)": texts["lib/a.py"]}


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


def test_messages_as_rows_and_csv(cli, tmp_path):
    async def talker(node):
        await node.broadcast("=1+1")
        await node.broadcast((node.id, "é\n"))

    run(talker, nx.path_graph(["@a", "b"]), cut=[("b", "@a", 2, 2)], trace=tmp_path / "run")
    rows = read_trace(tmp_path / "run").messages()
    assert [(row["round"], row["src"], row["payload"], row["lost"]) for row in rows] == [
        (1, "@a", "=1+1", False),
        (1, "b", "=1+1", False),
        (2, "@a", [0, "é\n"], False),
        (2, "b", [1, "é\n"], True),
    ]
    cli("trace", "messages", tmp_path / "run", "-o", tmp_path / "sent.csv")
    text = (tmp_path / "sent.csv").read_text(encoding="utf-8")
    saved = list(csv.DictReader(text.splitlines()))
    assert (
        list(saved[0]) == list(rows[0]) and cli("trace", "messages", tmp_path / "run").out == text
    )
    assert (saved[0]["src"], saved[0]["payload"]) == ("'@a", "'=1+1")
    assert json.loads(saved[3]["payload"]) == [1, "é\n"]
    assert cli("trace", "messages", tmp_path / "run", "-o", tmp_path / "run").code == 2


def test_a_checkers_file_is_named_without_its_path_too(cli, relay, tmp_path):
    for body in "1 / 0", "yield 'no'":
        (tmp_path / "check.py").write_text(f"def check(graph, outputs):\n    {body}\n")
        flags = "--problem", f"{tmp_path / 'check.py'}:check", "--trace", tmp_path / "run"
        assert cli("run", relay, "path:n=2", "--steps", *flags).code
        text = (tmp_path / "run").read_text()
        assert "check.py" in text and str(tmp_path) not in text
