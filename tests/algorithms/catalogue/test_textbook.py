"""The standard units of a course: each in its weakest model, and within its bound."""

import math
from itertools import product

import networkx as nx
import pytest

from algorithms.catalogue import textbook
from roundwise import BandwidthExceeded, BehaviourError, Notice, run
from roundwise.graphs import load_topology
from tests.algorithms.support import atlas, fits, random_graphs, tied, weakest

NAMES = [entry.name for entry in textbook.ENTRIES]


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("step", [7, pytest.param(1, marks=pytest.mark.slow)])
def test_valid_in_the_weakest_model(name, step):
    graphs = [graph for graph in atlas() if fits(name, graph)]
    graphs = graphs[:: step if len(graphs) > 20 else 1]
    graphs += map(load_topology, random_graphs(name)[: 2 if step == 1 else 1])
    for seed, graph in enumerate(graphs):
        weakest(name, graph, seed, **tied(name, graph, seed))


@pytest.mark.slow
@pytest.mark.parametrize("name", NAMES)
def test_valid_on_seeded_random_graphs(name):
    kinds = ["gnp:n={n},p=0.15,seed={n}", "tree:n={n},seed={n}", "regular:n={n},d=3,seed={n}"]
    kinds += ["cycle:n={odd}", "cycle:n={n}", "complete:n={n}"]
    for kind, n in product(kinds, range(8, 34, 2)):
        if fits(name, graph := load_topology(kind.format(n=n, odd=n + 1))):
            weakest(name, graph, n, **tied(name, graph, n) if n % 4 else {})


@pytest.mark.parametrize("name", ["boruvka", "bellman-ford"])
def test_the_default_bandwidth_has_room_for_a_float_weight(name):
    settings = {"weights": {(0, 1): 0.25, (1, 2): 0.5, (2, 3): 0.25}, "ids": "sorted"}
    assert weakest(name, "path:n=4", **settings).bandwidth == 64 + 71
    with pytest.raises(BandwidthExceeded, match="It sends weights"):
        weakest(name, "path:n=4", bandwidth=70, **settings)
    assert weakest(name, "path:n=2", ids="sorted", weights={(0, 1): 2.0}).bandwidth == 64


@pytest.mark.parametrize(
    ("file", "read"),
    [
        ("LesMiserables.gexf", nx.read_gexf),
        pytest.param("USAir97.net", nx.read_pajek, marks=pytest.mark.slow),
    ],
)
def test_agreement_with_networkx_on_real_weights(file, read, shared):
    path = shared / "graphs" / file
    graph = nx.Graph(read(path))
    assert len({weight for *_, weight in graph.edges(data="weight")}) > 10
    tree = nx.Graph(weakest("boruvka", path, ids="sorted").outputs)
    assert nx.is_tree(tree) and len(tree) == len(graph)
    least = nx.minimum_spanning_tree(graph).size("weight")
    assert graph.edge_subgraph(tree.edges).size("weight") == pytest.approx(least)
    result = weakest("bellman-ford", path, ids="sorted")
    root = min(graph, key=result.ids_by_label.get)
    assert result.outputs == pytest.approx(nx.single_source_dijkstra_path_length(graph, root))


@pytest.mark.parametrize("n", [32, 512])
def test_logarithmic_rounds(n):
    graph = load_topology(f"regular:n={n},d=3")
    assert weakest("sinkless-orientation", graph).rounds == 3 * math.log2(n) + 2
    assert weakest("edge-coloring", graph).rounds <= 6 * math.log2(n)


def test_all_pairs_on_a_large_graph_is_announced():
    with pytest.warns(Notice, match="million IDs"):
        run("apsp", "star:n=2000", max_rounds=0, engine="direct")


def test_an_error_under_faults_points_to_them():
    with pytest.raises(BehaviourError, match="This run has faults"):
        run("edge-coloring", "cycle:n=3", cut=[(0, 1, 1, 1)])
