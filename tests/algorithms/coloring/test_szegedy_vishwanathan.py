from itertools import combinations

import pytest

from algorithms.coloring import szegedy_vishwanathan as sv
from algorithms.coloring.linial import linial_schedule
from roundwise import run
from tests.algorithms.support import carried, indexed, notes, valid


@pytest.mark.parametrize(("b", "k"), [(1, 0), (9, 1), (12, 2), (8, 3)])
def test_a_family_is_the_shortest_prefix_with_all_patterns(b, k):
    def shows_all(words):
        masks = (sum(1 << i for i in positions) for positions in combinations(range(b), k))
        return all(len({word & mask for word in words}) == 2**k for mask in masks)

    F = sv.family(b, k, 500)
    assert shows_all(F) and not shows_all(F[:-1])
    assert sv.family(b, k, len(F)) is None


@pytest.mark.parametrize(("Δ", "first", "linials"), [(2, 34, 289), (3, 84, 529)])
def test_a_family_saves_a_round_and_every_step_is_proper(Δ, first, linials):
    graph, settings = indexed(f"regular:n=100,d={Δ}"), {"bounds": {"id_bound": 2000**3}}
    assert len(sv.plan(2000**3, Δ).families[0]) == first
    assert linial_schedule(2000**3, Δ).steps[0].q ** 2 == linials
    result, noted = notes("szegedy-vishwanathan", graph, ids="random", **settings)
    color = {(round, v): state["color"] for round, v, state in noted}
    assert color and all(color[r, v] != color[r, u] for r, v in color for u in graph[v])
    assert (result.status, result.rounds, run("linial", graph, **settings).rounds) == (
        "valid",
        2,
        3,
    )


def test_at_a_larger_degree_it_is_linials():
    ours, his = (
        valid(a, "regular:n=60,d=8", ids="random") for a in ("szegedy-vishwanathan", "linial")
    )
    assert ours.outputs == his.outputs and not carried(ours, "families")
