from itertools import product

from algorithms.checkers.density import denser_than
from tests.algorithms.support import seven_node_atlas, subsets


def test_density_agrees_with_brute_force():
    for graph, k in product(seven_node_atlas()[::13], [0, 1, 2]):
        dense = [s for s in subsets(graph) if sum({*e} <= s for e in graph.edges) > k * len(s)]
        found = set(denser_than(len(graph), list(graph.edges), k))
        assert found in dense if dense else not found
