import gc
import weakref

import pytest

from actors.runtime import collector
from roundwise import run


def test_the_collector_is_left_as_it_was():
    async def threshold(node):
        return gc.get_threshold()

    before = gc.get_threshold()
    assert run(threshold, "path:n=1").outputs[0] == before
    assert gc.get_threshold() == before


class Cycle:
    def __init__(self):
        self.itself = self


def test_a_run_freezes_its_nodes_and_thaws_them():
    async def frozen(node):
        await node.next_round()
        return node.id or gc.get_freeze_count()

    assert run(frozen, "cycle:n=600").outputs[0] > 600
    assert gc.get_freeze_count() == 0


@pytest.mark.parametrize("held_for", [0, 1])
def test_a_behaviours_garbage_does_not_pile_up(held_for):
    async def litter(node):
        for _ in range(50):
            made = [Cycle() for _ in range(10)]
            alive.update(made)
            held = made if held_for else None
            del made
            await node.next_round()
        return len(alive), bool(held)

    alive = weakref.WeakSet()
    most, _ = run(litter, "cycle:n=500", engine="direct").outputs[0]
    assert most < 250_000 / (2 if held_for else 10)


def test_what_runs_have_thawed_is_collected_in_the_end(monkeypatch):
    monkeypatch.setattr(collector, "COLLECT_AFTER", 0)
    watched = weakref.ref(cycle := Cycle())
    run("luby", "cycle:n=600")
    del cycle
    gc.collect(1)
    assert watched(), "a young collection misses it"
    run("luby", "cycle:n=600")
    assert not watched()
