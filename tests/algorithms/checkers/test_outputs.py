import networkx as nx
import pytest

from actors.topology import Topology
from algorithms.checkers import Answer, Problem
from algorithms.checkers.outputs import FORMS
from roundwise import TraceOptions, read_trace, run
from roundwise.graphs import load_topology
from roundwise.viewer.animation import OUTPUT, Animation


@pytest.mark.parametrize(
    ("name", "given", "shown"),
    [
        ("matching", [7, None], ["b", None]),
        ("partial-matching", [True, 9], [True, 9]),
        ("leader", [5, 5], ["a", "a"]),
        ("decomposition", [(5, 7), 5], [["a", 7], 5]),
        ("forests", [[5, 7], 7], [["a", "b"], 7]),
        ("coloring", [5, 7], [5, 7]),
        ("", [5, (7,)], [5, (7,)]),
    ],
)
def test_only_the_parts_that_name_nodes_become_labels(name, given, shown):
    answer = Answer(load_topology(nx.path_graph("ab")), [5, 7], given)
    assert Problem(name).with_labels(answer) == dict(zip("ab", shown, strict=True))


def test_a_narrowed_trace_shows_the_same_parents(tmp_path):
    def shown(**narrow):
        trace = TraceOptions(tmp_path / "run", **narrow)
        run("forest-decomposition", "cycle:n=5", ids="random", trace=trace)
        animation = Animation(read_trace(tmp_path / "run"))
        return {list(animation.texts)[text] for text in animation.scales()[OUTPUT].of}

    assert shown(rounds=0) == shown()


@pytest.mark.parametrize(
    ("name", "given", "shown"),
    [
        ("port-matching", [0, 1, None], ["b", "a", None]),
        ("mst", [{0}, (1, 0), [3]], [["b"], ["a", "c"], [3]]),
        ("sinkless-orientation", [[], [0], 0], [[], ["c"], 0]),
        ("edge-coloring", [[1], [2, 1], [2]], [[1], [2, 1], [2]]),
        ("apsp", [{5: 0, 7: 1}, {9: 1}, 5], [{"a": 0, "b": 1}, {"c": 1}, 5]),
    ],
)
def test_ports_become_the_labels_behind_them(name, given, shown):
    answer = Answer(Topology("abc", [(1,), (2, 0), (1,)]), [5, 7, 9], given)
    assert Problem(name).with_labels(answer) == dict(zip("abc", shown, strict=True))


@pytest.mark.parametrize(
    ("form", "output", "by_port"),
    [
        ("edge-colors", [4, None, 6, 7], {0: 4, 2: 6}),
        ("edge-colors", 4, {}),
        ("edges", [2, 3, -1, "0"], {2: True}),
        ("port", 1, {1: True}),
        ("color", 1, {}),
    ],
)
def test_what_an_output_says_of_three_edges(form, output, by_port):
    assert FORMS[form].on_edges(output, 3) == by_port
