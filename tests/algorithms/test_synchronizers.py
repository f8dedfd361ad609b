"""The synchronizers."""

import pytest

from roundwise import UNDECIDED, Deadlock, explore
from tests.algorithms.support import DELAYS, go
from tests.conformance import CASES, GRAPH, WITH_ROUNDS

both = pytest.mark.parametrize("synchronizer", ["alpha", "beta"])
NAPS = [1, 1, 2, 5, 7, 8, 15, 40, 10**9]


@both
def test_luby_gives_the_outputs_of_the_plain_run(synchronizer):
    for seed in range(9):
        plain = go("luby", GRAPH, seed=seed)
        over = go("luby", GRAPH, seed=seed, synchronizer=synchronizer, delay=DELAYS[seed % 3])
        assert over.outputs == plain.outputs and over.status == "valid"
        own = {phase.name: phase.messages for phase in over.phases}
        assert own["main"] == plain.messages < own["synchronizer"]


async def motley(node):
    """Sends, naps, halts or relays for ever, by chance, and reports all that it hears."""
    heard, rng = [], node.rng
    for _ in range(rng.randrange(6)):
        for channel in node.channels:
            if rng.random() < 0.4:
                channel.send([node.id, node.round])
        heard.append((list((await node.listen(node.round + rng.choice(NAPS))).items()), node.round))
    node.report(heard=heard)
    if rng.random() < 0.5:
        for channel in node.channels:
            channel.send("last words")
        return rng.choice([UNDECIDED, node.round])
    node.decide(node.round)
    for _ in range(3):
        for channel in node.channels:
            channel.send("relayed")
        heard.append((list((await node.listen()).items()), node.round))
        node.report(heard=heard)
    while True:
        await node.listen()


@both
def test_naps_early_halts_and_relays_run_unchanged(synchronizer):
    for seed in range(25):
        graph, given = f"gnp:n=7,p=0.35,seed={seed}", {"seed": seed, "ports": "random"}
        plain = go(motley, graph, **given)
        over = go(motley, graph, synchronizer=synchronizer, delay="exponential:1", **given)
        assert not over.cut_short
        assert (over.outputs, over.reports) == (plain.outputs, plain.reports)
        assert over.undecided == plain.undecided


@both
def test_a_deadlock_stays_one_and_names_the_line(synchronizer):
    async def waits(node):
        await node.broadcast(1)
        await node.listen()

    with pytest.raises(Deadlock, match=r"await node.listen\(\)"):
        go(waits, "path:n=3", synchronizer=synchronizer)


def test_silent_rounds_are_skipped_unless_alpha_lacks_n():
    async def nap(node, until):
        await node.listen(until)
        return node.round

    assert go(nap, "cycle:n=5", synchronizer="beta", params={"until": 10**12}).messages < 60
    assert go(nap, "cycle:n=5", synchronizer="alpha", params={"until": 10**12}).messages <= 70
    blind = {"synchronizer": "alpha", "bounds": {"n": None}, "ids": "none"}
    assert 200 < go(nap, "cycle:n=5", params={"until": 20}, **blind).messages <= 210
    assert go(nap, "path:n=1", synchronizer="alpha", params={"until": 10**12}).ok


@both
def test_no_schedule_fools_a_synchronizer(synchronizer):
    found = explore("bfs", "path:n=3", synchronizer=synchronizer, limit=300, samples=20)
    assert found.ok and found.schedules > 1


@pytest.mark.slow
@both
@pytest.mark.parametrize(
    "case",
    [c for c in CASES if c.name in WITH_ROUNDS],
    ids=lambda case: case.name,
)
def test_the_catalogue_runs_over_them(case, synchronizer):
    plain = case.run("direct")
    over = case.run("direct", synchronizer=synchronizer)
    assert (over.status, over.outputs) == (plain.status, plain.outputs)
