"""Each checker accepts a right answer, and names the nodes of each planted bug."""

import networkx as nx
import pytest

from actors import UNDECIDED
from algorithms.checkers import CHECKERS, Answer, Problem
from roundwise.graphs import load_topology

T, F, U = True, False, UNDECIDED
PATH, TRIANGLE, K5 = "path:n=4", "complete:n=3", "complete:n=5"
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
    ("independent-set", PATH, [F] * 4, [T, T, F, F], "independence", (0, 1)),
    ("independent-set:degree=1", PATH, [T, F, F, F], [F] * 4, "degree", (1,)),
    ("partial-matching:degree=1", PATH, [1, 0, None, None], [None] * 4, "degree", (1,)),
    ("h-partition:parents=1", PATH, [1, 2, 2, 1], [1, 1, 1, 1], "degree", (1,)),
    ("forests", TRIANGLE, [[1, 2], [2], []], [[1], [2], []], "cover", (0, 2)),
    ("forests", TRIANGLE, [[1, 2], [2], []], [[1], [2], [0]], "cycle", (0, 2, 1)),
    ("forests:forests=1", PATH, [[1], [2], [3], []], [[], [0, 2], [3], []], "degree", (1,)),
    ("defective-coloring", PATH, [1, 1, 2, 2], [1, 1, 1, 2], "defect", (1,)),
    ("arbdefective-coloring", K5, [1, 1, 1, 2, 2], [1, 1, 1, 1, 2], "arbdefect", (0, 1, 2, 3)),
    ("bfs:root=1", PATH, [1, 0, 1, 2], [1, 0, 1, 3], "distance", (3,)),
    ("leader", PATH, [2] * 4, [2, 2, 2, 3], "agreement", (0, 3)),
    ("leader", nx.empty_graph(2), [0, 1], [1, 1], "output", (0,)),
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
