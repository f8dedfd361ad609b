from itertools import pairwise

from roundwise.traces.wording import tell_why


def test_why_follows_what_the_sender_knew_when_it_sent(record_deliveries, cli):
    async def relay(node):
        if node.id != 1:
            node.send(0, node.id)
            return (await node.receive())[1] if node.id else None
        node.send(1, (await node.receive())[1])
        await node.receive()

    trace = record_deliveries(relay, "path:n=3", schedule="0>1,2>1,1>2")
    why = trace.why(2)
    assert [(link.round, link.heard[0]["src"]) for link in why.chain[1:]] == [(1, 0), (3, 1)]
    assert why.chain[2].heard[0]["code"]["text"].startswith("node.send(1, ")
    assert "decided 0 at delivery 3" in cli("trace", "why", trace.path, 2).out
    assert (
        "After delivery 1, node 1 waits" in cli("trace", "state", trace.path, 1, "--round", 1).out
    )
    assert "delivery 2    2 -> 1" in cli("trace", "show", trace.path).out


def test_why_follows_a_wave_back_to_its_root(record):
    trace = record("bfs", "path:n=9")
    why = trace.why(8, depth=None)
    assert [link.node for link in why.chain] == list(range(9))
    short = trace.why("8", depth=3)
    assert (short.chain, short.earlier) == (why.chain[-3:], 6)


def test_why_names_the_neighbour_that_joined(record):
    trace = record()
    outputs = trace.result["outputs"]
    for node in range(34):
        why = trace.why(node, depth=None)
        assert why.end["value"] == outputs[str(node)]
        for earlier, later in pairwise(why.chain):
            assert earlier.round < later.round and later.heard[0]["src"] == earlier.node
        if not why.end["value"]:
            cause = why.chain[-1].heard[0]
            assert cause["payload"] == "JOIN" and outputs[str(cause["src"])]


def test_why_does_not_credit_a_lost_message(record):
    trace = record(graph="path:n=3", cut=["0,1@1:9", "2,1@1:9"], crash=["2@1"])
    why = trace.why(1)
    assert why.lost and not any(link.heard for link in why.chain)
    assert "Lost on the way" in "\n".join(tell_why(why, trace))
    assert "crashed in round 1" in next(tell_why(trace.why(2), trace))
