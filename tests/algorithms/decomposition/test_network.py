import pytest

from actors import Bounds
from algorithms.catalogue import catalogue
from algorithms.decomposition.network import decomposition_plan
from roundwise import load_graph
from tests.algorithms.support import carried, valid


def test_renaming_runs_only_where_it_shortens_the_budget():
    assert not decomposition_plan(Bounds(60, 4, 60)).renaming.steps
    renamed = valid("decomposition-mis", "gnp:n=60,p=0.1", ids="random", p=3)
    plain = valid("decomposition-mis", "gnp:n=60,p=0.1", ids="random", p=3, rename=False)
    assert carried(renamed, "rename") > 0 == carried(plain, "rename")
    assert renamed.budget < plain.budget


def test_list_coloring_on_a_decomposition():
    graph = load_graph("grid:rows=6,cols=6")
    lists = {v: range(10 + v % 3, 11 + v % 3 + graph.degree[v]) for v in graph}
    assert carried(valid("decomposition-coloring", graph, inputs=lists, p=3), "contract")


@pytest.mark.parametrize("name", ["mis", "coloring"])
def test_p_is_chosen_by_its_budget_unless_it_is_given(name):
    def budget(**params):
        entry = catalogue()[name]
        return entry.budget(
            Bounds(5000, 2, 5000),
            **entry.complete_params(params),
        )

    extra = {"mis": 36, "coloring": 33}[name]
    assert budget(shortcuts=True, strict=True) < budget(strict=True) / 10
    assert budget(shortcuts=True, p=5) == budget(shortcuts=False, p=5) + extra
