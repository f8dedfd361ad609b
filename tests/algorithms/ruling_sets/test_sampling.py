import networkx as nx

from actors import Bounds
from algorithms.coloring.linial import linial_schedule
from algorithms.mis.clustering import AGLPRulers
from algorithms.ruling_sets.sampling import SampledRulers, degree_bounds, iterations
from roundwise import load_graph
from tests.algorithms.support import (
    carried,
    degree_within,
    dense_graph,
    indexed,
    left_after,
    probe,
    radius,
    rulers,
    valid,
)


def test_sampling_roots_the_degree_and_keeps_everyone_near():
    graph, c = dense_graph(), 0.5
    result = valid("gfeller-vicari", graph, model="congest", c=c)
    bounds = degree_bounds(Bounds(200, result.graph.max_degree, 200), c)
    assert len(bounds) == 3 and result.limits == {"alpha": 1, "beta": 2}
    for i, D in enumerate(bounds):
        active = left_after(result, i)
        assert degree_within(graph, active) <= D and radius(graph, active) <= i
    assert len(rulers(result)) < 40


def test_sampling_leaves_low_degrees_alone():
    result = valid("gfeller-vicari", "regular:n=50,d=8")
    assert result.messages == 0 and all(result.outputs.values())


def test_the_sampled_ruling_set_falls_back_only_where_the_degree_is_false():
    result = valid("sampled-ruling-set", dense_graph(), ids="random", model="congest", c=0.5)
    assert carried(result, "sample") and carried(result, "digits") and not result.reports
    assert result.rounds <= result.limits["beta"] + len(linial_schedule(200**3, 22).steps) + 2
    graph = indexed("gnp:n=80,p=0.08")
    forced = valid("sampled-ruling-set", graph, model="congest", degree=4)
    crowded = {v for v, degree in graph.degree if degree > 4}
    assert set() < set(forced.reports["fallbacks"]) < crowded and carried(forced, "fallback")


def test_sampled_rulers_are_open_far_apart_and_near_all():
    graph, rulers = load_graph("regular:n=130,d=5"), SampledRulers(1)

    async def behaviour(node):
        return await rulers.rule(node, 5, node.id % 4 > 0), node.round

    known, outputs = Bounds(130, 5, 130), probe(behaviour, graph)
    assert {round for _, round in outputs.values()} == {rulers.rounds(known, 5)}
    chosen = {v for v, (rules, _) in outputs.items() if rules}
    assert chosen and all(v % 4 for v in chosen)
    assert all(chosen & nx.ego_graph(graph, v, 4).nodes == {v} for v in chosen)
    assert iterations(Bounds(130, 129, 130), 1) > 0
    assert max(nx.multi_source_dijkstra_path_length(graph, chosen).values()) <= rulers.radius(
        known, 5
    )


def test_sampled_clusters_stay_small_whatever_the_degree():
    n = 2**60
    sampled, aglp = (
        [rulers.radius(Bounds(n, Δ, n), 5) for Δ in (8, 2**14)]
        for rulers in (SampledRulers(2), AGLPRulers())
    )
    assert sampled[1] < 1.25 * sampled[0] and aglp[1] > 1.75 * aglp[0]
