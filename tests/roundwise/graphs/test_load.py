import json

import pytest

import roundwise
from actors.errors import InputError
from roundwise.graphs import load_graph, load_topology


def test_a_topology_is_returned_as_it_is():
    topology = load_topology("path:n=3")
    assert load_topology(topology) is topology


@pytest.mark.parametrize(
    ("source", "options", "cause"),
    [
        ([(1, 2)], {}, "not of the type list"),
        ("karate", {"max_node": 5}, "Did you mean 'max_nodes'"),
        ("karate", {"max_nodes": 0}, "above 0"),
        ("karate", {"max_nodes": 33}, "34 nodes"),
    ],
)
def test_bad_calls(source, options, cause):
    with pytest.raises(InputError, match=cause):
        load_graph(source, **options)


def real_files(shared):
    manifest = json.loads((shared / "graphs" / "manifest.json").read_text())
    assert len(manifest) == 28
    return [(shared / "graphs" / entry["file"], entry) for entry in manifest]


def test_real_files_match_their_manifest(shared, cli):
    for path, entry in real_files(shared):
        facts = json.loads(cli("graph", path, "--json").out)
        for key in "nodes", "edges", "max_degree":
            assert facts[key] == entry[key], path.name


@pytest.mark.slow
def test_real_files_are_told_by_content_alone(shared, save):
    for path, entry in real_files(shared):
        topology = load_topology(save(path.read_bytes(), "unnamed"))
        assert (topology.n, topology.edge_count) == (entry["nodes"], entry["edges"]), path.name


@pytest.mark.slow
@pytest.mark.parametrize("algorithm", ["mis", "matching", "coloring"])
def test_the_main_algorithms_are_valid_on_real_files(shared, algorithm):
    for path, _ in real_files(shared):
        assert roundwise.run(algorithm, path).status == "valid", path.name
