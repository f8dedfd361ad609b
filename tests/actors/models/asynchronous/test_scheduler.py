import pytest
import trio

from roundwise import (
    UNDECIDED,
    Deadlock,
    run_async,
)
from tests.actors.support import counting, first_heard, go, ping_pong


def test_one_seed_gives_one_run_on_both_engines_and_in_trio():
    def outputs(seed, engine="direct"):
        return go(first_heard, "complete:n=9", seed=seed, engine=engine).to_json()

    async def inside():
        return await run_async(first_heard, "complete:n=9", seed=1, model="asynchronous")

    assert outputs(1) == outputs(1, "actors") == trio.run(inside).to_json()
    assert len({str(outputs(seed)["outputs"]) for seed in range(9)}) > 1


def test_an_endless_run_can_be_cancelled():
    async def main():
        with trio.move_on_after(0.01) as scope:
            await run_async(ping_pong, "path:n=2", model="asynchronous", max_messages=10**12)
        return scope.cancelled_caught

    assert trio.run(main)


async def spray(node):
    while True:
        node.send(0, 1)


@pytest.mark.parametrize("behaviour", [ping_pong, spray])
def test_the_limit_ends_an_endless_run(behaviour):
    result = go(behaviour, max_messages=99)
    assert (result.status, result.cut_short, result.messages) == ("incomplete", True, 99)


def test_a_run_may_use_up_its_limit():
    assert go(counting, max_messages=100).ok and go(counting, max_messages=99).cut_short


def test_only_the_undecided_are_a_deadlock():
    async def waits(node, decides):
        if decides:
            node.decide(1)
        await node.receive()

    async def gives_up(node):
        return UNDECIDED

    assert go(waits, params={"decides": True}).ok
    assert go(gives_up).status == "incomplete"
    with pytest.raises(Deadlock, match=r"(?s)From the start, .*await node.receive\(\)"):
        go(waits, params={"decides": False})


def test_faults_count_in_chains():
    async def hear(node):
        node.decide(0)
        for i in range(200):
            node.send(0, i)
        heard = 0
        while True:
            await node.receive()
            node.report(heard=(heard := heard + 1))

    lossy = go(hear, drop=0.25)
    assert 70 < lossy.dropped < 130 and lossy.messages == 400
    assert sum(lossy.reports["heard"].values()) == 400 - lossy.dropped
    assert go(hear, drop="0.9@2:9").dropped == 0
    cut = go(first_heard, "cycle:n=3", cut=["0,2@1"], delay=1)
    assert (cut.outputs[2], cut.dropped) == (2, 1)
    for when, sent in (1, 3), (2, 3):
        crashed = go(first_heard, "cycle:n=3", crash={1: when}, delay=1)
        assert (crashed.crashed, crashed.messages, crashed.ok) == ([1], sent, True)
    assert go(first_heard, "cycle:n=3", crash={1: 99}).crashed == []
    assert go(first_heard, cut=["0,1@1"], crash={1: 99}).crashed == [1]
    with pytest.raises(Deadlock):
        go(first_heard, "path:n=3", crash={1: 1})
