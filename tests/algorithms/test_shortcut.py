from functools import cache

import networkx as nx
import pytest

from actors import Bounds
from algorithms import shortcut
from algorithms.catalogue import catalogue
from algorithms.gather import rank
from algorithms.mis.standing import Standing
from roundwise import run
from tests.algorithms.support import atlas, carried, fits, model, valid, variants

TWO_PHASE = [name for name, entry in catalogue().items() if entry.two_phase]
FORCED = {"shortcuts": True, "phase1_steps": 0}


every_name = pytest.mark.parametrize("name", TWO_PHASE)


every_two_phase_variant = pytest.mark.parametrize(
    ("name", "params"), [each for each in variants() if each.values[0] in TWO_PHASE]
)


def uphill(name, n):
    """A path on which the ranks rise, so that the greedy algorithm gets no help from its order."""
    if "matching" not in name:
        return nx.path_graph(sorted(range(n), key=rank))
    path, last = [0], (0,)
    while len(path) < n:
        rest = set(range(40 * n)) - set(path)
        above = [(r, v) for v in rest if (r := rank(*sorted((path[-1], v)))) > last]
        last, v = min(above)
        path.append(v)
    return nx.compose(nx.empty_graph(40 * n), nx.path_graph(path))


@pytest.mark.parametrize(
    ("name", "graph"),
    [
        pytest.param("mis", "cycle:n=5000", marks=pytest.mark.slow),
        pytest.param("ruling-set", "cycle:n=5000", marks=pytest.mark.slow),
        pytest.param("ghaffari", "regular:n=5000,d=3", marks=pytest.mark.slow),
        pytest.param("ghaffari", "grid:rows=70,cols=70", marks=pytest.mark.slow),
    ],
)
def test_a_few_survivors_do_not_wait_out_phase_two(name, graph):
    quick, whole = valid(name, graph), valid(name, graph, shortcuts=False)
    assert quick.shattering == whole.shattering
    assert quick.rounds < 60 and whole.rounds > 150_000
    assert quick.last_round < 1000  # No relay sits out Phase II either.


@every_name
def test_they_are_on_unless_phase_two_is_forced(name):
    def taken(**params):
        # So small a c leaves survivors, as phase1_steps would.
        result = run(name, "tree:n=150", params=params | {"c": 1e-3}, engine="direct")
        entry, bounds = catalogue()[name], Bounds(150, result.graph.max_degree, 150)
        off = entry.budget(bounds, **result.params | {"shortcuts": False})
        assert bool(carried(result, "shortcut")) <= (result.budget != off)
        return result.budget != off

    assert taken() and taken(shortcuts=True, strict=True) and taken(**FORCED)
    assert not (taken(strict=True) or taken(phase1_steps=1) or taken(shortcuts=False))


@pytest.mark.parametrize("name", ["mis", "matching", "coloring"])
def test_a_piece_of_the_promised_size_finishes_in_its_worst_order(name):
    result = valid(name, uphill(name, shortcut.STEPS), model="congest", **FORCED)
    assert set(result.reports["shortcut"].values()) == {True}
    assert result.rounds > shortcut.STEPS - 2


@every_name
def test_a_large_piece_goes_on_to_phase_two_and_its_fallbacks(name):
    graph = uphill(name, 100 if name == "girth-mis" else 50)
    result = valid(name, graph, component_bound=1, **FORCED)
    assert set(result.reports["shortcut"].values()) == {True, False}
    assert carried(result, "phase2") > carried(result, "shortcut")
    assert result.shattering.fallbacks or name in ("tree-mis", "girth-mis", "sparse-3-ruling-set")


@every_two_phase_variant
@pytest.mark.parametrize(
    ("steps", "sizes"),
    [
        pytest.param(1, [4], id="cut-short-four-nodes"),
        pytest.param(1, range(7), id="cut-short", marks=pytest.mark.slow),
        pytest.param(shortcut.STEPS, range(7), id="whole", marks=pytest.mark.slow),
    ],
)
def test_valid_on_the_atlas_under_false_bounds(name, params, steps, sizes, monkeypatch):
    # With one step, even these graphs leave work for Phase II.
    monkeypatch.setattr(shortcut, "STEPS", steps)
    reached = set()
    for i, graph in enumerate(atlas()):
        if graph.n in sizes and fits(name, graph):
            result = valid(
                name,
                graph,
                seed=i,
                ids=("sorted", "random")[i % 2],
                model=model(name, params),
                component_bound=(1, 2, None)[i % 3],
                **params | FORCED,
            )
            if not all(result.reports.get("shortcut", {}).values()):
                reached.add("phase2")
            # girth-mis then has a second shortcut, which overwrites that report.
            reached.update(p.name for p in result.phases if p.messages)
    assert "phase2/shortcut" in reached
    assert bool(reached & {"phase2", "phase2/low"}) == (steps == 1)


@pytest.mark.parametrize("name", ["mis", "ghaffari", "ruling-set"])
def test_nodes_that_a_shortcut_decided_relay_in_step(name, monkeypatch):
    monkeypatch.setattr(shortcut, "STEPS", 1)
    params = {"shortcuts": True, "phase1_steps": int(name == "mis"), "component_bound": 400}
    result = valid(name, "grid:rows=20,cols=20", **params)
    assert carried(result, "phase2/clusters") and not result.shattering.fallbacks


def test_only_the_relays_within_two_hops_of_an_open_node_stay():
    async def summoned(node):
        I = Standing(node)
        if node.id not in (0, 4):
            I.open = False
        return await shortcut.Shortcut(on=True).summon(I, list(node.ports)), node.round

    outputs = run(summoned, "path:n=9").outputs
    assert [outputs[v] for v in range(7)] == [([0], 3), *[([0, 1], 3)] * 5, ([0], 3)]
    assert outputs[7][0] == outputs[8][0] == []


@cache
def strict_budget(name, params, bits, Δ, shortcuts):
    entry = catalogue()[name]
    known = {"arboricity": 2} if "arboricity" in entry.parameters else {}
    complete = entry.complete_params(dict(params, strict=True, shortcuts=shortcuts, **known))
    return entry.budget(Bounds(2**bits, Δ, 2**bits), **complete)


@every_two_phase_variant
@pytest.mark.parametrize(
    "largest", [16, pytest.param(1024, marks=pytest.mark.slow)], ids="n=2^{}".format
)
def test_they_add_at_most_a_constant_to_the_strict_budget(name, params, largest):
    # girth-mis has one of its own, and one in each of its two calls of MIS.
    constant = 36 * {"girth-mis": 3, "sparse-3-ruling-set": 2}.get(name, 1)
    for bits in (bits for bits in (4, 8, 16, 64, 256, 1024) if bits <= largest):
        for Δ in (3, 15):
            off, on = (strict_budget(name, (*params.items(),), bits, Δ, s) for s in (False, True))
            assert 0 < on <= off + constant, (bits, Δ)


def test_the_summary_says_what_a_shortcut_did(cli, monkeypatch):
    call = "run", "mis", "grid:rows=6,cols=6", "-p", "phase1_steps=0"
    assert "shortcut" not in cli(*call).out
    assert "A shortcut finished the job" in cli(*call, "-p", "shortcuts=true").out
    monkeypatch.setattr(shortcut, "STEPS", 1)
    assert "left the rest to Phase II" in cli(*call, "-p", "shortcuts=true").out
