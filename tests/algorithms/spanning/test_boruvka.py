import math

import pytest

from tests.algorithms.support import weakest


@pytest.mark.parametrize("n", [16, 128])
def test_boruvka_halves_the_fragments(n):
    # The weight of an edge is the power of two in its place, so fragments only ever pair up.
    ruler = {(v - 1, v): v & -v for v in range(1, n)}
    worst = weakest("boruvka", f"path:n={n}", weights=ruler)
    assert worst.rounds == worst.budget <= 4 * n * math.log2(n)
    for result in worst, weakest("boruvka", f"gnp:n={n},p=0.2"):
        assert result.messages <= (2 * result.graph.edges + 7 * n) * (math.log2(n) + 1)


def test_boruvka_fits_congest_where_words_are_tightest():
    weights = {(v - 1, v): 10**12 + v % 2 for v in range(1, 256)}
    assert weakest("boruvka", "path:n=256", ids="sorted", weights=weights).bandwidth == 64
