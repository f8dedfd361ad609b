"""The checkers beside brute force and networkx, on the atlas with shuffled ports and IDs."""

import math
import subprocess
import sys
from itertools import combinations, product
from random import Random

import networkx as nx
import pytest

from actors import UNDECIDED
from actors.topology import Topology
from algorithms.checkers import CHECKERS, Answer, Problem
from roundwise.graphs import load_topology
from tests.algorithms.support import seven_node_atlas, subsets

JUNK = [None, "ab", -1, 99, 1.5, math.nan, [[0]], [None], {"a": []}, {1.5}, (0, 0, 0), object()]


class Case:
    """A graph with tied float weights, of which `graph` is what a crash or none has left."""

    def __init__(self, whole, rng, crash):
        self.rng, self.whole, n = rng, whole.copy(), len(whole)
        for edge in self.whole.edges:
            self.whole.edges[edge]["weight"] = rng.choice([0.1, 0.2, 0.3, 1])
        self.rows = [tuple(rng.sample(list(whole[v]), len(whole[v]))) for v in range(n)]
        weights = [
            tuple(self.whole[v][u]["weight"] for u in row) for v, row in enumerate(self.rows)
        ]
        self.topology = Topology(range(n), self.rows, weights=weights)
        self.ids, self.inputs = rng.sample(range(50), n), {v: rng.randrange(3) for v in range(n)}
        self.crashed = {self.ids.index(max(self.ids))} if crash and n > 1 else set()
        self.graph = self.whole.copy()
        self.graph.remove_nodes_from(self.crashed)

    def accepts(self, problem, outputs):
        outputs = [outputs.get(v, UNDECIDED) for v in self.whole]
        answer = Answer(self.topology, self.ids, outputs, self.inputs).without(self.crashed)
        return not Problem.parse(problem).check(answer)

    def ports(self, arcs):
        return {v: [self.rows[v].index(b) for a, b in arcs if a == v] for v in self.graph}

    def some(self, things, chance=None):
        chance = chance or self.rng.uniform(0.3, 1)
        return [thing for thing in things if self.rng.random() < chance]


def port_matching(case):
    chosen = case.some(nx.maximal_matching(case.graph), 0.8) + case.some(case.graph.edges, 0.1)
    partner = {a: b for u, v in chosen for a, b in ((u, v), (v, u))}
    right = all(partner[u] == v for v, u in partner.items()) and nx.is_maximal_matching(
        case.graph, {(v, u) for v, u in partner.items() if v < u}
    )
    outputs = {v: case.rows[v].index(partner[v]) if v in partner else None for v in case.graph}
    return "port-matching", outputs, right


def covering(case, name, covers):
    members, ratio = set(case.some(case.graph)), case.rng.choice([1, 1.5, 2])
    least = len(next(filter(covers, subsets(case.graph))))
    right = covers(members) and len(members) <= ratio * least
    return f"{name}:ratio={ratio}", {v: v in members for v in case.graph}, right


def vertex_cover(case):
    return covering(case, "vertex-cover", lambda s: all(s & {*e} for e in case.graph.edges))


def dominating_set(case):
    return covering(case, "dominating-set", lambda s: nx.is_dominating_set(case.graph, s))


def near_a_tree(case):
    """A subgraph, its outputs, and whether it is a spanning forest."""
    tree = nx.minimum_spanning_tree(case.graph, case.rng.choice(["weight", "none"]))
    tree.add_edges_from(case.some(case.graph.edges(data=True), 0.15))
    tree.remove_edges_from(case.some(tree.edges, 0.1))
    parts = nx.number_connected_components(case.graph)
    right = nx.is_forest(tree) and nx.number_connected_components(tree) == parts
    return tree, case.ports(tree.to_directed().edges), right


def spanning_tree(case):
    return "spanning-tree", *near_a_tree(case)[1:]


def mst(case):
    tree, outputs, right = near_a_tree(case)
    least = nx.minimum_spanning_tree(case.graph).size("weight")
    return "mst", outputs, right and math.isclose(tree.size("weight"), least)


def spanner(case):
    (part, outputs, _), stretch = near_a_tree(case), case.rng.choice([1, 1.5, 3])
    before, after = nx.floyd_warshall(case.graph), nx.floyd_warshall(part)
    right = all(after[v][u] <= stretch * before[v][u] + 1e-9 for v in part for u in part)
    return f"spanner:stretch={stretch}", outputs, right


def sinkless_orientation(case):
    edges = case.graph.edges
    arcs = {e[:: case.rng.choice([1, -1])] for e in edges} ^ set(case.some(edges, 0.05))
    right = all(((v, u) in arcs) != ((u, v) in arcs) for v, u in edges) and all(
        degree < 3 or any(tail == v for tail, _ in arcs) for v, degree in case.graph.degree
    )
    return "sinkless-orientation", case.ports(arcs), right


def edge_coloring(case):
    most = 2 * case.topology.max_degree - 1
    greedy = nx.greedy_color(nx.line_graph(case.graph))
    color = {arc: c + 1 for edge, c in greedy.items() for arc in (edge, edge[::-1])}
    for edge in case.some(greedy, 0.2):
        color[edge] = color[edge[:: case.rng.choice([1, -1, -1])]] = case.rng.randint(0, most + 1)
    right = all(1 <= c <= most and color[u, v] == c for (v, u), c in color.items()) and all(
        color[a] != color[b] for a, b in combinations(color, 2) if a[0] == b[0]
    )
    outputs = {v: [color.get((v, u)) for u in case.rows[v]] for v in case.graph}
    return "edge-coloring", outputs, right


def shortest_paths(case):
    root = case.ids.index(min(case.ids))
    distance = nx.single_source_bellman_ford_path_length(case.graph, root)
    outputs = {v: round(distance[v], 6) if v in distance else None for v in case.graph}
    wrong = {v: case.rng.choice([-1, 0.15, math.nan, math.inf]) for v in case.some(outputs, 0.1)}
    return "shortest-paths", outputs | wrong, not wrong


def apsp(case):
    hops = dict(nx.all_pairs_shortest_path_length(case.graph))
    outputs = {v: {case.ids[u]: d for u, d in hops[v].items()} for v in case.graph}
    wrong = case.some(outputs, 0.1)
    for v in wrong:
        id = case.rng.choice(case.ids)
        outputs[v][id] = outputs[v].get(id, 0) + 1
    return "apsp", outputs, not wrong


def elected(case):
    members = set(case.some(case.graph, 0.3))
    right = all(len(members & part) == 1 for part in nx.connected_components(case.graph))
    return "elected", {v: v in members for v in case.graph}, right


def consensus(case):
    outputs = dict.fromkeys(case.graph, 1) | dict.fromkeys(case.some(case.graph, 0.1), 2)
    right = all(
        any(all(outputs[v] == case.inputs[u] for v in part - case.crashed) for u in part)
        for part in nx.connected_components(case.whole)
    )
    return "consensus", outputs, right


ORACLES = [
    *(port_matching, vertex_cover, dominating_set, spanning_tree, mst, spanner),
    *(sinkless_orientation, edge_coloring, shortest_paths, apsp, elected, consensus),
]


@pytest.mark.parametrize("step", [23, pytest.param(1, marks=pytest.mark.slow)])
@pytest.mark.filterwarnings("ignore:No stretch was checked")
@pytest.mark.parametrize("oracle", ORACLES)
def test_agreement_on_the_atlas(oracle, step):
    rng, verdicts = Random(1), set()
    for graph, crash in product(seven_node_atlas()[::step], [False, True]):
        case = Case(graph, rng, crash)
        problem, outputs, right = oracle(case)
        assert case.accepts(problem, outputs) == right, (graph.name, crash, problem, outputs)
        if right:  # Then the undecided could still mend any part of it.
            assert case.accepts(problem, dict(case.some(outputs.items(), 0.6)))
        verdicts.add((crash, right))
    assert len(verdicts) == 4


@pytest.mark.filterwarnings("ignore:No stretch was checked")
@pytest.mark.parametrize("oracle", ORACLES)
def test_malformed_outputs_are_violations(oracle):
    name, graph = oracle.__name__.replace("_", "-"), load_topology("complete:n=4")
    for junk in JUNK:
        answer = Answer(graph, range(4), [junk] * 4, dict.fromkeys(range(4), 0))
        assert Problem(name).check(answer), junk
        assert len(Problem(name).with_labels(answer)) == 4


def test_checkers_need_no_compiled_library():
    script = """
import sys
sys.modules.update(numpy=None, scipy=None)
from actors.topology import Topology
from algorithms.checkers import CHECKERS, Answer
answer = Answer(Topology.from_edges(range(3), [(0, 1), (1, 2)]), range(3), [1, 1, 1])
print(len([list(checker(answer)) for checker in CHECKERS.values()]))
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout == f"{len(CHECKERS)}\n", done.stderr
