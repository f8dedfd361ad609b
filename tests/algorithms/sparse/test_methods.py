import pytest

from tests.algorithms.support import carried, valid


@pytest.mark.parametrize("name", ["arb-matching", "arb-mis", "tree-mis"])
def test_the_degree_is_lowered_first_where_t_allows(name):
    result = valid(name, "hubtree:hubs=3,degree=200", method="degree-reduction", t=20)
    assert carried(result, "degree-reduction")
    assert result.statistics["remaining_degree"][-1] <= 20
