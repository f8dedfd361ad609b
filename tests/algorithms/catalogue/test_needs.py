"""Each entry says what it needs, and is valid whatever else the nodes are given."""

import random

import attrs
import pytest

from algorithms.catalogue import catalogue
from algorithms.catalogue.entry import USUAL
from roundwise import InputError, ModelError, run
from roundwise.graphs import load_topology
from tests.algorithms.support import calls, model
from tests.conformance import FITTING, GRAPH
from tests.released.releases import V0_1

HIDE = {name: {"bounds": {name: None}} for name in USUAL} | {"id": {"ids": "none"}}


def attempt(entry, params, **settings):
    graph = FITTING.get(entry.name, GRAPH)
    return run(entry, graph, params=params, engine="direct", **settings)


def misses(entry, hidden):
    """Whether some variant reads this, if it is let run."""
    for params in calls(entry.name):
        try:
            assert attempt(
                attrs.evolve(entry, needs=entry.needs - USUAL), params, **HIDE[hidden]
            ).ok
        except ModelError as error:
            assert "hides" in str(error)
            return True
    return False


@pytest.mark.parametrize("name", catalogue())
def test_an_entry_is_refused_exactly_where_it_would_read_what_is_hidden(name):
    entry = catalogue()[name]
    read = {hidden for hidden in USUAL if misses(entry, hidden)}
    # An entry that is newer than the release may leave it at the default, which asks for all.
    assumed = entry.needs == USUAL and name not in V0_1.saved("catalogue")
    assert assumed or read == entry.needs & USUAL, f"Declare needs={' '.join(sorted(read))!r}."
    for hidden in read:
        with pytest.raises(InputError, match=f"{name} needs node.{hidden}, "):
            attempt(entry, {}, **HIDE[hidden])


def valid_with_other_ports_ids_and_bounds(name, params, seed, bounds):
    graph = load_topology(FITTING.get(name, GRAPH))
    ids = random.Random(seed).sample(range(500), graph.n)
    given = {"ports": "random", "ids": dict(zip(graph.labels, ids, strict=True)), "bounds": bounds}
    result = attempt(catalogue()[name], params, seed=seed, model=model(name, params), **given)
    assert result.status == "valid", (params, bounds, result.violations[:3])
    assert result.budget is None or result.rounds <= result.budget, (params, bounds)


@pytest.mark.parametrize("name", catalogue())
def test_valid_with_random_ports_chosen_ids_and_loose_bounds(name):
    *_, params = calls(name)
    valid_with_other_ports_ids_and_bounds(name, params, 0, {"n": 70, "max_degree": 25})


@pytest.mark.slow
@pytest.mark.parametrize("name", catalogue())
@pytest.mark.parametrize(
    "bounds",
    [{}, {"max_degree": 50}, {"n": 10**6}, {"n": 5000, "max_degree": 40, "id_bound": 2**64}],
    ids=["exact", "degree-above-n", "n-above-ids", "all"],
)
def test_every_variant_is_valid_with_them(name, bounds):
    for seed, params in enumerate(calls(name)):
        valid_with_other_ports_ids_and_bounds(name, params, seed, bounds)
