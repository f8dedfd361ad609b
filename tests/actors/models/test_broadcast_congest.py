import pytest

import roundwise
from algorithms.virtual import Subgraph
from roundwise import BandwidthExceeded, InputError, ModelError, read_trace, run

MODEL = {"model": "broadcast-congest"}


async def broadcast_mis(node):
    while True:
        mine = node.rng.randrange(node.n**3), node.id
        if all(mine > other for other in (await node.broadcast(mine)).values()):
            await node.broadcast(True)
            return True
        if await node.next_round():
            return False


def on_each(node, messages):
    for channel, message in zip(node.channels, messages, strict=False):
        channel.send(message)
    return node.next_round()


@pytest.mark.parametrize(
    ("send", "messages"),
    [
        (lambda node: node.broadcast(1), 6),
        (lambda node: node.broadcast([1]), 6),
        (lambda node: node.broadcast(1, to=node.ports), 6),
        (lambda node: node.exchange({0: {1, 9}, 1: {9, 1}}), 6),
        (lambda node: on_each(node, ["a", "a"]), 6),
        (lambda node: node.broadcast(1, to=[]), 0),
        (lambda node: node.exchange({}), 0),
    ],
)
def test_one_message_for_all_or_none_costs_what_it_does_in_congest(send, messages):
    async def behaviour(node):
        return await send(node)

    result, plain = (run(behaviour, "cycle:n=3", model=m) for m in ("broadcast-congest", "congest"))
    assert result.to_json() == plain.to_json() | MODEL and result.messages == messages


@pytest.mark.parametrize("engine", ["actors", "direct", "delayed", "reference"])
@pytest.mark.parametrize(
    ("send", "said"),
    [
        (lambda node: node.broadcast(1, to=[0]), "sent on 1 of its 2 ports"),
        (lambda node: node.broadcast([1], to=[0]), "sent on 1 of its 2 ports"),
        (lambda node: node.exchange({1: 1}), "sent on 1 of its 2 ports"),
        (lambda node: node.exchange({0: 1, 1: 2}), "sent different messages"),
        (lambda node: on_each(node, [1, True]), "sent different messages"),
        (lambda node: node.channels[0].send(1) or node.listen(9), "sent on 1 of its 2 ports"),
        (lambda node: Subgraph(node, [0]).broadcast(1), "sent on 1 of its 2 ports"),
    ],
)
def test_anything_else_is_refused_on_the_users_line(send, said, engine):
    async def behaviour(node):
        await node.broadcast(0)
        await send(node)

    with pytest.raises(ModelError, match=f"In round 2, node 0 {said}.*--model congest") as caught:
        run(behaviour, "cycle:n=3", engine=engine, **MODEL)
    assert __file__ in str(caught.value)


def test_last_words_keep_the_rule_and_the_bandwidth_holds():
    async def whisper(node):
        node.channels[0].send(1)

    with pytest.raises(ModelError, match="sent on 1 of its 2 ports"):
        run(whisper, "cycle:n=3", **MODEL)
    with pytest.raises(BandwidthExceeded):
        run(broadcast_mis, "cycle:n=3", bandwidth=8, **MODEL)


def test_it_is_traced_replayed_and_viewed(tmp_path):
    result = run("leader", "karate", trace=tmp_path / "run.jsonl", **MODEL)
    trace = read_trace(tmp_path / "run.jsonl")
    assert (result.status, result.bandwidth, trace.header["model"]) == ("valid", 64, MODEL["model"])
    assert trace.stats().messages == result.messages and trace.replay() is None
    assert "BROADCAST-CONGEST" in roundwise.view(trace.path).html


def test_it_is_swept():
    rows = roundwise.sweep(["leader", "luby"], "karate", seeds=1, jobs=1, **MODEL)
    assert [(row["model"], row["status"]) for row in rows] == [
        ("broadcast-congest", "valid"),
        ("broadcast-congest", "error"),
    ]


def test_compare_sets_aside_what_does_not_broadcast():
    found = roundwise.compare("mis", "karate", seeds=1, jobs=1, **MODEL)
    assert found.ok and "self-stabilizing-mis" in {row["algorithm"] for row in found}
    assert "It is stated for CONGEST" in found.skipped["luby"]


@pytest.mark.slow
def test_it_is_graded_and_audited(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    right, wrong = roundwise.grade([broadcast_mis, "luby"], "mis", seeds=1, **MODEL)
    assert right.failure is None and "broadcast CONGEST" in wrong.failure.message
    assert roundwise.audit(broadcast_mis, "karate", **MODEL).status == "passed"


def test_it_has_rounds(cli):
    assert "BROADCAST-CONGEST" in cli("run", "leader", "karate", "--model", MODEL["model"]).out
    with pytest.raises(InputError, match="broadcast CONGEST has rounds"):
        run("ghs", "karate", **MODEL)
    with pytest.raises(InputError, match="one order of delivery"):
        roundwise.explore("async-flood", "path:n=2", **MODEL)
