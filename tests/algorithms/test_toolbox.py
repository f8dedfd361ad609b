"""The invariants of the deterministic subroutines, on inputs that reach their deep branches."""

from collections import Counter
from itertools import combinations, pairwise

import networkx as nx
import pytest

from actors import Bounds
from algorithms.catalogue import find
from algorithms.coloring import linear
from algorithms.coloring.cole_vishkin import cole_vishkin_rounds
from algorithms.coloring.linial import Schedule, defective_schedule, linial_schedule, reduce_colors
from algorithms.decomposition import network
from algorithms.decomposition import panconesi_srinivasan as ps
from algorithms.decomposition.network import decomposition_plan
from algorithms.matching import fischer, hkp, splitter
from algorithms.matching.pairing import Pairing
from algorithms.rounds import neighbour_ids
from algorithms.virtual import Subgraph
from roundwise import InputError, load_graph, run
from tests.algorithms.support import carried, probe, valid


def test_linials_schedule():
    assert linial_schedule(2**32, 4) == (((29, 6), (11, 2)), 121)
    assert linial_schedule(100, 4) == ((), 100)


@pytest.mark.parametrize("defect", [0, 4, 12])
def test_each_step_stays_within_its_palette_and_defect(defect):
    graph = load_graph("regular:n=200,d=24")
    steps = (
        defective_schedule(200**3, 24, defect) if defect else linial_schedule(200**3, 24)
    ).steps

    async def stepwise(node):
        colors = [node.id]
        for step in steps:
            colors.append(await reduce_colors(node, colors[-1], Schedule((step,), 0)))
        return colors[1:]

    colors = probe(stepwise, graph, ids="random")
    assert len(steps) >= 2
    for i, step in enumerate(steps):
        assert all(colors[v][i] < step.q**2 for v in graph)
        assert max(sum(colors[u][i] == colors[v][i] for u in graph[v]) for v in graph) <= defect


def test_cole_vishkin_is_quick_and_takes_its_orientation_from_the_inputs():
    assert cole_vishkin_rounds(2**32) == cole_vishkin_rounds(100_000) == 10
    by_root = valid("cole-vishkin", "path:n=40", inputs={39: True})
    by_parents = valid("cole-vishkin", "path:n=40", inputs={v: v + 1 for v in range(39)})
    assert by_root.bits == by_parents.bits != valid("cole-vishkin", "path:n=40").bits
    with pytest.raises(InputError, match="exactly one"):
        run("cole-vishkin", "path:n=3", inputs={0: 1})


@pytest.mark.slow
def test_cole_vishkin_on_a_long_cycle():
    assert valid("cole-vishkin", "cycle:n=100000").rounds <= 12


def test_every_level_of_bek_has_half_the_degree(monkeypatch):
    seen, real = Counter(), linear.bek

    async def watched(node, φ, m, Δ):
        assert node.degree <= Δ
        seen[Δ] += node.degree
        color = await real(node, φ, m, Δ)
        assert color <= Δ
        return color

    monkeypatch.setattr(linear, "bek", watched)
    valid("linear-coloring", "regular:n=300,d=40", ids="random", method="bek")
    assert list(seen) == [40, 20, 10, 5, 2, 1, 0]
    assert seen[20] > 0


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


@pytest.mark.parametrize("alpha", [2, 3, 5])
@pytest.mark.parametrize("ids", ["sorted", "random"])
def test_ruling_sets_for_a_subset(alpha, ids):
    U = dict.fromkeys(range(0, 300, 2), True)
    result = valid("aglp-ruling-set", "grid:rows=3,cols=100", ids=ids, inputs=U, alpha=alpha)
    assert 1 < sum(result.outputs.values()) < len(U) or alpha == 2
    assert bool(carried(result, "linial")) == (ids == "random" or alpha == 2)


def test_the_decompositions_invariants_hold_at_every_call(monkeypatch):
    calls, real_decompose, real_grow = {}, ps.decompose, ps.grow_trees
    path, trees = {}, {}

    async def decompose(node, label, N, U, p):
        # A node is in one call at each depth, so the chain of arguments names the call.
        chain = path[node.id] = (*path.get(node.id, ()), (N, U))
        place = await real_decompose(node, label, N, U, p)
        calls.setdefault(chain, {})[node.id] = node.degree, place
        path[node.id] = chain[:-1]
        return place

    async def grow(node, is_root, radius):
        tree = await real_grow(node, is_root, radius)
        trees.setdefault(path[node.id], {})[node.id] = tree.root
        return tree

    monkeypatch.setattr(ps, "decompose", decompose)
    monkeypatch.setattr(network, "decompose", decompose)
    monkeypatch.setattr(ps, "grow_trees", grow)
    grid = load_graph("grid:rows=17,cols=17")
    result = valid("decomposition", grid, p=3)
    assert carried(result, "split/rulers/split"), "the call that divides the IDs did not nest"
    assert carried(result, "contract/contract"), "the call that divides the nodes did not nest"
    assert len(trees) > 5
    for chain, root_of in trees.items():
        assert all(
            root_of[v] is not None for v, (degree, *_) in calls[chain].items() if degree >= 3
        )
        assert all(size > 3 for root, size in Counter(root_of.values()).items() if root is not None)
    for chain, nodes in calls.items():
        assert all(
            place.color < ps.budget(*chain[-1], 3).quality.colors for *_, place in nodes.values()
        )
    rulers = set(trees[((289, 289),)].values()) - {None}
    assert all(nx.shortest_path_length(grid, u, v) >= 3 for u, v in combinations(rulers, 2))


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


def regular_bipartite(n, d):
    """Even nodes are left."""
    return nx.Graph((2 * i, 2 * ((i + k * k) % n) + 1) for i in range(n) for k in range(d))


@pytest.mark.parametrize("ell", [4, 8, 16])
def test_the_splitter_halves_and_loses_little(ell, monkeypatch):
    graph, arrows = regular_bipartite(50, 4), splitter.long_arrows
    graph.remove_edges_from(list(graph.edges)[::23])
    seen = Counter()

    async def watched(copy, left, ell):
        out = await arrows(copy, left, ell)
        seen.update(long=1, reversed=out != [left] * copy.degree, both=out == [left, left])
        return out

    async def host(node):
        ids = await neighbour_ids(node)
        return {
            ids[port] for port in await splitter.split(node, [node.ports], node.id % 2 == 0, ell)
        }

    monkeypatch.setattr(splitter, "long_arrows", watched)
    kept = probe(host, graph, model="congest")
    assert seen["long"] and seen["reversed"] and (seen["both"] or ell > 4)
    assert all(v in kept[u] for v in graph for u in kept[v])
    assert all(len(kept[v]) <= (graph.degree[v] + 1) // 2 for v in graph)
    assert sum(map(len, kept.values())) / 2 >= (1 - 3 / ell) * len(graph.edges) / 2


@pytest.mark.parametrize("ell", [2, 4, 8, 16])
def test_arrows_on_a_cycle_grow_to_length_ell(ell):
    async def host(node):
        ids = await neighbour_ids(node)
        out = await splitter.long_arrows(node, node.input, ell)
        return {ids[port] for port in node.ports if out[port]}

    order = [37 * i % 120 for i in range(120)]
    out = probe(host, nx.cycle_graph(order), inputs={v: i % 2 == 0 for i, v in enumerate(order)})
    edges = list(pairwise([*order, order[0]]))
    assert all((v in out[u]) != (u in out[v]) for u, v in edges)
    turns = [
        i for i in range(120) if (edges[i][1] in out[order[i]]) != (order[i] in out[order[i - 1]])
    ]
    assert all(b - a >= ell for a, b in pairwise(turns))


@pytest.mark.parametrize("edges", range(1, 9))
def test_a_short_path_keeps_every_other_edge(edges):
    async def host(node):
        return len(await splitter.split(node, [node.ports], node.id % 2 == 0, 8))

    assert list(probe(host, nx.path_graph(edges + 1)).values()) == [1] * edges + [edges % 2]


def test_each_bipartite_iteration_removes_a_tenth_of_the_edges(monkeypatch):
    left_over, retire = Counter(), Pairing.retire

    async def watched(self, end):
        await retire(self, end)
        left_over[end] += len(self.live) * self.open

    monkeypatch.setattr(Pairing, "retire", watched)
    graph = nx.bipartite.random_graph(40, 40, 0.3, seed=1)
    result = valid("hkp", graph, model="congest", inputs=dict(graph.nodes(data="bipartite")))
    degrees = [2 * len(graph.edges), *left_over.values()]
    assert len(degrees) > 2
    assert all(after <= 0.9 * before for before, after in pairwise(degrees))
    assert result.params["bipartite"]
    assert 10 * result.budget < 1 + hkp.match_hkp_rounds(
        Bounds(80, result.graph.max_degree, 80), False
    )


def test_sides_must_fit_the_graph():
    assert valid("hkp", "grid:rows=3,cols=3", bipartite=True).params["bipartite"]
    for settings, said in [
        ({"params": {"bipartite": True}}, "odd cycle"),
        ({"inputs": {0: 0, 1: 1, 2: 1}}, "1 and 2 are on the same side"),
        ({"inputs": {0: 0}}, "Node 1 has no side"),
    ]:
        with pytest.raises(InputError, match=said):
            run("hkp", "cycle:n=3", **settings)


def test_fischers_loads_stay_feasible_and_half_the_value_survives():
    graph, k = nx.bipartite.random_graph(40, 40, 0.15, seed=2), 4

    async def host(node):
        ids = await neighbour_ids(node)
        value = await fischer.fractional_matching(node, k)
        rounded = await fischer.round_values(node, node.id < 40, value, k)
        return [{ids[port]: x for port, x in stage.items()} for stage in (value, rounded)]

    stages = probe(host, graph)
    before, after = ({v: sum(stages[v][i].values()) for v in graph} for i in range(2))
    assert all(stages[u][i][v] == stages[v][i][u] for u, v in graph.edges for i in range(2))
    assert all(max(before[u], before[v]) > 2**k / 2 for u, v in graph.edges)
    assert max(before.values()) <= 2**k
    assert set(after.values()) == {0, 2**k}
    assert 2 * sum(after.values()) >= sum(before.values())
