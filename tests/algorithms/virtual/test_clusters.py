import networkx as nx
import pytest

from algorithms.mis.luby import luby
from algorithms.virtual import ClusterGraph, grow_trees
from tests.algorithms.support import probe
from tests.algorithms.virtual.support import GRID, is_mis, on_own_network, sample


@pytest.mark.parametrize("behaviour", [sample, luby])
def test_the_cluster_graph_is_the_one_networkx_builds(behaviour):
    roots, members = {0, 5, 18, 23, 35, 48, 54}, {v for v in GRID if v % 4 != 1} | {5}

    async def host(node):
        tree = await grow_trees(node, node.id in roots, radius=3)
        clusters = await ClusterGraph.build(node, tree, member=node.id in members)
        return tree.root, await clusters.simulate(behaviour, 10**6)

    outputs = probe(host, GRID)
    cell = {v: min((nx.shortest_path_length(GRID, v, r), r) for r in roots) for v in GRID}
    assert all(outputs[v][0] == (r if d <= 3 else None) for v, (d, r) in cell.items())
    blocks = {r: {v for v in members if outputs[v][0] == r} for r in roots}
    assert not all(nx.is_connected(GRID.subgraph(block)) for block in blocks.values())
    inside = GRID.subgraph(set().union(*blocks.values()))
    quotient = nx.quotient_graph(inside, list(blocks.values()))
    virtual = nx.relabel_nodes(quotient, {frozenset(block): r for r, block in blocks.items()})
    answers = {r: outputs[r][1] for r in roots}
    assert answers == on_own_network(behaviour, virtual)
    assert behaviour is sample or is_mis(virtual, answers)
