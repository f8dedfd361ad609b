import pytest
import trio

from actors.engines.actors import _WAKE
from roundwise import run, run_async


def test_each_node_keeps_a_task_of_its_own_across_groups(monkeypatch):
    async def task(node):
        first = trio.lowlevel.current_task()
        await node.broadcast(1)
        assert trio.lowlevel.current_task() is first
        return id(first)

    monkeypatch.setattr("actors.synchronizer.GROUP", 4)
    assert len(set(run(task, "cycle:n=10").outputs.values())) == 10


@pytest.mark.parametrize("round", [0, 2])
@pytest.mark.trio
async def test_a_run_can_be_cancelled_between_two_groups(round, monkeypatch):
    async def endless(node):
        while True:
            if (node.id, node.round) == (5, round):
                scope.cancel()
            await node.broadcast(1)

    monkeypatch.setattr("actors.synchronizer.GROUP", 4)
    with trio.CancelScope() as scope:
        await run_async(endless, "cycle:n=10")
    assert scope.cancelled_caught


@pytest.mark.trio
async def test_the_one_outcome_is_a_whole_one_that_serves_many_times():
    def plain():
        yield "started"

    async def asynchronous():
        yield "started"

    assert _WAKE.unwrap() is None and _WAKE.send(plain()) == "started"
    generator = asynchronous()
    assert await _WAKE.asend(generator) == "started"
    await generator.aclose()
