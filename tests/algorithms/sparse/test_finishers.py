import networkx as nx

from algorithms.sparse.finishers import list_coloring
from algorithms.sparse.splitting import Splitting
from tests.algorithms.support import probe


def test_a_node_with_no_fresh_colour_takes_none_from_its_list():
    finisher = list_coloring(Splitting(1, "linear", 0.5))
    colors = probe(finisher.behaviour, nx.lollipop_graph(12, 3))
    assert [v for v, color in colors.items() if color is None] == [*range(12)]
