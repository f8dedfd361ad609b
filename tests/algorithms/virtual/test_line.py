"""The simulated line graph is the real one, at half the speed."""

import networkx as nx
import pytest

from algorithms.mis.linear import linear_mis
from algorithms.mis.shattering import mis
from algorithms.rounds import neighbour_ids, sleep_until
from algorithms.virtual import on_line_graph
from roundwise import Notice, load_graph, run
from roundwise.runs.plan import make_plan
from tests.algorithms.support import probe, valid


def on_edges(behaviour, **params):
    async def host(node):
        ids = await neighbour_ids(node)
        outputs = await on_line_graph(node, behaviour, **params)
        return {tuple(sorted((node.id, ids[port]))): out for port, out in outputs.items()}

    return host


def by_edge(graph, behaviour, **params):
    outputs = probe(on_edges(behaviour, **params), graph, ports="random")
    assert all(outputs[u][u, v] == outputs[v][u, v] for u, v in map(sorted, graph.edges))
    return {edge: out for found in outputs.values() for edge, out in found.items()}


async def echo(node):
    """Learns the neighbours, and after a sleep tells each its own ID, by port."""
    ids = await neighbour_ids(node)
    await sleep_until(node, 5)
    back = await node.exchange(ids)
    return sorted(ids.values()), set(back.values()) <= {node.id}, len(back), node.round


@pytest.mark.parametrize("spec", ["karate", "path:n=2", "star:n=5", "complete:n=5"])
def test_an_edge_talks_to_exactly_the_edges_that_it_touches(spec):
    graph = load_graph(spec)
    line, n = nx.line_graph(graph), len(graph)
    found = by_edge(graph, echo)
    for edge in line:
        touching = sorted(min(other) * n + max(other) for other in line[edge])
        assert tuple(found[tuple(sorted(edge))]) == (touching, True, len(touching), 6)


def test_a_virtual_round_takes_two_real_ones():
    async def sleeper(node, rounds):
        await sleep_until(node, rounds)
        return True

    short, long = (run(on_edges(sleeper, rounds=k), "cycle:n=5").rounds for k in (3, 1003))
    assert long - short == 2000


@pytest.mark.parametrize(("behaviour", "params"), [(linear_mis, {}), (mis, {"phase1_steps": 1})])
def test_any_mis_gives_a_maximal_matching(behaviour, params):
    graph = load_graph("grid:rows=4,cols=5")
    chosen = {edge for edge, joined in by_edge(graph, behaviour, **params).items() if joined}
    assert nx.is_maximal_matching(graph, chosen)


def test_a_huge_line_graph_is_announced_before_the_run():
    with pytest.warns(Notice, match="4 million ports.*israeli-itai"):
        make_plan("line-graph-matching", "star:n=2000")


def test_the_price_is_in_the_messages():
    thin, thick = (valid("line-graph-matching", f"regular:n=40,d={d}") for d in (3, 12))
    assert thick.max_message_bits > 3 * thin.max_message_bits
    assert thick.rounds < 50
