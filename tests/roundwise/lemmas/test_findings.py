import pytest
from scipy.stats import binomtest

from roundwise.lemmas.findings import interval


@pytest.mark.parametrize("hits", [0, 7, 20])
def test_the_interval_is_the_exact_one(hits):
    assert interval(hits, 20) == pytest.approx(tuple(binomtest(hits, 20).proportion_ci(0.99)))
