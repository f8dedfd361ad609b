from tests.algorithms.support import LARGE_GRID, carried, valid


def test_the_first_call_of_match_serves_high_nodes():
    result = valid("matching", "star:n=50", c=0.1)
    assert result.rounds <= 6
    assert carried(result, "low-to-high") > 2 * 49
    assert not carried(result, "all-to-all")


def test_matching_uses_the_bipartite_form_when_sides_are_given():
    sides = {v: (v // 20 + v) % 2 for v in range(400)}
    general = valid("matching", LARGE_GRID, model="congest", phase1_steps=1)
    bipartite = valid("matching", LARGE_GRID, model="congest", phase1_steps=1, inputs=sides)
    assert carried(general, "hkp/paths") and carried(bipartite, "hkp")
    assert not carried(bipartite, "hkp/paths")
    assert bipartite.budget < general.budget / 10
