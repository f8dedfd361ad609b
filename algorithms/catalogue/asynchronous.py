"""The algorithms of the asynchronous model."""

from functools import partial

import attrs

from algorithms.asynchronous.ghs import ghs
from algorithms.asynchronous.ring import async_lcr
from algorithms.asynchronous.waves import async_bfs, async_echo, async_flood
from algorithms.catalogue import inputs, shapes
from algorithms.catalogue.entry import Algorithm, Setup


def _starters(setup: Setup) -> Setup:
    """No message from the root reaches another component, so its least ID is told to start."""
    setup = inputs.root(setup)
    graph, ids = setup.graph, setup.ids
    parts = graph.components(range(graph.n))
    others = [part for part in parts if all(ids[v] != setup.params["root"] for v in part)]
    return attrs.evolve(setup, inputs={min(part, key=ids.__getitem__): True for part in others})


def _reachable(setup: Setup) -> Setup:
    remedy = "With no clock, a node out of reach would wait for ever. Use bfs, which counts rounds."
    return inputs.root(shapes.connected(setup, "async-bfs needs a connected graph", remedy))


ENTRIES = [
    Algorithm(
        "async-flood",
        async_flood,
        "spanning-tree",
        "asynchronous",
        "2m messages",
        "folklore",
        prepare=_starters,
        needs="id",
        deterministic=True,
    ),
    Algorithm(
        "async-echo",
        async_echo,
        "spanning-tree",
        "asynchronous",
        "2m messages",
        "Chang 1982; Segall 1983",
        prepare=_starters,
        needs="id",
        deterministic=True,
    ),
    Algorithm(
        "async-bfs",
        async_bfs,
        "bfs",
        "asynchronous",
        "O(nm) messages",
        "Bellman and Ford; Dijkstra and Scholten 1980",
        prepare=_reachable,
        needs="id",
        deterministic=True,
    ),
    Algorithm(
        "async-lcr",
        async_lcr,
        "elected",
        "asynchronous",
        "O(n²) messages",
        "Le Lann 1977; Chang and Roberts 1979",
        prepare=partial(shapes.one_way_ring, name="async-lcr"),
        needs="id orientation",
        deterministic=True,
    ),
    Algorithm(
        "ghs",
        ghs,
        "mst",
        "asynchronous",
        "5 n log n + 2m messages",
        "Gallager, Humblet and Spira 1983",
        needs="id weights",
        deterministic=True,
    ),
]
