import math

import pytest

from tests.algorithms.support import carried, degree_within, dense_graph, notes, radius, valid


@pytest.mark.parametrize("β", [2, 3, 5])
def test_multi_trial_spends_half_the_radius_on_sparsifying(β):
    result, noted = notes("multi-trial-ruling-set", dense_graph(), params={"beta": β, "c": 1})
    thinned = {v for _, v, state in noted if state.get("level") == β // 2}
    assert result.status == "valid" and not result.reports
    assert len(thinned) < 70 and radius(dense_graph(), thinned) <= β // 2
    assert degree_within(dense_graph(), thinned) <= math.ceil(4 * math.log(200))


def test_nodes_that_no_contest_colours_fall_back():
    result = valid("multi-trial-ruling-set", dense_graph(), contests=0)
    assert carried(result, "fallback") and not carried(result, "contests")
