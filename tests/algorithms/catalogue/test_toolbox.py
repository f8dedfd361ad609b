import math

import pytest

from actors import Bounds
from algorithms.catalogue import find
from algorithms.virtual import Subgraph
from roundwise import run
from tests.algorithms.support import atlas, probe

NAMES = ["linial-saks", "mpx-clustering", "elkin-neiman", "rozhon-ghaffari"]


@pytest.mark.parametrize(
    "name",
    [
        "linial",
        "linear-coloring",
        "linear-mis",
        "aglp-ruling-set",
        "decomposition",
        "decomposition-mis",
        "decomposition-coloring",
        "panconesi-rizzi",
        "hkp",
        "fischer",
    ],
)
def test_as_a_subroutine_all_return_when_the_budget_ends(name):
    entry, bounds = find(name), Bounds(12, 2, 60)

    async def host(node):
        piece = await Subgraph.induced(node, node.id % 12 > 0, bounds)
        await piece.run(entry.behaviour)
        return piece.round

    assert set(probe(host, "cycle:n=60").values()) == {
        entry.budget(bounds, **entry.complete_params({}))
    }


@pytest.mark.parametrize("name", NAMES)
def test_the_later_decompositions_are_valid_with_random_ids_and_ports(name):
    model = "local" if name == "rozhon-ghaffari" else "congest"
    for seed, graph in enumerate(atlas()[::3]):
        result = run(name, graph, seed=seed, ids="random", ports="random", model=model)
        assert result.status == "valid" and result.rounds <= (result.budget or math.inf)
