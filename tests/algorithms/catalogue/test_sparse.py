import pytest

from roundwise import InputError, run
from tests.algorithms.support import valid


@pytest.mark.parametrize("name", ["arb-mis", "arb-matching", "arb-coloring", "arb-ruling-set"])
def test_too_small_an_arboricity_is_refused_with_a_witness(name):
    valid(name, "complete:n=8", arboricity=4)
    with pytest.raises(InputError, match="8 nodes, 0 among them, span 28 edges"):
        run(name, "complete:n=8", params={"arboricity": 3})
