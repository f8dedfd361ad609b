import random
import weakref

import pytest

from actors.runtime.random_streams import CountedStream, PlainStream
from roundwise import run


def test_randomness_depends_on_seed_and_id_alone():
    async def draw(node):
        assert isinstance(node.rng, random.Random)
        return node.rng.random()

    on_path = run(draw, "path:n=5", seed=1).outputs
    assert len(set(on_path.values())) == 5
    assert on_path.items() <= run(draw, "star:n=9", seed=1).outputs.items()
    for seed in (0, -1, 2):
        assert set(on_path.values()).isdisjoint(run(draw, "path:n=5", seed=seed).outputs.values())


@pytest.mark.parametrize(
    "first_use",
    [
        lambda rng: None,
        lambda rng: (rng.random(), rng.getrandbits(70), rng.getrandbits(0), rng.choice("abc")),
        lambda rng: rng.gauss(),
        lambda rng: rng.seed(5),
        lambda rng: rng.setstate(random.Random(6).getstate()),
        lambda rng: rng.randbytes(9999),
    ],
)
@pytest.mark.parametrize("holds_on", [False, True])
def test_suspending_a_stream_changes_no_draw(first_use, holds_on, monkeypatch):
    async def behaviour(node):
        first_use(node.rng)
        held = node.rng if holds_on else None
        await node.next_round()
        return (held or node.rng).gauss(), node.rng.random()

    expected = run(behaviour, "path:n=2").outputs
    monkeypatch.setattr("actors.runtime.random_streams.SUSPEND_FROM", 1)
    assert run(behaviour, "path:n=2").outputs == expected


def test_on_a_large_graph_streams_are_suspended(monkeypatch):
    async def behaviour(node):
        stream = weakref.ref(node.rng)
        await node.next_round()
        return stream() is None

    assert run(behaviour, "path:n=1").outputs == {0: False}
    monkeypatch.setattr("actors.runtime.random_streams.SUSPEND_FROM", 1)
    assert run(behaviour, "path:n=1").outputs == {0: True}


def test_streams_that_are_used_again_and_again_are_kept(monkeypatch):
    async def behaviour(node):
        uses = []
        for _ in range(4):
            stream, drawn = weakref.ref(node.rng), node.rng.random()
            await node.next_round()
            uses.append((drawn, stream() is not None))
        return uses

    draws = [drawn for drawn, _ in run(behaviour, "path:n=1").outputs[0]]
    monkeypatch.setattr("actors.runtime.random_streams.SUSPEND_FROM", 1)
    kept = [False, False, True, True]
    assert run(behaviour, "path:n=1").outputs[0] == list(zip(draws, kept, strict=True))


@pytest.mark.parametrize("kind", [PlainStream, CountedStream])
def test_streams_draw_as_pythons_own(kind):
    def draws(rng):
        first = [rng.random(), rng.choice(range(9)), rng.getrandbits(70), rng.gauss(), rng.gauss()]
        rng.seed("again")
        return first, rng.sample(range(99), 5)

    assert draws(kind(2**255 + 7)) == draws(random.Random(2**255 + 7))


def test_only_the_first_streams_of_a_run_are_kept(monkeypatch):
    async def kept(node):
        stream = weakref.ref(node.rng)
        await node.next_round()
        return stream() is not None

    monkeypatch.setattr("actors.runtime.random_streams.KEPT", 2)
    assert list(run(kept, "path:n=4", engine="direct").outputs.values()) == [
        True,
        True,
        False,
        False,
    ]
