"""The node API's conformance suite: every kind of node keeps the rules of a real one.

Each kind runs a behaviour on a triangle, which is also its own line graph.
"""

from itertools import chain

import attrs
import numpy as np
import pytest

from algorithms.virtual import (
    ClusterGraph,
    PowerGraph,
    Subgraph,
    grow_trees,
    on_line_graph,
    side_by_side,
)
from roundwise import UNDECIDED, BandwidthExceeded, ModelError, run
from tests.actors import mistakes

ROUNDS = 20


async def subgraph(node, behaviour):
    return await Subgraph(node, node.ports).run(behaviour)


async def deciding(node, behaviour):
    return await Subgraph(node, node.ports, decides=True).run(behaviour)


async def nested(node, behaviour):
    return await Subgraph(node, node.ports).run(power, behaviour)


async def role(node, behaviour):
    return (await side_by_side(node, [node.ports], lambda role, _: role.run(behaviour)))[0]


async def power(node, behaviour):
    return await (await PowerGraph.build(node, 2)).simulate(behaviour, ROUNDS)


async def clusters(node, behaviour):
    graph = await ClusterGraph.build(node, await grow_trees(node, True, 0))
    return await graph.simulate(behaviour, ROUNDS)


async def line(node, behaviour):
    """Node v answers for the edge to v + 1."""
    output = (await on_line_graph(node, behaviour))[1 if node.id == 1 else 0]
    return UNDECIDED if output is None else output


KINDS = {
    "real": (None, {}),
    **{host.__name__: (host, {}) for host in (subgraph, deciding, nested, role)},
    **{host.__name__: (host, {}) for host in (power, clusters, line)},
    **{name: (None, {"synchronizer": name}) for name in ("alpha", "beta")},
}


@pytest.fixture(params=KINDS)
def on_kind(request):
    host, settings = KINDS[request.param]

    def call(behaviour, **more):
        async def hosting(node):
            return await host(node, behaviour)

        result = run(
            hosting if host else behaviour, "cycle:n=3", engine="direct", **settings, **more
        )
        return list(result.outputs.values())

    call.kind = request.param
    return call


@pytest.mark.parametrize(
    ("behaviour", "kind", "said"),
    # Bits are counted on the real edges, where the message is wrapped.
    [row for row in mistakes.MISTAKES if row[1] is not BandwidthExceeded],
    ids=lambda value: getattr(value, "__name__", ""),
)
def test_a_mistake_gets_the_same_error_and_advice(on_kind, behaviour, kind, said):
    if behaviour is mistakes.waits_for_ever:
        said = r"wait for ever.*give listen\(\) an `until`"
    with pytest.raises(kind, match=said) as caught:
        on_kind(behaviour)
    assert "node.receive()" not in str(caught.value)
    # These show only in the code that drives the roles, and so point to the line that calls it.
    unseen = {"role": ["waits_for_ever"], "line": ["waits_for_ever", "not_a_value"]}
    line = __file__ if behaviour.__name__ in unseen.get(on_kind.kind, ()) else "# here"
    assert line in str(caught.value)


def test_a_mistake_that_is_caught_still_ends_the_run(on_kind):
    async def hides(node):
        try:
            node.channels[5]
        except ModelError:
            return 1

    with pytest.raises(ModelError, match="unknown port 5"):
        on_kind(hides)


def test_an_output_is_fixed_when_it_is_decided(on_kind):
    async def behaviour(node):
        x = [1]
        node.decide(x)
        x.append(2)

    assert on_kind(behaviour) == [[1]] * 3


def test_returning_what_was_decided_is_no_second_decision(on_kind):
    @attrs.define(eq=False)
    class Opaque:
        value: int

    async def same(node):
        node.decide(output := Opaque(7))
        return output

    async def equal(node):
        node.decide([1])
        return [1]

    assert [output.value for output in on_kind(same)] == [7] * 3
    assert on_kind(equal) == [[1]] * 3


def test_undecided_decides_nothing(on_kind):
    async def later(node):
        node.decide(UNDECIDED)
        before = node.decided
        node.decide(before)

    async def never(node):
        return UNDECIDED

    assert on_kind(later) == [False] * 3
    assert on_kind(never) == []


def test_each_receiver_has_a_copy_of_its_own(on_kind):
    async def behaviour(node):
        heard = await node.broadcast(mine := [0])
        mine.append("sender")
        for message in heard.values():
            message.append("receiver")
        for channel in node.channels:
            channel.send(mine)
        mine.append("too late")
        await node.listen(node.round + 1)
        return list(heard.values()), [channel.receive() for channel in node.channels]

    assert on_kind(behaviour) == [([[0, "receiver"]] * 2, [[0, "sender"]] * 2)] * 3


def test_mail_is_read_in_its_round_and_at_no_other_time(on_kind):
    async def behaviour(node):
        seen = [node.channels[0].receive()]
        inbox = await node.exchange({1: "b", 0: "a"})
        seen.append(node.channels[0].receive() == inbox[0])
        await node.next_round()
        return [*seen, node.channels[0].receive()], list(inbox)

    assert on_kind(behaviour) == [([None, True, None], [0, 1])] * 3


def test_rounds_pass_as_they_are_waited_for(on_kind):
    async def behaviour(node):
        rounds = [node.round]
        for wait in (node.next_round, lambda: node.listen(0), lambda: node.listen(np.int64(5))):
            assert await wait() == {}
            rounds.append(node.round)
        await node.broadcast(1, to=[np.int64(0), 1, 1])
        return [*rounds, node.round], type(node.round) is int

    assert on_kind(behaviour) == [([0, 1, 1, 5, 6], True)] * 3


def test_last_words_arrive(on_kind):
    async def behaviour(node):
        ids = await node.broadcast(node.id)
        if node.id < min(ids.values()):
            for channel in node.channels:
                channel.send("bye")
            return ["gone"]
        return list((await node.next_round()).values())

    assert sorted(on_kind(behaviour)) == [["bye"], ["bye"], ["gone"]]


def test_a_broadcast_may_share_a_round_with_other_ports(on_kind):
    async def behaviour(node):
        node.channels[0].send(1)
        return sorted((await node.broadcast(2, to=[1])).values())

    assert sorted(chain(*on_kind(behaviour))) == [1, 1, 1, 2, 2, 2]


def test_edges_have_weights_and_directions_if_they_are_real(on_kind):
    async def behaviour(node):
        return [(c.weight > 0, c.outgoing != c.incoming) for c in node.channels]

    given = {"weights": "random", "oriented": True}
    if on_kind.kind in ("nested", "power", "clusters", "line"):
        with pytest.raises(ModelError, match="weight of a virtual edge"):
            on_kind(behaviour, **given)
        with pytest.raises(ModelError, match="direction of a virtual edge"):
            on_kind(lambda node: mistakes.subroutine(node.channels[0].outgoing), **given)
    else:
        assert on_kind(behaviour, **given) == [[(True, True)] * 2] * 3


def test_a_node_shows_itself_and_its_channels(on_kind):
    async def behaviour(node):
        return (
            repr(node).removeprefix(f"<Node {node.id}, "),
            repr(node.channels),
            len(node.channels),
        )

    assert on_kind(behaviour) == [("degree 2, round 0>", "[<Channel 0>, <Channel 1>]", 2)] * 3
