import pytest

from roundwise import InputError, run
from tests.algorithms.support import valid


def test_sides_must_fit_the_graph():
    assert valid("hkp", "grid:rows=3,cols=3", bipartite=True).params["bipartite"]
    for settings, said in [
        ({"params": {"bipartite": True}}, "odd cycle"),
        ({"inputs": {0: 0, 1: 1, 2: 1}}, "1 and 2 are on the same side"),
        ({"inputs": {0: 0}}, "Node 1 has no side"),
    ]:
        with pytest.raises(InputError, match=said):
            run("hkp", "cycle:n=3", **settings)
