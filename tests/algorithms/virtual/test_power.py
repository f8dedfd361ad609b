import pytest

from algorithms.mis.luby import luby
from algorithms.virtual import PowerGraph
from tests.algorithms.support import probe
from tests.algorithms.virtual.support import GRID, is_mis, on_own_network, power_of, sample


@pytest.mark.parametrize("behaviour", [sample, luby])
@pytest.mark.parametrize("k", [1, 2, 3])
def test_the_power_graph_is_the_one_networkx_builds(behaviour, k):
    async def host(node):
        power = await PowerGraph.build(node, k, member=node.id % 3 > 0)
        return await power.simulate(behaviour, 10**6)

    virtual = power_of(GRID, k, [v for v in GRID if v % 3])
    outputs = probe(host, GRID)
    assert {v: outputs[v] for v in virtual} == on_own_network(behaviour, virtual)
    assert behaviour is sample or is_mis(virtual, outputs)
