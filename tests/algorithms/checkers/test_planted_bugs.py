"""Each checker accepts a right answer, and names the nodes of each planted bug."""

import networkx as nx
import pytest

from actors import UNDECIDED
from actors.topology import Topology
from algorithms.checkers import CHECKERS, Answer, Problem
from roundwise.graphs import load_topology

T, F, U = True, False, UNDECIDED
PATH, TRIANGLE, K5 = "path:n=4", "complete:n=3", "complete:n=5"
STAR = "star:n=4"
HEAVY = Topology(range(3), [(1, 2), (0, 2), (0, 1)], weights=[(0.1, 5), (0.1, 0.2), (5, 0.2)])
SPLIT = [[0, 1], [0, 2], [0, 1], [3, 2]]
BUGS = [
    ("mis", PATH, [T, F, F, T], [T, T, F, T], "independence", (0, 1)),
    ("mis", PATH, [1, 0, 1, 0], [T, F, F, F], "maximality", (2,)),
    ("mis", PATH, [T, F, U, F], [T, None, T, F], "output", (1,)),
    ("matching", PATH, [None, 2, 1, None], [1, 0, None, None], "maximality", (2, 3)),
    ("matching", PATH, [1, 0, 3, 2], [1, 2, 1, None], "agreement", (0, 1)),
    ("matching", PATH, [1, U, U, U], [3, 2, 1, 0], "edge", (0, 3)),
    ("matching", PATH, [1, 0, 3, 2], [True, 0, 3, 2], "output", (0,)),
    ("coloring", PATH, [3, 1, 2, 1], [1, 2, 2, 1], "properness", (1, 2)),
    ("coloring", PATH, [1, 2, 3, 1], [1, 2, 4, 1], "palette", (2,)),
    ("coloring:palette=2", PATH, [1, 2, 1, 2], [1, 2, 3, 1], "palette", (2,)),
    ("list-coloring", PATH, [2, 3, 1, 2], [3, 2, 1, 2], "palette", (0,)),
    ("proper-coloring", PATH, [9, 8, 9, 8], [0, 1, 2, 1], "output", (0,)),
    ("ruling-set", PATH, [F, T, F, F], [T, F, F, F], "domination", (3,)),
    ("ruling-set", PATH, [F, T, F, F], [F, T, "no", F], "output", (2,)),
    ("ruling-set:alpha=3,beta=1", PATH, [T, F, F, T], [T, F, T, F], "independence", (0, 2)),
    ("ruling-set:alpha=4,beta=3", PATH, [T, F, F, F], [T, F, F, T], "independence", (0, 3)),
    (
        "decomposition",
        PATH,
        [[0, 1], [0, 1], [2, 2], [2, 2]],
        [[0, 1], [0, 1], [2, 1], [2, 1]],
        "properness",
        (1, 2),
    ),
    ("decomposition", PATH, [[0, 1]] * 4, [[0, 1], [1, 2], [0, 1], [3, 2]], "diameter", (0, 2)),
    ("decomposition:diameter=2", PATH, [[0, 1]] * 3 + [[3, 2]], [[0, 1]] * 4, "diameter", (0, 3)),
    ("decomposition:colors=1", PATH, [[0, 1]] * 4, [[0, 1]] * 3 + [[3, 2]], "palette", (3,)),
    ("decomposition", PATH, [[0, 1]] * 4, [[0, 1]] * 3 + [[0, 2]], "agreement", (0, 3)),
    (
        "weak-decomposition:diameter=2",
        PATH,
        SPLIT,
        [[0, 1], [1, 2], [1, 2], [0, 1]],
        "diameter",
        (0, 3),
    ),
    ("weak-decomposition", nx.empty_graph(2), [[0, 1], [0, 2]], [[0, 1]] * 2, "diameter", (0, 1)),
    ("weak-decomposition", PATH, SPLIT, [[0, 1], [1, 1], U, U], "properness", (0, 1)),
    ("weak-decomposition:colors=2", PATH, SPLIT, [[0, 3], U, U, U], "palette", (0,)),
    ("decomposition", PATH, [[0, 1], U, [0, 1], U], [[0, 1], 5, U, U], "output", (1,)),
    ("clustering", PATH, [0, 0, 2, 2], [0, 1, 0, 3], "radius", (2, 0)),
    ("clustering:radius=2", PATH, [1] * 4, [0] * 4, "radius", (3, 0)),
    ("clustering", PATH, [1, U, U, U], [1, 2, 2, 2], "agreement", (0, 1)),
    ("clustering", PATH, [0, 1, 2, 3], [0, 1, 2, 4], "output", (3,)),
    ("independent-set", PATH, [F] * 4, [T, T, F, F], "independence", (0, 1)),
    ("independent-set:degree=1", PATH, [T, F, F, F], [F] * 4, "degree", (1,)),
    ("partial-matching:degree=1", PATH, [1, 0, None, None], [None] * 4, "degree", (1,)),
    ("h-partition:parents=1", PATH, [1, 2, 2, 1], [1, 1, 1, 1], "degree", (1,)),
    ("forests", TRIANGLE, [[1, 2], [2], []], [[1], [2], []], "cover", (0, 2)),
    ("forests", TRIANGLE, [[1, 2], [2], []], [[1], [2], [0]], "cycle", (0, 2, 1)),
    ("forests", PATH, [[1], U, U, U], [[2], U, U, U], "output", (0,)),
    ("forests:forests=1", PATH, [[1], [2], [3], []], [[], [0, 2], [3], []], "degree", (1,)),
    ("defective-coloring", PATH, [1, 1, 2, 2], [1, 1, 1, 2], "defect", (1,)),
    ("arbdefective-coloring", K5, [1, 1, 1, 2, 2], [1, 1, 1, 1, 2], "arbdefect", (0, 1, 2, 3)),
    ("bfs:root=1", PATH, [1, 0, 1, 2], [1, 0, 1, 3], "distance", (3,)),
    ("leader", PATH, [2] * 4, [2, 2, 2, 3], "agreement", (0, 3)),
    ("leader", nx.empty_graph(2), [0, 1], [1, 1], "output", (0,)),
    ("port-matching", PATH, [None, 1, 0, None], [0, 0, None, None], "maximality", (2, 3)),
    ("port-matching", PATH, [0, 0, 1, 0], [0, 1, 0, None], "agreement", (0, 1)),
    ("port-matching", PATH, [0, U, U, U], [-1, 0, 1, 0], "output", (0,)),
    ("vertex-cover", PATH, [F, U, F, T], [T, F, F, T], "cover", (1, 2)),
    ("vertex-cover:ratio=3/2", PATH, [T, T, T, F], [T] * 4, "ratio", (0, 1, 2, 3)),
    ("dominating-set", PATH, [T, F, F, U], [T, F, F, F], "domination", (2,)),
    ("dominating-set:ratio=1.49", PATH, [T, F, F, T], [T, T, U, T], "ratio", (0, 1, 3)),
    ("dominating-set", PATH, [T] * 4, [T, "no", T, T], "output", (1,)),
    ("spanning-tree", TRIANGLE, [{0, 1}, (0,), [0]], [[0, 1]] * 3, "cycle", (1, 2)),
    ("spanning-tree", TRIANGLE, [[0], U, U], [[0], [0], []], "spanning", (0, 2)),
    ("spanning-tree", PATH, [[0], U, U, U], [[], [0, 1], U, U], "agreement", (1, 0)),
    ("spanning-tree", PATH, [range(1), U, U, U], [[0, 0], U, U, U], "output", (0,)),
    ("mst", HEAVY, [[0], [0, 1], [1]], [[0, 1], [0], [0]], "minimality", (1, 2)),
    ("mst", HEAVY, [[0], U, U], [[1], U, U], "minimality", (0, 1)),
    ("spanner:stretch=1.5", TRIANGLE, [[0, 1]] * 3, [[0, 1], [0], [0]], "stretch", (1, 2)),
    ("sinkless-orientation", STAR, [[0], [], [0], [0]], [[], [0], [0], [0]], "sink", (0,)),
    ("sinkless-orientation", STAR, [U, U, [0], [0]], [U, [0], [0], [0]], "sink", (0,)),
    ("sinkless-orientation", PATH, [[0], [1], [1], []], [[], [1], [1], []], "agreement", (0, 1)),
    ("edge-coloring", STAR, [U, [1], [2], [5]], [U, [1], [2], [1]], "properness", (0, 1, 3)),
    ("edge-coloring", PATH, [[1], [1, 2], U, U], [[3], [1, 2], U, U], "agreement", (0, 1)),
    ("edge-coloring:palette=2", PATH, [[2], U, U, U], [[3], U, U, U], "palette", (0, 1)),
    ("edge-coloring", PATH, [(3,), U, U, U], [[1, 2], U, U, U], "output", (0,)),
    ("shortest-paths", HEAVY, [0, 0.1, 0.3], [0, 0.1, 0.30001], "distance", (2,)),
    ("shortest-paths:root=1", PATH, [1.0, 0, 1, 2], [True, 0, 1, 2], "distance", (0,)),
    ("apsp", "path:n=2", [{0: 0, 1: 1}, U], [{0: 0}, U], "distance", (0, 1)),
    ("apsp", nx.empty_graph(2), [{0: 0}, U], [{0: 0, 1: 1}, U], "output", (0,)),
    ("elected", PATH, [F, U, F, F], [F] * 4, "existence", (0, 1, 2, 3)),
    ("elected", PATH, [F, T, F, F], [F, T, U, T], "uniqueness", (1, 3)),
    ("consensus", PATH, [None] * 4, [1] * 4, "validity", (0,)),
    ("consensus", PATH, [None, U, U, U], [None, U, 1, U], "agreement", (0, 2)),
]


@pytest.mark.parametrize(("problem", "graph", "right", "wrong", "rule", "nodes"), BUGS)
def test_planted_bug(problem, graph, right, wrong, rule, nodes):
    graph, check = load_topology(graph), Problem.parse(problem).check
    assert check(Answer(graph, range(graph.n), right)) == []
    found = check(Answer(graph, range(graph.n), wrong))[0]
    assert (found.rule, found.nodes) == (rule, nodes)
    assert str(nodes[0]) in found.message


def test_every_checker_has_a_planted_bug():
    assert {bug[0].partition(":")[0] for bug in BUGS} == CHECKERS.keys()


def test_lists_and_subsets_are_held_to():
    graph = load_topology("path:n=2")
    off_list = Problem("list-coloring").check(Answer(graph, [0, 1], [1, 2], {0: [7, 8]}))
    outside = Problem("ruling-set", {"among": [0]}).check(Answer(graph, [0, 1], [F, T]))
    assert [(v.rule, v.nodes) for v in off_list + outside] == [("palette", (0,)), ("subset", (1,))]
