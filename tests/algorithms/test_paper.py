"""Sections 3 to 6: the figures step for step, and Phase II forced to run."""

import math

import networkx as nx
import pytest

from algorithms.coloring.one_shot import one_shot_coloring
from algorithms.coloring.palette import Palette
from algorithms.matching.match import match
from algorithms.matching.pairing import Pairing
from algorithms.mis import clustering
from algorithms.mis.independent_set import independent_set
from algorithms.mis.standing import Standing
from algorithms.ruling_sets.sparsify import sparsify
from roundwise import BandwidthExceeded, InputError, load_graph, run
from tests.algorithms.support import carried, notes, probe, valid

FIVE = ["mis", "matching", "coloring", "ruling-set", "ghaffari"]
GRID, REGULAR = "grid:rows=20,cols=20", "regular:n=1000,d=8"
small_cases = pytest.mark.parametrize("seed", range(25))


def draws(graph, seed):
    """Each node's generator, as it is before the node's first draw."""

    async def own(node):
        return node.rng

    return probe(own, graph, seed=seed)


@small_cases
def test_a_step_of_independent_set_is_the_figures(seed):
    G = nx.gnp_random_graph(12, 0.25, seed=seed)
    rng = draws(G, seed)
    b = {v: rng[v].random() < 1 / (G.degree[v] + 1) for v in G}
    I = {v for v in G if b[v] and not any(b[u] for u in G[v])}

    async def one_step(node):
        await independent_set(standing := Standing(node), node.max_degree, c=2, cap=1)
        return None if standing.open else standing.output

    expected = {v: True if v in I else False if I & set(G[v]) else None for v in G}
    assert probe(one_step, G, seed=seed) == expected


@small_cases
def test_match_is_the_figures(seed):
    G = nx.gnp_random_graph(12, 0.25, seed=seed)
    U1, U2 = (set(G), set(G)) if seed % 2 else (set(range(8)), set(range(4, 12)))
    rng = draws(G, seed)
    prop = {u: rng[u].choice(sorted(U2 & set(G[u]))) for u in U1 if U2 & set(G[u])}
    F = nx.DiGraph((max(u for u in prop if prop[u] == v), v) for v in set(prop.values()))
    b = {
        v: 0 if not F.in_degree[v] else 1 if not F.out_degree[v] else rng[v].getrandbits(1)
        for v in F
    }
    M = {u: v for u, v in F.edges if (b[u], b[v]) == (0, 1)}

    async def one_call(node):
        pairing = await Pairing.start(node)
        targets = [p for p, id in pairing.ids.items() if id in U2 and node.id in U1]
        await match(pairing, targets, node.id in U2)
        return None if pairing.open else pairing.output

    assert probe(one_call, G, seed=seed) == dict.fromkeys(G) | M | {v: u for u, v in M.items()}


@small_cases
def test_one_shot_coloring_is_the_figures(seed):
    G = nx.gnp_random_graph(12, 0.25, seed=seed)
    rng = draws(G, seed)
    pick = {v: rng[v].choice(range(1, G.degree[v] + 2)) for v in G}
    keeps = {v: all(v > u for u in G[v] if pick[u] == pick[v]) for v in G}

    async def one_call(node):
        await one_shot_coloring(palette := await Palette.start(node))
        return None if palette.open else palette.color

    assert probe(one_call, G, seed=seed) == {v: pick[v] if keeps[v] else None for v in G}


def test_bad_nodes_stop_competing_but_keep_listening():
    result, noted = notes("mis", "regular:n=400,d=8", params={"c": 0.3, "phase2": "gather"})
    bad = {v: round for round, v, state in reversed(noted) if state.get("bad") and round <= 16}
    assert result.status == "valid"
    assert len(set(bad.values())) > 1, "only one scale made bad nodes"
    early = [v for v in bad if result.decided_at[v] <= 16]
    assert early
    assert not any(result.outputs[v] for v in early)


def test_the_first_call_of_match_serves_high_nodes():
    result = valid("matching", "star:n=50", c=0.1)
    assert result.rounds <= 6
    assert carried(result, "low-to-high") > 2 * 49
    assert not carried(result, "all-to-all")


@pytest.mark.parametrize("name", FIVE)
@pytest.mark.parametrize("steps", [0, 1, 2])
@pytest.mark.parametrize("graph", [GRID, pytest.param(REGULAR, marks=pytest.mark.slow)])
def test_phase_two_finishes_what_phase_one_leaves(name, steps, graph):
    result = valid(name, graph, phase1_steps=steps)
    assert all(phase.name.startswith(("phase1/", "phase2/")) for phase in result.phases)
    if steps == 0:
        assert result.shattering.survivors == result.shattering.largest == result.graph.nodes
    if steps < 2:
        assert carried(result, "phase2/")


def test_every_step_of_the_mis_runs_through_decided_relays(monkeypatch):
    degrees, relays = [], []
    find_place, grow_trees = clustering.find_place, clustering.grow_trees

    async def watched_place(star, p):
        degrees.append(star.degree)
        return await find_place(star, p)

    async def watched_trees(C, is_root, radius):
        tree = await grow_trees(C, is_root, radius)
        relays.append((tree, C.host.decided))
        return tree

    monkeypatch.setattr(clustering, "find_place", watched_place)
    monkeypatch.setattr(clustering, "grow_trees", watched_trees)
    result = valid("ghaffari", GRID, phase1_steps=1, component_bound=400, p=3)
    steps = ["ruling-set", "clusters", "decomposition/contract", "merge", "color-classes", "check"]
    assert all(carried(result, f"phase2/{step}") for step in steps)
    assert max(degrees) >= 3
    assert any(decided and tree.children for tree, decided in relays)
    assert result.shattering.fallbacks == 0


def test_the_mis_itself_sends_in_every_step_of_phase_two():
    result = valid("mis", GRID, phase1_steps=1)
    steps = ["ruling-set", "clusters", "decomposition", "merge", "color-classes", "check"]
    assert all(carried(result, f"phase2/{step}") for step in steps)


def test_a_cluster_of_the_mis_need_not_be_connected():
    result, noted = notes("mis", GRID, params={"phase1_steps": 1, "component_bound": 400})
    cluster = {v: state["cluster"] for _, v, state in reversed(noted) if "cluster" in state}
    graph = load_graph(GRID)
    pieces = [graph.subgraph(v for v in cluster if cluster[v] == x) for x in set(cluster.values())]
    assert not all(map(nx.is_connected, pieces)), "no path led through a decided relay"
    assert any(cluster.get(u, 0) != cluster.get(v, 0) for u, v in graph.subgraph(cluster).edges)
    assert result.status == "valid"


def test_both_halves_of_the_colouring_run_in_both_phases():
    result = valid("coloring", "ba:n=600,m=6", phase1_steps=1, threshold=2)
    assert carried(result, "phase1/split"), "G^hi is empty"
    assert carried(result, "phase1/high") and carried(result, "phase1/low")
    natural = valid("coloring", "ba:n=300,m=6", phase1_steps=0)
    assert all(carried(natural, f"phase2/{half}/color-classes") for half in ("high", "low"))
    assert natural.shattering.fallbacks, "the degree bound of G^hi should have been false"


@pytest.mark.parametrize("phase2", ["decomposition", "linear", "gather"])
def test_colours_come_from_the_nodes_own_lists(phase2):
    graph = load_graph("karate")
    lists = {v: [100 + 2 * i + v % 2 for i in range(graph.degree[v] + 1)] for v in graph}
    result = valid("coloring", graph, inputs=lists, phase1_steps=0, phase2=phase2)
    assert all(result.outputs[v] in lists[v] for v in graph)
    with pytest.raises(InputError, match="node 33 is too short"):
        run("coloring", graph, inputs=lists | {33: [1, 2, 2]})


@pytest.mark.parametrize("name", FIVE)
def test_a_false_bound_costs_a_retry_or_leaves_a_consistent_part(name):
    params = {"component_bound": 2, "phase1_steps": 1}
    assert valid(name, GRID, **params).shattering.fallbacks > 0
    strict = run(name, GRID, params=params | {"strict": True}, engine="direct")
    assert (strict.status, strict.violations, strict.shattering.fallbacks) == ("incomplete", [], 0)
    assert len(strict.undecided) + len(strict.outputs) == 400


def test_matching_uses_the_bipartite_form_when_sides_are_given():
    sides = {v: (v // 20 + v) % 2 for v in range(400)}
    general = valid("matching", GRID, model="congest", phase1_steps=1)
    bipartite = valid("matching", GRID, model="congest", phase1_steps=1, inputs=sides)
    assert carried(general, "hkp/paths") and carried(bipartite, "hkp")
    assert not carried(bipartite, "hkp/paths")
    assert bipartite.budget < general.budget / 10


def test_in_congest_the_mis_says_which_step_needs_local():
    assert valid("mis", GRID, model="congest").max_message_bits <= 8
    with pytest.raises(BandwidthExceeded, match=r"(?s)phase2/ruling-set.*step 3.*phase2=linear"):
        run("mis", GRID, model="congest", params={"phase1_steps": 1})


def test_sparsify_dominates_and_thins_out():
    graph, f, c = load_graph("regular:n=600,d=200"), 2, 1

    async def host(node):
        return await sparsify(node, set(node.ports), 200, f, c) is not None

    U = {v for v, member in probe(host, graph).items() if member}
    assert nx.is_dominating_set(graph, U)
    assert 0 < max(d for _, d in graph.subgraph(U).degree) <= 2 * c * f * math.log(600)


@pytest.mark.parametrize(("alpha", "beta"), [(2, 1), (2, 4), (3, 2), (4, 1)])
def test_ruling_sets_of_other_shapes(alpha, beta):
    for steps in (None, 1):
        result = valid("ruling-set", "ba:n=80,m=2", alpha=alpha, beta=beta, phase1_steps=steps)
        assert all(carried(result, f"sparsify-{i}") for i in range(1, min(beta, 3)))
        assert bool(carried(result, "power-graph")) == (alpha > 2)


def test_the_proofs_constants_cost_no_more_rounds_than_the_work_needs():
    for name, c in [("mis", 56), ("matching", 661), ("coloring", 1031)]:
        assert valid(name, "regular:n=200,d=6", c=c).last_round < 200
