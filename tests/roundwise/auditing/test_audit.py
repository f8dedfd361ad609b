import enum
import functools
import json
import os
import random
import time

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from actors.errors import BandwidthExceeded, InputError, RoundwiseError
from roundwise import audit, catalogue, run
from roundwise.auditing import changes
from roundwise.graphs import load_topology
from roundwise.runs.plan import make_plan
from roundwise.workers import process
from tests.conformance import FITTING, WITH_ROUNDS

QUICK = {"nodes": 3, "orders": 1}


async def largest_nearby(node, radius=2):
    best = node.id
    for _ in range(radius):
        best = max([best, *(await node.broadcast(best)).values()])
    return best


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


@given(st.integers(0, 999), st.integers(0, 3), st.integers(0, 19))
def test_changes_keep_what_the_node_can_see_and_the_common_bounds(seed, radius, v):
    job = make_plan(largest_nearby, f"gnp:n=20,p=0.1,seed={seed}", ids="random").job
    graph = nx.Graph(job.topology.edges())
    graph.add_node(v)
    near = nx.single_source_shortest_path_length(graph, v, radius)
    seen = {job.ids[u] for u in near}

    def view(job, u):
        return [job.ids[w] if job.ids[w] in seen else None for w in job.topology.neighbours[u]]

    for change in changes.beyond(job, v, radius, random.Random(seed)):
        new = change.job
        assert new.bounds == job.bounds and new.topology.max_degree <= job.bounds.max_degree
        assert new.ids[change.focus] == job.ids[v]
        assert len(set(new.ids)) == new.topology.n and set(new.ids) <= set(job.ids)
        for u in near:
            assert view(new, list(new.ids).index(job.ids[u])) == view(job, u)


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


class TestHeldGraphs:
    COPIES = (
        (lambda G: G, lambda G, v: G[v]),
        (nx.freeze, lambda G, v: G[v]),
        (lambda G: G.adj, lambda adj, v: adj[v]),
        (nx.to_dict_of_lists, lambda rows, v: rows[v]),
        (lambda G: [set(G[v]) for v in G], lambda rows, v: rows[v]),
        (lambda G: list(G.edges), lambda E, v: [a + b - v for a, b in E if v in (a, b)]),
        (lambda G: set(G.edges), lambda E, v: [a + b - v for a, b in E if v in (a, b)]),
        (nx.to_numpy_array, lambda A, v: np.flatnonzero(A[v]).tolist()),
        (load_topology, lambda T, v: [T.labels[u] for u in T.neighbours[T.index[v]]]),
        (lambda G: nx.relabel_nodes(G, str), lambda G, v: map(int, G[str(v)])),
    )

    @pytest.mark.parametrize(("copy", "neighbours"), COPIES)
    def test_reading_neighbours_from_a_closure(self, copy, neighbours):
        held = copy(nx.cycle_graph(20))

        async def peek(node):
            return sorted(neighbours(held, node.id))

        witness = audit(peek, nx.cycle_graph(20), **QUICK).witness
        assert witness.test == "swap" and "copy of the graph" in witness.cause
        assert witness.found.round == 0 and len(witness.found.output) == 2

    def test_through_a_partial_or_a_parameter(self):
        G = nx.path_graph(20)

        async def size(node, graph):
            return graph.number_of_edges()

        assert audit(functools.partial(size, graph=G), G).witness.test == "cut"
        assert audit(size, G, params={"graph": G}).witness.test == "cut"
        assert G.number_of_edges() == 19

    def test_a_table_of_answers(self):
        G = nx.path_graph(20)
        members = set(nx.maximal_independent_set(G, seed=0))

        async def look_up(node):
            return node.id in members

        assert audit(look_up, G, problem="mis", **QUICK).witness.test == "table"
        assert "table of nodes" in audit(look_up, G, **QUICK).remarks[0]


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


CHEATS = """
import networkx as nx
G = nx.path_graph(30)
count = set()

def central():
    return nx.greedy_color(G, lambda G, _: sorted(G))

async def peek(node):
    return central()[node.id] == 0

async def census(node):
    print("counting")
    count.add(node.id)
    await node.next_round()
    return len(count)
"""


@pytest.mark.parametrize("name", ["peek", "census"])
def test_the_command_exits_1_with_a_witness(cli, tmp_path, name):
    (tmp_path / "cheats.py").write_text(CHEATS)
    done = cli("audit", f"{tmp_path}/cheats.py:{name}", "path:n=30")
    assert done.code == 1 and "not local" in done.out and "edges removed" in done.out
    done = cli("audit", f"{tmp_path}/cheats.py:{name}", "path:n=30", "--json")
    witness = json.loads(done.out)["witness"]
    assert done.code == 1 and witness["expected"] != witness["found"]


def test_the_command_passes_or_says_that_nothing_was_tested(cli):
    done = cli("audit", "luby", "cycle:n=60", "--nodes", 2, "--model", "congest")
    assert done.code == 0 and "passed" in done.out
    done = cli("audit", "leader", "cycle:n=6", "--nodes", 2)
    assert done.code == 0 and "nothing was tested" in done.out
    assert cli("audit", "lubby", "cycle:n=6").code == 2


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
