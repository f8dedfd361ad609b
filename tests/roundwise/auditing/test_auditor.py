import enum
import functools
import os
import random
import time

import networkx as nx
import numpy as np
import pytest

from actors.errors import BandwidthExceeded, InputError, RoundwiseError
from roundwise import audit, catalogue, run
from roundwise.workers import process
from tests.conformance import FITTING, WITH_ROUNDS
from tests.roundwise.auditing.support import CHEATS, QUICK, largest_nearby


def test_an_honest_behaviour_passes_each_kind_of_test():
    report = audit(largest_nearby, "grid:rows=6,cols=6", ids="random", **QUICK)
    assert (report.status, report.witness, report.remarks) == ("passed", None, [])
    assert [(s.radius, s.tests) for s in report.samples] == [
        (2, ["cut", "swap", "rewire", "replay"])
    ] * 3


def test_it_says_when_the_radius_covers_the_graph():
    report = audit(largest_nearby, "path:n=5", params={"radius": 4}, **QUICK)
    assert report.ok and report.status == "untested"
    assert all(sample.covered for sample in report.samples)
    assert "covered the whole graph" in report.remarks[0]


class TestSharedState:
    def greedy(self):
        joined = set()

        async def greedy(node):
            ids = await node.broadcast(node.id)
            if joined.isdisjoint(ids.values()):
                joined.add(node.id)
            return node.id in joined

        return greedy, joined

    def test_a_race_shows_under_another_order(self):
        greedy, joined = self.greedy()
        witness = audit(greedy, "path:n=10").witness
        assert (witness.test, witness.node) == ("order", 0)
        assert (witness.expected.output, witness.found.output) == (True, False)
        assert joined == set(), "the caller's process is left as it was"

    def test_a_set_that_an_earlier_run_has_filled(self):
        greedy, _ = self.greedy()
        assert run(greedy, "cycle:n=31", problem="mis").ok
        assert audit(greedy, "cycle:n=31", **QUICK).witness.test == "leftovers"

    def test_a_census_shows_on_a_changed_graph(self):
        seen = set()

        async def census(node):
            seen.add(node.id)
            await node.next_round()
            return len(seen)

        witness = audit(census, "path:n=30").witness
        assert witness.test == "cut" and witness.removed_edges
        assert witness.expected.output == 30 > witness.found.output

    def test_a_board_between_neighbours_shows_even_where_the_radius_covers_all(self):
        board = {}

        async def pin_up(node):
            board[node.id] = node.rng.random()
            ids = await node.broadcast(node.id)
            return all(board[node.id] > board[id] for id in ids.values())

        assert audit(pin_up, "complete:n=4").witness.test == "replay"


@pytest.mark.parametrize(
    ("draw", "test"),
    [
        (lambda: random.random(), "random"),
        (lambda: random.random() < 0.1, "random"),
        (lambda: np.random.random(), "random"),
        (lambda: random.Random().random(), "repeat"),
        (time.perf_counter_ns, "repeat"),
    ],
)
def test_randomness_from_elsewhere(draw, test):
    np.random.default_rng()

    async def gamble(node):
        return draw()

    assert audit(gamble, "path:n=3").witness.test == test


class TestNoFalseAccusation:
    @pytest.mark.parametrize("fail", [lambda node: 1 / 0, lambda node: node.channels[99]])
    def test_far_nodes_may_fail_on_the_changed_graph(self, fail):
        async def needs_a_cycle(node):
            if node.degree != 2:
                fail(node)
            return await largest_nearby(node)

        report = audit(needs_a_cycle, "cycle:n=20", **QUICK)
        assert report.status == "passed" and "cut" in report.samples[0].tests

    def test_far_nodes_may_hang(self):
        async def needs_a_cycle(node):
            while node.degree != 2:
                pass
            return await largest_nearby(node)

        report = audit(needs_a_cycle, "cycle:n=20", nodes=1, time_limit=0.2)
        assert report.status == "passed" and "given up" in report.remarks[0]

    def test_constants_caches_own_attributes_sets_and_odd_outputs(self):
        G = nx.path_graph(20)
        nx.set_node_attributes(G, {v: 7 * v for v in G}, "weight")
        primes, square = [2, 3, 5, 7], functools.cache(lambda x: x * x)

        async def honest(node):
            mine = {node.id + 8 * k for k in range(40)}
            mine -= set(sorted(mine)[::3])
            heard = await node.broadcast(mine)
            own = G.nodes[node.id]["weight"], G.degree[node.id], node.input
            return own, square(primes[1]), [list(s) for s in heard.values()], object(), float("nan")

        inputs = nx.to_dict_of_lists(G)
        assert audit(honest, G, inputs=inputs, **QUICK).status == "passed"

    def test_an_answer_that_is_merely_lucky(self):
        async def even(node):
            return node.id % 2 == 0

        assert audit(even, "path:n=9", problem="mis", **QUICK).ok

    def test_mail_that_cannot_be_pickled_is_not_replayed(self):
        Word = enum.Enum("Word", "HELLO")

        async def greet(node):
            return len(await node.broadcast(Word.HELLO))

        report = audit(greet, "path:n=9", **QUICK)
        assert report.status == "passed" and "not replayed" in report.remarks[0]


def test_a_run_that_fails_raises_as_run_does():
    with pytest.raises(BandwidthExceeded, match="edge 0 -> 1") as caught:
        audit("luby", "path:n=3", model="congest", bandwidth=2)
    assert caught.value.node == 0

    async def leave(node):
        os._exit(3)

    with pytest.raises(RoundwiseError, match="exit code 3"):
        audit(leave, "path:n=3")


@pytest.mark.parametrize("bad", [{"nodes": 0}, {"orders": 1.5}, {"time_limit": -1}])
def test_bad_calls(bad):
    with pytest.raises(InputError):
        audit("luby", "path:n=3", **bad)


@pytest.mark.slow
def test_without_fork(monkeypatch, tmp_path):
    monkeypatch.setattr(process, "START_METHOD", "spawn")
    (tmp_path / "cheats.py").write_text(CHEATS)
    assert audit("luby", "cycle:n=30", nodes=1, orders=1).status == "passed"
    assert not audit(f"{tmp_path}/cheats.py:peek", "path:n=30", **QUICK).ok


# Their fixed schedules outlast any path that a test can afford, so only another component is far.
SLOW_SCHEDULES = {"leader", "decomposition", "decomposition-mis", "decomposition-coloring", "hkp"}
SLOW_SCHEDULES |= {"echo-leader", "apsp", "bellman-ford", "boruvka", "rozhon-ghaffari"}
# These take one component only, and hear from all of it. Nothing is far.
GLOBAL = ["echo", "lcr", "hirschberg-sinclair", "floodset"]


@pytest.mark.slow
@pytest.mark.parametrize("name", GLOBAL)
def test_a_global_algorithm_has_no_side_door(name):
    found = audit(name, FITTING[name], ids="random", **QUICK)
    assert found.witness is None
    assert all("replay" in sample.tests for sample in found.samples)


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in WITH_ROUNDS if name not in GLOBAL])
def test_every_bundled_algorithm_is_local(name):
    entry = catalogue()[name]
    two_paths = nx.disjoint_union(nx.path_graph(40), nx.path_graph(40))
    long = audit(name, two_paths if name in SLOW_SCHEDULES else "path:n=1000", **QUICK)
    assert (long.witness, long.status) == (None, "passed")
    assert all("replay" in sample.tests for sample in long.samples)

    params = {"phase1_steps": 0} if "phase1_steps" in entry.parameters else {}
    try:
        dense = audit(name, "ba:n=40,m=3", ids="random", seed=1, params=params, **QUICK)
    except InputError:  # It takes only trees, or graphs of high girth.
        dense = audit(name, "tree:n=40", ids="random", seed=1, params=params, **QUICK)
    assert dense.witness is None
    assert all("replay" in sample.tests for sample in dense.samples)
