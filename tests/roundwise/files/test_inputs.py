import random

import networkx as nx
import pytest

from roundwise import InputError, Notice
from roundwise.files.inputs import read_inputs
from roundwise.graphs import load_topology

LISTS = {0: [1, 2], 1: [2, 3, 4], 2: [5]}
FLAGS = {0: True, 1: False, 2: False}
SIDES = {0: 0, 1: 1, 2: 0}


@pytest.fixture
def read(tmp_path):
    def read(content, graph="path:n=3"):
        path = tmp_path / "inputs"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_inputs(path, load_topology(graph))

    return read


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ('{"0": [1, 2], "1": [2, 3, 4], "2": [5]}', LISTS),
        ("[[0, [1, 2]], [1, [2, 3, 4]], [2, [5]]]", LISTS),
        ("node,colors\n0,1 2\n1,2 3 4\n2,5\n", LISTS),
        ("0,1;2\n1,2;3;4\n2,5\n", LISTS),
        ('Node;Colours\n0;"[1, 2]"\n1;2,3,4\n2;5\n', LISTS),
        ("node,colors\n0,1,2\n1,2,3,4\n2,5\n", LISTS),
        ("id,c1,c2,c3\n0,1,2,\n1,2,3,4\n2,5,,\n", LISTS),
        ("0 1 2\n1 2 3 4\n2 5\n", LISTS),
        ("0: 1, 2\n1: 2, 3, 4\n2: 5\n", LISTS),
        ("node,palette\n0,1\n1,2\n2,1\n", {0: [1], 1: [2], 2: [1]}),
        ("Roots\r\n\r\nnode\troot\r\n0\tTRUE\r\n1\tno\r\n2\tFalse\r\n".encode("utf-16"), FLAGS),
        ("node\n0\n", FLAGS),
        ('{"algorithm": "luby", "outputs": {"0": true, "1": false, "2": false}}', FLAGS),
        ('[{"id": 0, "side": 0}, {"id": 1, "side": 1}, {"id": 2, "side": 0}]', SIDES),
        ("\ufeffside,Node,notes\n0,0,first\n1,1,\n0,2,\n", SIDES),
        ("Knoten;Seite\n0.0;0\n1.0;1.0\n2.0;0\n", SIDES),
        ("0,Left\n1,right\n2,LEFT\n", {0: "left", 1: "right", 2: "left"}),
        ("node,parent\n0,\n1,0\n2,1\n", {0: None, 1: 0, 2: 1}),
        ("node,side,cost\n1,0,0.5\n", {1: {"side": 0, "cost": 0.5}}),
    ],
)
def test_inputs_as_people_save_them(read, content, expected):
    assert repr(sorted(read(content).items())) == repr(sorted(expected.items()))


def test_parents_are_the_graphs_own_labels(read):
    graph = nx.path_graph(["007", "7", "=a", "no"])
    text = "node,parent\n007,\n7,007\n'=a,7\nno,'=a\n"
    assert read(text, graph) == {"007": None, "7": "007", "=a": "7", "no": "=a"}


def test_missing_nodes_are_reported(read):
    with pytest.warns(Notice, match="no input for 2 of 3 nodes"):
        assert read('{"1": true}') == {1: True}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("ann,1\nbobb,0\n", "line 2: The graph has no node 'bobb'. Did you mean 'bob'"),
        ("anne,1\nbob,0\n", "line 1: The graph has no node 'anne'"),
        ("ann,1\nann,0\n", "line 2: Node 'ann' has two different inputs"),
        ('{"ann": 1, "ann": 0}', "two different values"),
        ('{"ann": 1', "cut short"),
        ("[1, 0]", "Expected an object"),
        ("", "empty"),
    ],
)
def test_bad_inputs(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content, nx.path_graph(["ann", "bob"]))


def test_jumbled_files_only_raise_our_error(read):
    rng, outcomes = random.Random(0), set()
    pieces = [*'012,,;\n\n\n "[]{}:#', "node", "parent", "colors", "true", "x", "1.5"]
    for _ in range(500):
        try:
            outcomes.add(
                read("".join(rng.choices(pieces, k=rng.randrange(14)))).keys() <= {0, 1, 2}
            )
        except InputError:
            outcomes.add("refused")
    assert outcomes == {True, "refused"}


def test_an_unknown_node_is_traced_to_the_encoding(read):
    with pytest.raises(InputError, match=r"no node .* The file is not UTF-8"):
        read("node,side\nАня,0\nБоб,1\n".encode("cp1251"), nx.Graph([("Аня", "Боб")]))


def test_an_inputs_file_with_an_empty_cell_alone_on_a_line(cli, tmp_path):
    (tmp_path / "in.txt").write_text("0\n''\n")
    done = cli("run", "luby", "path:n=3", "--inputs", tmp_path / "in.txt")
    assert done.code == 0 and "only lists nodes" in done.err
