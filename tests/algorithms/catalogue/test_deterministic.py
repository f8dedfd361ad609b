"""An entry says that it is deterministic exactly if no node of it ever draws a random number."""

import attrs
import pytest

from actors.actor import ActorNode
from algorithms.catalogue import catalogue
from roundwise import Algorithm, run
from roundwise.graphs import load_topology
from tests.algorithms.support import calls, fits
from tests.conformance import FITTING, GRAPH

HUBS = "star:n=280"


DRAWS_ONLY_ON = {
    "degree-reduction": ("star:n=24", {"t": 8}),
    "tree-mis": (HUBS, {}),
    "girth-mis": (HUBS, {"low_degree": 2}),
    "gfeller-vicari": ("star:n=99", {}),
    "sampled-ruling-set": ("star:n=99", {}),
}
"""These have nothing to draw for until some degree is high."""


class Drew(BaseException):
    pass


@pytest.fixture
def draws(monkeypatch):
    def rng(_):
        raise Drew

    def draws(entry, graph, params):
        try:
            assert run(
                entry, graph, params=params, ids="random", model=model_of(entry), engine="direct"
            ).ok
        except Drew:
            return True
        return False

    monkeypatch.setattr(ActorNode, "rng", property(rng))
    return draws


def model_of(entry):
    return "local" if entry.model == "congest" else entry.model


@pytest.mark.parametrize("name", catalogue())
def test_an_entry_says_whether_it_draws(name, draws):
    entry = catalogue()[name]
    graph, more = DRAWS_ONLY_ON.get(name, (FITTING.get(name, GRAPH), {}))
    drew = any(draws(entry, graph, params | more) for params in calls(name))
    assert entry.deterministic is not drew, f"Declare deterministic={not drew}."
    assert entry.describe()["deterministic"] is not drew


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name, e in catalogue().items() if e.deterministic])
def test_nor_does_a_high_degree_make_it_draw(name, draws):
    graph = HUBS if fits(name, load_topology(HUBS)) else FITTING[name]
    assert not draws(catalogue()[name], graph, {})


def test_a_false_claim_would_show_and_nothing_is_assumed_of_others(draws):
    async def coin(node):
        return node.rng.random()

    assert Algorithm("coin", coin, "mis").deterministic is None
    assert draws(attrs.evolve(catalogue()["luby"], deterministic=True), GRAPH, {})
