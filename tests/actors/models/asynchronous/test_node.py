import attrs
import pytest
import trio

from roundwise import (
    BandwidthExceeded,
    BehaviourError,
    ModelError,
    NotAValue,
    run,
)
from tests.actors.support import counting, first_heard, go


def test_messages_are_measured_copied_and_booked():
    @attrs.define
    class Box:
        items: list

    async def without(node):
        with node.phase("talk"):
            node.channels[0].send(box := Box([node.id]))
        box.items.append("later")
        return (await node.receive())[1].items

    async def with_rounds(node):
        await node.broadcast(Box([node.id]))

    result = go(without)
    assert result.outputs == {0: [1], 1: [0]}
    assert [(p.name, p.messages, p.bits) for p in result.phases] == [
        ("talk", 2, run(with_rounds, "path:n=2").bits)
    ]


SLIPS = {
    "broadcast": (lambda node: node.broadcast(1), ModelError, "belongs to the models with rounds"),
    "listen": (lambda node: node.listen(), ModelError, "--synchronizer alpha"),
    "exchange": (lambda node: node.exchange({}), ModelError, "node.exchange"),
    "next_round": (lambda node: node.next_round(), ModelError, "node.next_round"),
    "round": (lambda node: node.round, ModelError, "node.round, which"),
    "channel": (lambda node: node.channels[0].receive(), ModelError, "a channel's receive"),
    "port": (lambda node: node.send(1, 1), ModelError, "unknown port"),
    "none": (lambda node: node.send(0, None), NotAValue, "None alone"),
    "wide": (lambda node: node.send(0, "x" * 99), BandwidthExceeded, "is 64 .* several messages"),
    "forgot": (lambda node: node.receive(), ModelError, r"`await` before node.receive\(\)"),
    "raises": (lambda node: 1 / 0, BehaviourError, "ZeroDivisionError"),
}


@pytest.mark.parametrize("slip", SLIPS)
def test_an_error_names_the_delivery_the_node_and_the_line(slip):
    act, kind, text = SLIPS[slip]

    async def behaviour(node):
        node.send(0, True)
        await node.receive()
        act(node)

    with pytest.raises(kind, match=text) as caught:
        go(behaviour, bandwidth=64, schedule="0>1")
    assert str(caught.value).startswith("At delivery 1, node 1 ") and __file__ in str(caught.value)


def test_wrong_awaits():
    async def foreign(node):
        await trio.lowlevel.cancel_shielded_checkpoint()

    async def eager(node):
        await node.send(0, 1)

    with pytest.raises(ModelError, match=r"(?s)At the start, .*Await node.receive.*1 more node"):
        go(foreign)
    with pytest.raises(ModelError, match="Drop the `await`"):
        go(eager)


@pytest.mark.parametrize("engine", ["direct", "delayed"])
def test_send_and_receive_name_their_model(engine):
    for behaviour in (counting, first_heard):
        with pytest.raises(ModelError, match="belongs to the asynchronous model"):
            run(behaviour, "path:n=2", engine=engine)


@pytest.mark.parametrize("then", [lambda node: node.send(0, 1), lambda node: node.receive()])
def test_no_call_follows_a_receive_that_was_not_awaited(then):
    async def behaviour(node):
        node.receive()
        then(node)

    with pytest.raises(ModelError, match=r"`await` before node.receive\(\)"):
        go(behaviour)


def test_it_shows_itself_with_no_round():
    async def behaviour(node):
        return repr(node)

    assert go(behaviour).outputs[1] == "<Node 1, degree 1>"
