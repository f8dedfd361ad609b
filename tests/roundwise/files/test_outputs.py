import csv
import json
import os
from types import SimpleNamespace

import networkx as nx
import pytest

from actors.topology import INCOMING, OUTGOING, Topology
from roundwise import InputError
from roundwise.files.inputs import read_inputs
from roundwise.files.outputs import check_output_path, write_result
from roundwise.graphs import load_topology

ODD = load_topology(nx.path_graph(["=1+1", "<é>", "a,\x01b", "z"]))
MATCHED = {"=1+1": "<é>", "<é>": "=1+1", "a,\x01b": None}
XML = {"out.graphml": nx.read_graphml, "out.GEXF": nx.read_gexf}


def result(outputs, problem=None):
    return SimpleNamespace(outputs=outputs, problem=problem)


def test_csv_keeps_formulas_text_and_reads_back(tmp_path):
    path = tmp_path / "out.csv"
    write_result(result(MATCHED, "matching"), ODD, path)
    with path.open(encoding="utf-8-sig", newline="") as file:
        assert list(csv.reader(file)) == [
            ["node", "output"],
            ["<é>", "'=1+1"],
            ["'=1+1", "<é>"],
            ["a,\x01b", ""],
        ]
    write_result(result({"=1+1": [1, 2], "<é>": [3]}), ODD, path)
    assert read_inputs(path, ODD) == {"=1+1": [1, 2], "<é>": [3]}


@pytest.mark.parametrize("name", XML)
def test_gephi_files_mark_the_matching(tmp_path, name):
    write_result(result(MATCHED, "matching"), ODD, tmp_path / name)
    graph = XML[name](tmp_path / name)
    outputs = {"=1+1": "<é>", "<é>": "=1+1", "a,\\x01b": None, "z": None}
    assert dict(graph.nodes(data="output")) == outputs
    assert [{a, b} for a, b, matched in graph.edges(data="matched") if matched] == [{"=1+1", "<é>"}]


@pytest.mark.parametrize("name", XML)
@pytest.mark.parametrize(
    ("values", "saved"),
    [
        ([True, False], [True, False]),
        ([1, 2], [1, 2]),
        ([2**70, (1, "a")], [str(2**70), '[1, "a"]']),
    ],
)
def test_gephi_files_keep_types_and_positions(tmp_path, name, values, saved):
    topology = load_topology("grid:rows=1,cols=2")
    write_result(result(dict(enumerate(values))), topology, tmp_path / name)
    assert repr([v for _, v in XML[name](tmp_path / name).nodes(data="output")]) == repr(saved)
    again = load_topology(tmp_path / name)
    assert (again.fingerprint, again.positions) == (topology.fingerprint, topology.positions)


def test_a_run_saves_what_it_prints(cli, tmp_path):
    done = cli("run", "luby", "karate", "--json", "--output", tmp_path / "out.json")
    assert json.loads((tmp_path / "out.json").read_text()) == json.loads(done.out)


def test_paths_are_checked_without_a_trace(tmp_path):
    check_output_path(tmp_path / "out.csv")
    assert not os.listdir(tmp_path)
    for name, cause in ("out.xlsx", "End it in one of"), ("no/out.csv", "no folder"):
        with pytest.raises(InputError, match=cause):
            check_output_path(tmp_path / name)


def test_the_graph_is_never_overwritten(cli, tmp_path):
    path = tmp_path / "g.csv"
    path.write_text("1,2\n")
    done = cli("run", "luby", path, "--output", path)
    assert (done.code, path.read_text()) == (2, "1,2\n")
    assert "the graph itself" in done.err


WEIGHTED = Topology(
    "abc",
    [(2, 1), (0, 2), (0, 1)],
    weights=[(5, 1), (1, 2.5), (5, 2.5)],
    arrows=[(INCOMING, OUTGOING), (INCOMING, OUTGOING), (OUTGOING, INCOMING)],
)
TREE = {"a": ["b"], "b": ["a", "c"], "c": ["b"]}


@pytest.mark.parametrize("name", XML)
def test_gephi_files_show_weights_arrows_ports_and_chosen_edges(tmp_path, name):
    write_result(result(TREE, "mst"), WEIGHTED, tmp_path / name)
    graph = XML[name](tmp_path / name)
    keys = "weight", "source_port", "target_port", "chosen"
    assert {edge: [facts[key] for key in keys] for edge, facts in graph.edges.items()} == {
        ("a", "b"): [1, 1, 0, True],
        ("b", "c"): [2.5, 1, 1, True],
        ("c", "a"): [5, 0, 0, False],
    }


@pytest.mark.parametrize("name", XML)
@pytest.mark.parametrize(
    ("problem", "outputs", "key", "saved"),
    [
        ("sinkless-orientation", [[], [0, 2], [1]], "points_to", {"10": 0, "12": None}),
        ("edge-coloring", [[3], [3, 1], [2]], "color", {"01": 3, "12": None}),
        ("port-matching", [None, 2, 1], "matched", {"01": False, "12": True}),
        ("spanner", [{}, [[0]], "x"], "chosen", {"01": False, "12": False}),
    ],
)
def test_outputs_on_edges_count_where_the_ends_agree(tmp_path, name, problem, outputs, key, saved):
    path = tmp_path / name
    write_result(result(dict(enumerate(outputs)), problem), load_topology("path:n=3"), path)
    assert {a + b: value for a, b, value in XML[name](path).edges(data=key)} == saved


def test_csv_shows_edges_by_port_and_reads_back(tmp_path):
    write_result(result(TREE, "mst"), WEIGHTED, tmp_path / "out.csv")
    assert list(csv.reader((tmp_path / "out.csv").read_text().splitlines()))[:2] == [
        ["node", "output", "ports", "weights", "outgoing"],
        ["a", '["b"]', '["c", "b"]', "[5, 1]", "[false, true]"],
    ]
    assert read_inputs(tmp_path / "out.csv", WEIGHTED) == TREE


def test_json_lists_the_edges_of_a_users_own_problem(cli, tmp_path):
    file, out = tmp_path / "mine.py", tmp_path / "out.json"
    file.write_text(
        "import roundwise\n"
        "async def point(node): return [0] * node.id\n"
        "@roundwise.checker(outputs='arrows')\n"
        "def anything(graph, outputs): pass\n"
    )
    done = cli("run", file, "path:n=2", "--problem", file, "--weights", "random", "-o", out)
    assert done.code == 0
    assert json.loads(out.read_text())["edges"] == [
        {"source": 1, "target": 0, "source_port": 0, "target_port": 0, "weight": 1, "points_to": 0}
    ]
