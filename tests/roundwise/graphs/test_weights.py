"""Weights and directions, from every format that has them."""

import json
import re

import networkx as nx
import pytest

from actors.errors import InputError, Notice
from actors.topology import INCOMING, OUTGOING
from roundwise.graphs import IF_PRESENT, load_topology
from tests.roundwise.graphs.support import ARC_AND_EDGE


def test_the_graph_command_checks_weights_and_directions(cli, save):
    path = save("from,to,km\na,b,4\nb,a,9\nb,c,2.5\n")
    facts = json.loads(cli("graph", path, "--weights", "km", "--oriented", "--json").out)
    assert (facts["min_weight"], facts["max_weight"], facts["arcs"]) == (2.5, 4, 3)
    assert "line 3" in cli("graph", save("a b 1\nb c 2\nc d\n"), "--weights", "3").err


@pytest.mark.parametrize(
    ("text", "asked"),
    [
        ("2 1 7\n2 3 2.5\n", "weight"),
        ("2 1 7\n2 3 2.5\n1 2 9\n3 3 1\n", IF_PRESENT),
        ("2 1 0 7.0\n2 3 0 2.5\n", 4),
        ("3 3 2\n2 1 7\n2 3 2.5\n", "weight"),
        ("from;to;Weight\n2;1;7\n2;3;2,5\n", "weight"),
        ("km,from,to\n7,2,1\n2.5,2,3\n", "km"),
        ("km,from,to\n7,2,1\n2.5,2,3\n", "1"),
        ("2 1 {'weight': 7}\n2 3 {'c': 1, 'weight': 2.5}\n", "weight"),
    ],
)
def test_weights_and_directions_of_a_table(save, text, asked):
    topology = load_topology(save(text), weights=asked, oriented=True)
    assert repr(topology.weights) == "[(7,), (7, 2.5), (2.5,)]"
    assert topology.arrows[2] == (INCOMING,) and topology.arrows[1][1] == OUTGOING


def test_they_come_only_on_request(save):
    topology = load_topology(save("1 2 5\n"))
    assert (topology.weights, topology.arrows) == (None, None)
    assert load_topology(save("1 2\n"), weights=IF_PRESENT).weights is None


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1 2 5\n2 3\n", "line 2: This edge has no weight"),
        ("1 2 5\n2 3 nan\n", "line 2: This edge has the weight 'nan'"),
        ("from,to,weight\n1,2,heavy\n", "line 2: This edge has the weight 'heavy'"),
        ("from,to,km\n1,2,3\n", "numbers in 'km'"),
        ("1 2 3 4\n", "numbers in column 3, column 4"),
        ("1 2\n", "--weights random"),
    ],
)
def test_bad_weights_are_refused(refusal, text, cause):
    assert cause in refusal(text, weights="weight")


@pytest.mark.parametrize("text", ARC_AND_EDGE)
def test_weights_and_directions_of_other_formats(save, refusal, text):
    topology = load_topology(save(text), weights="weight", oriented=True)
    assert repr(topology.weights) == "[(7,), (7, 2.5), (2.5,)]"
    assert topology.arrows[1] == (OUTGOING, OUTGOING + INCOMING)
    assert load_topology(save(text)).offers.keys() == {"weights", "directions"}
    line = 1 + text.count("\n", 0, max(text.find("2.5"), text.find("2,5")))
    if not text.startswith(";"):  # In a matrix, NaN is no edge.
        bad = refusal(text.replace("2.5", "NaN"), weights="weight")
        assert bad.startswith(f", line {line}: This edge has the weight 'NaN'")


@pytest.mark.parametrize("text", ["3 2 1\n2 7\n1 7 3 2\n2 2\n", "0 7 0\n7 0 2\n0 2 0\n"])
def test_a_file_with_weights_but_no_directions(save, refusal, text):
    topology = load_topology(save(text), weights=IF_PRESENT, oriented=IF_PRESENT)
    assert (topology.weights, topology.arrows) == ([(7,), (7, 2), (2,)], None)
    assert "no directions" in refusal(text, oriented=True)


def test_a_format_may_define_a_missing_weight(save):
    with pytest.warns(Notice, match="default weight 1 to 1 edge"):
        topology = load_topology(save("*Vertices 3\n*Edges\n1 2\n2 3 4\n"), weights="weight")
    assert topology.weights[1] == (1, 4)


@pytest.mark.parametrize(
    ("cell", "weight", "doubted"),
    [("1.234,5", 1234.5, 0), ("1,234.5", 1234.5, 0), ("1e3", 1000, 0), ("1,250", 1.25, 1)],
)
def test_numbers_as_people_write_them(save, cell, weight, doubted):
    topology = load_topology(save(f"from;to;weight\na;b;{cell}\n"), weights="weight")
    assert (repr(topology.weights[0][0]), len(topology.doubts)) == (repr(weight), doubted)


def test_the_command_says_what_a_file_offers(save, cli):
    out = cli("graph", save("from,to,km\na,b,3\n")).out
    assert re.search(r"weights +'km'\ndirections +by the order", out)
    assert "weights" not in cli("graph", save("p edge 2 1\ne 1 2\n")).out


def test_specs_and_networkx_graphs_are_asked_in_the_same_way():
    assert load_topology("path:n=2", weights=IF_PRESENT, oriented=True).arrows[0] == (OUTGOING,)
    assert load_topology(nx.Graph([(1, 2, {"km": 3})]), weights="km").weights == [(3,), (3,)]
    with pytest.raises(InputError, match="--weights random"):
        load_topology("path:n=2", weights="km")
