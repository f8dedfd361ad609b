import pytest

from algorithms.catalogue import catalogue
from algorithms.sparse import consequences


@pytest.mark.parametrize("name", ["arb-coloring", "arb-matching", "arb-mis", "arb-ruling-set"])
def test_the_released_path_still_has_the_behaviour(name):
    assert getattr(consequences, name.replace("-", "_")) is catalogue()[name].behaviour
