import networkx as nx
import pytest

from algorithms.catalogue.cycles import short_cycle
from roundwise import InputError, run
from roundwise.graphs import load_topology, to_networkx
from tests.algorithms.support import atlas, valid


def test_the_cycle_shown_is_one_and_none_is_missed():
    for topology in [*atlas(), *(load_topology(f"gnp:n=40,p=0.045,seed={s}") for s in range(40))]:
        graph = to_networkx(topology)
        for longest in (3, 4, 6, None):
            cycle = short_cycle(topology, longest)
            assert bool(cycle) == (nx.girth(graph) <= (longest or 99))
            assert len(set(cycle)) == len(cycle) <= (longest or 99)
            assert not cycle or nx.is_path(graph, [*cycle, cycle[0]])
    valid("girth-mis", "cycle:n=7")
    with pytest.raises(InputError, match="cycle of length 7"):
        run("tree-mis", "cycle:n=7")
