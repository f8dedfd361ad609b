import functools

import networkx as nx
import numpy as np
import pytest

from roundwise import audit
from roundwise.graphs import load_topology
from tests.roundwise.auditing.support import QUICK


class TestHeldGraphs:
    COPIES = (
        (lambda G: G, lambda G, v: G[v]),
        (nx.freeze, lambda G, v: G[v]),
        (lambda G: G.adj, lambda adj, v: adj[v]),
        (nx.to_dict_of_lists, lambda rows, v: rows[v]),
        (lambda G: [set(G[v]) for v in G], lambda rows, v: rows[v]),
        (lambda G: list(G.edges), lambda E, v: [a + b - v for a, b in E if v in (a, b)]),
        (lambda G: set(G.edges), lambda E, v: [a + b - v for a, b in E if v in (a, b)]),
        (nx.to_numpy_array, lambda A, v: np.flatnonzero(A[v]).tolist()),
        (load_topology, lambda T, v: [T.labels[u] for u in T.neighbours[T.index[v]]]),
        (lambda G: nx.relabel_nodes(G, str), lambda G, v: map(int, G[str(v)])),
    )

    @pytest.mark.parametrize(("copy", "neighbours"), COPIES)
    def test_reading_neighbours_from_a_closure(self, copy, neighbours):
        held = copy(nx.cycle_graph(20))

        async def peek(node):
            return sorted(neighbours(held, node.id))

        witness = audit(peek, nx.cycle_graph(20), **QUICK).witness
        assert witness.test == "swap" and "copy of the graph" in witness.cause
        assert witness.found.round == 0 and len(witness.found.output) == 2

    def test_through_a_partial_or_a_parameter(self):
        G = nx.path_graph(20)

        async def size(node, graph):
            return graph.number_of_edges()

        assert audit(functools.partial(size, graph=G), G).witness.test == "cut"
        assert audit(size, G, params={"graph": G}).witness.test == "cut"
        assert G.number_of_edges() == 19

    def test_a_table_of_answers(self):
        G = nx.path_graph(20)
        members = set(nx.maximal_independent_set(G, seed=0))

        async def look_up(node):
            return node.id in members

        assert audit(look_up, G, problem="mis", **QUICK).witness.test == "table"
        assert "table of nodes" in audit(look_up, G, **QUICK).remarks[0]
