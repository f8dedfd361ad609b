from collections import defaultdict

import networkx as nx

from algorithms.decomposition.rozhon_ghaffari import Carving
from roundwise import load_graph, run
from roundwise.graphs import to_networkx
from tests.algorithms.support import atlas, clusters, color_count, go


def carved(graph, ids, b):
    """One colour of Rozhoň and Ghaffari's, centrally: the living nodes' labels after each phase."""
    label, depth = {v: ids[v] for v in graph}, dict.fromkeys(graph, 0)
    for i in range(b):
        before = len(label)
        while True:
            asking = defaultdict(list)
            for v in label:
                blue = [u for u in graph[v] if u in label and not label[u] >> i & 1]
                if label[v] >> i & 1 and blue:
                    name, below = min((label[u], depth[u]) for u in blue)
                    asking[name].append((v, below + 1))
            if not asking:
                break
            for name, applicants in asking.items():
                grows = 2 * b * len(applicants) > list(label.values()).count(name)
                for v, depth[v] in applicants:
                    label[v] = name
                    if not grows:
                        del label[v]
        assert all((label[u] - label[v]) % (2 << i) == 0 for u, v in graph.subgraph(label).edges)
        assert before - len(label) <= before / (2 * b)
    return label


def assert_is_the_central_carving(graph, **settings):
    result = run("rozhon-ghaffari", graph, engine="direct", **settings)
    assert result.status == "valid" and result.rounds <= result.budget
    ids, expected, color = result.ids_by_label, {}, 0
    owner, b = {id: v for v, id in ids.items()}, max(1, max(ids.values()).bit_length())
    while left := graph.nodes - expected.keys():
        color += 1
        label = carved(graph.subgraph(left), ids, b)
        assert 2 * len(label) >= len(left)
        expected |= {v: [owner[name], color] for v, name in label.items()}
    assert result.outputs == expected
    return result


def test_rozhon_ghaffari_is_its_definition():
    for graph in atlas()[1::5]:
        assert_is_the_central_carving(to_networkx(graph), ports="random")
    graph = load_graph("tree:n=200")
    result = assert_is_the_central_carving(graph)
    found = clusters(result)
    assert color_count(result) > 1
    assert any(root not in members for (root, _), members in found.items())
    assert any(not nx.is_connected(graph.subgraph(members)) for members in found.values())


def test_the_carving_schedule():
    plan = Carving.of(1000, 1000)
    assert (plan.b, plan.R, plan.h, plan.quality.colors) == (10, 142, 999, 10)
    assert 1.05**141 < 1000 < 1.05**142 and plan.rounds() == 1 + 10 * 10 * 142 * 2001
    # Polylogarithmic: squaring n multiplies the rounds by about 2⁷.
    small, large = (Carving.of(n, n).rounds() for n in (2**32, 2**64))
    assert 100 < large / small < 2**7


def test_nodes_that_outlast_the_colours_stay_undecided(one_carving_color):
    result = go("rozhon-ghaffari", "tree:n=200")
    assert result.status == "incomplete" and not result.violations
    assert 0 < len(result.undecided) <= 100
