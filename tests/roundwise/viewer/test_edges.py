import networkx as nx
import pytest

from roundwise import TraceOptions, read_trace, run
from roundwise.viewer.animation import Animation, Caps
from tests.roundwise.viewer.support import told


@pytest.mark.parametrize(("narrow", "caps"), [({}, {}), ({"rounds": 0}, {}), ({}, {"nodes": 3})])
def test_half_edges_follow_the_ports_in_a_narrowed_trace_or_a_part_of_the_graph(
    tmp_path, narrow, caps
):
    settings = {"ports": {0: [3, 2, 1], 1: [0], 2: [0], 3: [0]}, "problem": "spanner"}
    options = TraceOptions(tmp_path / "run", **narrow)
    run(told, nx.star_graph(3), inputs={0: [2], 1: [0], 2: [], 3: []}, trace=options, **settings)
    edges = Animation(read_trace(tmp_path / "run"), Caps(**caps)).edges
    assert edges.half_edges()[0] == [(0, 1, 0, -1), (1, 0, 0, -1)]
    assert edges.ports()[:4] == [2, 0, 1, 0]
