import math
from collections import defaultdict

import pytest

from tests.algorithms.support import indexed, mail, notes, valid


@pytest.mark.parametrize("spec", ["regular:n=200,d=8", "ba:n=100,m=2", "complete:n=12"])
def test_metivier_computes_the_local_maxima_of_its_strings(spec):
    graph = indexed(spec)
    result, noted = notes("metivier", graph, ids="none", bounds={"n": None})
    X, members, rest, t = {v: state["X"] for _, v, state in noted}, set(), graph.copy(), 0
    while rest:
        maxima = {v for v in rest if all(X[v][t] > X[u][t] for u in rest[v])}
        rest.remove_nodes_from(maxima.union(*(rest[v] for v in maxima)))
        members, t = members | maxima, t + 1
    assert members == {v for v, joined in result.outputs.items() if joined}
    assert result.max_message_bits <= 14 and result.rounds <= 4 * math.log2(len(graph))


def test_metivier_outlasts_ties():
    assert max(valid("metivier", "path:n=2", seed=seed).rounds for seed in range(40)) >= 6


def test_each_edge_of_metivier_reads_the_same_strings_without_a_pause():
    graph = indexed("regular:n=60,d=6")
    X = {v: state["X"] for _, v, state in notes("metivier", graph)[1]}
    sent, phases = mail("metivier", graph)[1], defaultdict(set)
    for v, u in graph.to_directed().edges:
        round = 0
        for t, (mine, theirs) in enumerate(zip(X[v], X[u], strict=False)):
            for bit, other in zip(mine, theirs, strict=False):
                if (round + 1, v, u) not in sent or (round + 1, u, v) not in sent:
                    break
                round += 1
                assert sent[round, v, u][0] == (bit == "1")
                phases[round, v].add(t)
                if bit != other:
                    break
    assert any(len(at_once) > 1 for at_once in phases.values())
