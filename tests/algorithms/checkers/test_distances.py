import pytest

from actors.errors import InputError
from actors.topology import Topology
from algorithms.checkers import Answer, Problem
from roundwise.graphs import load_topology


def test_distances_refuse_negative_weights():
    graph = Topology("ab", [(1,), (0,)], weights=[(-1,), (-1,)])
    assert Problem("mst").check(Answer(graph, [0, 1], [[0], [0]])) == []
    with pytest.raises(InputError, match="a - b has the weight -1"):
        Problem("shortest-paths").check(Answer(graph, [0, 1], [0, -1]))


def test_the_root_must_be_a_node():
    with pytest.raises(InputError, match="No node has the ID 7"):
        Problem.parse("bfs:root=7").check(Answer(load_topology("path:n=2"), [0, 1], [0, 1]))
