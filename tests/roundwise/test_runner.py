import asyncio
import gc
import sys
import threading
from functools import partial
from itertools import groupby

import networkx as nx
import pytest
import trio

import roundwise
from roundwise import InputError, Notice, read_trace, run, run_async
from roundwise.files.outputs import write_result
from roundwise.graphs import load_topology


@pytest.mark.parametrize("algorithm", ["luby", "matching"])
def test_a_missing_value_is_a_node_with_a_notice(tmp_path, algorithm):
    missing = pytest.importorskip("pandas").NA
    graph = nx.Graph([(missing, "a"), ("a", "b"), (missing, "c")])
    with pytest.warns(Notice, match="<NA> holds a missing value"):
        result = run(algorithm, graph, trace=tmp_path / "run.jsonl")
    assert result.status == "valid" and set(result.outputs) == set(graph)
    assert read_trace(tmp_path / "run.jsonl").why(missing).node == "<NA>"
    write_result(result, load_topology(graph), tmp_path / "out.graphml")
    assert len(nx.read_graphml(tmp_path / "out.graphml")) == 4


async def for_ever(node):
    while True:
        await node.next_round()


def test_outputs_use_the_graphs_own_labels():
    assert run("matching", nx.Graph([("b", (1, 2))])).outputs == {"b": (1, 2), (1, 2): "b"}
    assert run("leader", nx.path_graph("xzy")).outputs == dict.fromkeys("xyz", "z")
    assert run("bfs", nx.path_graph("abc"), inputs={"c": True}).outputs == {"a": 2, "b": 1, "c": 0}


def test_a_multidigraph_is_made_simple_and_left_alone():
    graph = nx.MultiDiGraph([(0, 1), (1, 0), (0, 1), (2, 2)])
    with pytest.warns(Notice) as caught:
        result = run("luby", graph)
    assert (result.graph.nodes, result.graph["edges"], len(graph.edges)) == (3, 1, 4)
    assert caught[0].filename == __file__


every_engine = pytest.mark.parametrize("engine", ["actors", "direct", "delayed", "reference"])


@every_engine
@pytest.mark.trio
async def test_inside_trio_it_gives_what_run_gives(engine):
    with pytest.raises(InputError, match="run_async"):
        run("luby", "karate")
    with pytest.raises(roundwise.BandwidthExceeded):
        await run_async("luby", "karate", model="congest", bandwidth=1, engine=engine)
    result = await run_async("luby", "karate", seed=4, engine=engine)
    assert result.outputs == run("luby", "karate", seed=4, engine="direct").outputs


@every_engine
@pytest.mark.trio
async def test_a_cancelled_run_unwinds_every_node_and_ends_its_trace(engine, tmp_path):
    async def tidy(node):
        try:
            while True:
                await node.broadcast(1)
                began.set()
        finally:
            unwound.append(node.id)

    began, unwound, out = threading.Event(), [], sys.stdout
    settings = {"max_rounds": 10**12, "engine": engine, "trace": tmp_path / "run.jsonl"}
    async with trio.open_nursery() as nursery:
        nursery.start_soon(partial(run_async, tidy, "cycle:n=5", **settings))
        await trio.to_thread.run_sync(began.wait, 30)
        nursery.cancel_scope.cancel()
    assert sorted(unwound) == [0, 1, 2, 3, 4] and sys.stdout is out
    assert read_trace(settings["trace"]).status == "interrupted"


@pytest.mark.parametrize("first_ends_first", [True, False])
@pytest.mark.trio
async def test_runs_that_overlap_are_independent_and_leave_nothing_behind(first_ends_first):
    async def count(node, name, rounds):
        for _ in range(rounds):
            await node.broadcast(node.rng.randrange(9))
            order.append(name)
        return node.rng.random()

    async def go(name, rounds):
        results[name] = await run_async(count, "cycle:n=600", params=call(name, rounds))

    def call(name, rounds):
        return {"name": name, "rounds": rounds}

    def process():
        return gc.get_threshold(), gc.isenabled(), list(gc.callbacks), sys.stdout, sys.stderr

    before, order, results = process(), [], {}
    rounds = {"a": 3, "b": 9} if first_ends_first else {"a": 9, "b": 3}
    async with trio.open_nursery() as nursery:
        nursery.start_soon(go, "a", rounds["a"])
        await trio.lowlevel.checkpoint()
        nursery.start_soon(go, "b", rounds["b"])
    assert len(list(groupby(order))) > 4, "they took turns"
    assert order[-1] == ("b" if first_ends_first else "a")
    assert process() == before and gc.get_freeze_count() == 0
    for name, result in results.items():
        assert result == run(count, "cycle:n=600", params=call(name, rounds[name]), engine="direct")


@pytest.mark.trio
async def test_cancelling_one_run_leaves_another_alone():
    async def endless():
        with scope:
            await run_async(for_ever, "cycle:n=5", max_rounds=10**12)

    scope = trio.CancelScope()
    async with trio.open_nursery() as nursery:
        nursery.start_soon(endless)
        await run_async("luby", "karate")
        scope.cancel()
        result = await run_async("luby", "karate")
    assert scope.cancelled_caught and result == run("luby", "karate", engine="direct")


def test_it_runs_from_asyncio():
    async def main():
        return run("luby", "karate"), await asyncio.to_thread(run, "luby", "karate")

    inline, threaded = asyncio.run(main())
    assert inline == threaded
    assert inline.status == "valid"


async def needs_k(node, k):
    return k


@pytest.mark.parametrize(
    ("algorithm", "settings", "said"),
    [
        ("lubby", {}, "Did you mean 'luby'"),
        ("mis", {"params": {"phase1_step": 1}}, "Did you mean 'phase1_steps'"),
        ("mis", {"params": {"phase2": "gahter"}}, "Did you mean 'gather'"),
        ("mis", {"params": {"c": 0}}, "above 0"),
        ("mis", {"params": {"c": float("nan")}}, "a number"),
        ("mis", {"params": {"phase1_steps": 1.5}}, "an integer"),
        ("mis", {"params": {"strict": "no"}}, "true or false"),
        ("mis", {"params": ["c"]}, "must be a dict"),
        ("mis", {"model": "conjest"}, "Did you mean 'congest'"),
        ("mis", {"bandwidth": 9}, "--model congest"),
        ("mis", {"bandwidth": 0, "model": "congest"}, "at least 1"),
        ("mis", {"engine": "dirct"}, "Did you mean 'direct'"),
        ("mis", {"ids": "shuffled"}, "sorted, random"),
        ("mis", {"seed": "x"}, "an integer"),
        ("mis", {"max_rounds": -1}, "at least 0"),
        ("mis", {"problem": "miss"}, "Did you mean 'mis'"),
        ("mis", {"problem": "ruling-set:beta=x"}, "whole number"),
        ("coloring", {"inputs": {99: [1]}}, "no such node"),
        ("coloring", {"inputs": {0: ["red"]}}, "integers from 1"),
        ("bfs", {"params": {"root": 99}}, "No node has the ID 99"),
        (needs_k, {}, "needs the parameter k"),
        (lambda node: True, {}, "async def"),
        (5, {}, "not a behaviour"),
    ],
)
def test_a_bad_call_is_explained(algorithm, settings, said):
    with pytest.raises(InputError, match=said):
        run(algorithm, "path:n=3", **settings)


def test_a_lambda_or_a_partial_may_wrap_a_behaviour():
    assert run(lambda node: needs_k(node, 3), "path:n=1").outputs == {0: 3}
    assert run(partial(needs_k, k=4), "path:n=1").outputs == {0: 4}


def test_labels_that_print_alike_stay_apart_in_json():
    assert run("luby", nx.Graph([(1, "1")])).to_json()["outputs"].keys() == {"1", "'1'"}
