import itertools
from contextlib import closing

import pytest

from actors.actor import HALTED
from actors.models.asynchronous.queues import SteeredQueue
from actors.models.asynchronous.scheduler import DeliveryScheduler
from roundwise import InputError, explore
from roundwise.exploring.search import ScheduleSearch
from roundwise.runs.plan import make_plan


async def erratic(node):
    """What it sends, and when it halts, depends on the order in which it hears."""
    heard, rng, left = [], node.rng, 2
    patience = rng.randint(1, 4)
    node.decide(True)
    for _ in range(rng.randint(0, 2)):
        node.send(rng.randrange(node.degree), node.id)
    while len(heard) < patience:
        port, value = await node.receive()
        node.report(heard=(heard := [*heard, (port, value)]))
        if left and (port + value + len(heard)) % 3:
            left -= 1
            node.send((port + value) % node.degree, value + 1)


def by_brute_force(job):
    seen, todo = set(), [[]]
    while todo:
        prefix, post = todo.pop(), SteeredQueue(job.topology, 99)

        def choices(prefix=prefix, post=post):
            yield from prefix
            while links := [
                x for x in post.waiting if run.actors[post.receivers[x]].wait is not HALTED
            ]:
                todo.extend([*post.taken, link] for link in links[1:])
                yield links[0]

        post.choices = choices()
        with closing(DeliveryScheduler(job, post)) as run:
            seen.add(str(run.run().reports))
    return seen


@pytest.mark.parametrize(
    "seeds", [range(9), pytest.param(range(9, 120), marks=pytest.mark.slow)], ids=["few", "many"]
)
def test_each_order_that_nodes_can_tell_apart_is_tried_exactly_once(seeds):
    most = 0
    for seed in seeds:
        graph = ["cycle:n=3", "star:n=4", "path:n=3"][seed % 3]
        job, tried = make_plan(erratic, graph, model="asynchronous", seed=seed).job, []
        search = ScheduleSearch(
            job, lambda ended, tried=tried: tried.append(str(ended.reports)), 9999, 1
        )
        assert search.exhaustive and sorted(tried) == sorted(by_brute_force(job))
        most = max(most, len(tried))
    assert most > 3


def test_state_outside_the_behaviour_is_refused():
    counter = itertools.count()

    async def fickle(node):
        if node.id == 1:
            return [await node.receive() for _ in range(2 if next(counter) < 3 else 0)] and None
        if node.id == 0 or next(counter) < 3:
            node.send(0, True)

    async def flaky(node):
        return 1 // next(counter)

    with pytest.raises(InputError, match="keep no state outside"):
        explore(fickle, "path:n=3")
    counter = itertools.count()
    with pytest.raises(InputError, match="keep no state outside"):
        explore(flaky, "path:n=1")
