"""Random programs give the same on the reference engine as on the others."""

import networkx as nx
import pytest
import trio
from hypothesis import given, settings
from hypothesis import strategies as st

from actors.synchronizer import Synchronizer
from roundwise import UNDECIDED, InputError, run
from tests.actors.support import timeless
from tests.conformance import Case, observed

PORTS = st.frozensets(st.integers(0, 4))
PAYLOADS = st.sampled_from([0, 300, True, "text", (1, 2), [1], {"a": {1}}])
COMMON = st.one_of(
    st.tuples(st.just("broadcast"), PAYLOADS, st.none() | PORTS),
    st.tuples(st.just("exchange"), PAYLOADS, PORTS),
    st.tuples(st.just("listen"), st.sampled_from([0, 1, 2, 3, 7, 10**9])),
    st.tuples(st.sampled_from(["next_round", "note", "decide"])),
)
ENDINGS = ["return"] * 4 + ["last words", "relay", "undecided", "wait", "raise"]
PROGRAMS = st.lists(st.tuples(st.lists(COMMON, max_size=8), st.sampled_from(ENDINGS)), min_size=1)
SETTINGS = st.fixed_dictionaries(
    {"seed": st.integers(0, 9)},
    optional={
        "ports": st.just("random"),
        "ids": st.just("random"),
        "model": st.just("congest"),
        "max_rounds": st.integers(0, 9),
        "drop": st.just(0.3),
        "crash_fraction": st.just("0.3@1:6"),
    },
)


async def interpret(node, programs):
    """Runs the program that the node's ID picks, and outputs all that it has heard."""
    (program, ending), heard = programs[node.id % len(programs)], []
    for place, (call, *arguments) in enumerate(program):
        with node.phase(f"part {place % 2}"):
            match call, arguments:
                case "broadcast", [payload, to]:
                    inbox = await node.broadcast(payload, to and to.intersection(node.ports))
                case "exchange", [payload, to]:
                    inbox = await node.exchange({p: (p, payload) for p in to if p < node.degree})
                case "listen", [rounds]:
                    inbox = await node.listen(node.round + rounds)
                case "next_round", []:
                    inbox = await node.next_round()
                case "decide", [] if not node.decided:
                    inbox = node.decide(heard) or {}
                case _:
                    inbox = node.report(draw=node.rng.random()) or {}
        heard.append((node.round, list(inbox.items())))
        node.note(heard=len(inbox))
    for channel in node.channels if ending == "last words" else ():
        channel.send(node.round)
    if ending == "relay" and not node.decided:
        node.decide(heard)
    while ending in ("relay", "wait"):
        node.note(late=list((await node.listen()).items()))
    if ending == "raise":
        raise ValueError(heard)
    return UNDECIDED if ending == "undecided" or node.decided else heard


def agree(folder, programs, nodes, density, chosen):
    graph = nx.gnp_random_graph(nodes, density, seed=chosen["seed"])
    case = Case("random", lambda node: interpret(node, programs), graph, chosen)
    expected = observed(case, "reference", folder)
    assert observed(case, "direct", folder) == expected
    assert observed(case, "actors", folder, shuffle=1) == expected
    assert timeless(observed(case, "delayed", folder, delay="uniform:1,5")) == timeless(expected)


RUNS = PROGRAMS, st.integers(1, 7), st.sampled_from([0.3, 0.6, 1]), SETTINGS


@given(*RUNS)
@settings(max_examples=40)
def test_random_programs(tmp_path, programs, nodes, density, chosen):
    agree(tmp_path, programs, nodes, density, chosen)


@pytest.mark.slow
@given(*RUNS)
@settings(max_examples=800)
def test_many_random_programs(tmp_path, programs, nodes, density, chosen):
    agree(tmp_path, programs, nodes, density, chosen)


def test_it_is_a_witness_against_a_planted_bug_in_delivery(tmp_path, monkeypatch):
    def forgets_one(self, senders):
        fill(self, senders)
        self.boxes[self.mailed[0]].popitem()

    fill, programs = Synchronizer._fill_boxes, [([("exchange", 0, {0})], "return")]
    agree(tmp_path, programs, 4, 1, {"seed": 0})
    monkeypatch.setattr(Synchronizer, "_fill_boxes", forgets_one)
    with pytest.raises(AssertionError):
        agree(tmp_path, programs, 4, 1, {"seed": 0})


def test_a_task_for_each_node_and_a_channel_for_each_direction(monkeypatch):
    class Counting:
        def __getitem__(self, kind):
            return lambda size: opened.append(size) or real(size)

    async def task(node):
        await node.next_round()
        return id(trio.lowlevel.current_task())

    opened, real = [], trio.open_memory_channel
    monkeypatch.setattr(trio, "open_memory_channel", Counting())
    assert len(set(run(task, "cycle:n=5", engine="reference").outputs.values())) == 5
    assert len(opened) == 10


@pytest.mark.parametrize(
    ("chosen", "said"),
    [
        ({"shuffle": 1}, "reference engine takes no shuffle"),
        ({"model": "asynchronous"}, "reference engine does not run the asynchronous model"),
        ({"delay": "fixed:1"}, "reference engine has no delays"),
    ],
)
def test_what_it_lacks_is_refused_by_name(chosen, said, tmp_path):
    with pytest.raises(InputError, match=said):
        run("luby", "path:n=3", engine="reference", trace=tmp_path / "run.jsonl", **chosen)
    assert not list(tmp_path.iterdir())
