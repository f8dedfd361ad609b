import math
import random

import networkx as nx

from algorithms.asynchronous import ghs
from tests.algorithms.support import DELAYS, go


def weighted(seed, ties):
    rng = random.Random(seed)
    graph = nx.gnp_random_graph(rng.randint(2, 24), rng.choice([0.15, 0.3, 0.9]), seed=seed)
    weights = rng.sample(range(10_000), len(graph.edges))
    for edge, weight in zip(graph.edges, weights, strict=True):
        graph.edges[edge]["weight"] = weight % 3 if ties else weight
    return graph


def test_ghs_gives_the_tree_of_networkx_within_its_bound():
    for seed in range(200):
        graph = weighted(seed // 4, ties=False)
        result = go("ghs", graph, seed=seed, delay=DELAYS[seed % 3], ids="random", ports="random")
        tree = nx.minimum_spanning_tree(graph)
        assert {v: set(near) for v, near in result.outputs.items()} == {v: {*tree[v]} for v in tree}
        n, m = len(graph), len(graph.edges)
        assert result.messages <= 5 * n * math.log2(n) + 2 * m


def test_ghs_breaks_ties_and_makes_each_kind_of_message_wait(monkeypatch):
    waited, respond = set(), ghs.FragmentMember.respond

    def watched(self, port, message):
        if not (answered := respond(self, port, message)):
            waited.add(type(message))
        return answered

    monkeypatch.setattr(ghs.FragmentMember, "respond", watched)
    for seed in range(40):
        settings = {"seed": seed, "delay": "exponential:1", "ids": "random", "ports": "random"}
        assert go("ghs", weighted(seed, ties=True), **settings).status == "valid"
    assert waited == {ghs.Connect, ghs.Test, ghs.Report}


def test_a_node_is_absorbed_after_its_host_has_reported(monkeypatch):
    told_to_find, initiate = set(), ghs.FragmentMember.initiate

    def watched(self, port, message):
        if self.node.id == 4:
            told_to_find.add(message.find)
        initiate(self, port, message)

    monkeypatch.setattr(ghs.FragmentMember, "initiate", watched)
    graph = nx.Graph()
    graph.add_weighted_edges_from([(0, 1, 1), (2, 3, 2), (1, 2, 3), (1, 4, 9)])
    for slow in range(1, 10):
        assert go("ghs", graph, delay={(1, 4): slow}).status == "valid"
    assert told_to_find == {True, False}
