import pytest

from tests.algorithms.support import carried, valid


@pytest.mark.parametrize("alpha", [2, 3, 5])
@pytest.mark.parametrize("ids", ["sorted", "random"])
def test_ruling_sets_for_a_subset(alpha, ids):
    U = dict.fromkeys(range(0, 300, 2), True)
    result = valid("aglp-ruling-set", "grid:rows=3,cols=100", ids=ids, inputs=U, alpha=alpha)
    assert 1 < sum(result.outputs.values()) < len(U) or alpha == 2
    assert bool(carried(result, "linial")) == (ids == "random" or alpha == 2)
