import pytest

from roundwise import run
from tests.algorithms.support import carried, go, notes, valid

SWEEP = {"phase2": "rozhon-ghaffari", "phase1_steps": 0}


@pytest.mark.parametrize(
    ("name", "graph"),
    [("coloring", "path:n=200"), pytest.param("mis", "path:n=400", marks=pytest.mark.slow)],
)
def test_as_phase_two_it_needs_several_colours_and_no_fallback(name, graph):
    result, said = notes(name, graph, params=SWEEP | {"component_bound": 400})
    assert result.status == "valid" and result.rounds <= result.budget
    assert result.shattering.fallbacks == 0 and carried(result, "carve")
    assert max(state.get("color_class", 0) for *_, state in said) > 1


@pytest.mark.parametrize("name", ["coloring", "mis"])
def test_as_phase_two_it_renames_and_survives_a_false_guess(name):
    result = valid(name, "cycle:n=90", ids="random", component_bound=2, **SWEEP)
    assert result.shattering.fallbacks and carried(result, "rename")
    strict = SWEEP | {"component_bound": 1, "strict": True}
    result = run(name, "cycle:n=90", params=strict)
    assert result.status == "incomplete" and not result.violations


def test_as_phase_two_it_keeps_to_lists():
    lists = {v: [v % 3 + 5, 20, 30] for v in range(12)}
    assert carried(valid("coloring", "cycle:n=12", inputs=lists, **SWEEP), "color-classes")


def test_nodes_that_outlast_the_colours_get_no_answer(one_carving_color):
    result = go("coloring", "path:n=200", params=SWEEP | {"component_bound": 400, "strict": True})
    assert result.status == "incomplete" and not result.violations
    assert 0 < len(result.undecided) <= 100
