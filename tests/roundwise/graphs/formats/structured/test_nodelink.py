import json

import pytest

from roundwise import InputError, load_graph


@pytest.mark.parametrize(
    "data",
    [
        {"nodes": [{"name": "b"}, {"name": "a"}], "links": [{"source": 0, "target": 1}]},
        {"nodes": [{"name": "b"}, {"name": "a"}], "links": [{"source": "a", "target": "b"}]},
        {"nodes": [{"id": "b"}, {"id": "a"}], "links": [{"source": 0, "target": 1}]},
        {"nodes": [{"key": "a"}, {"key": "b"}], "edges": [{"source": "a", "target": "b"}]},
        {"nodes": ["a", "b"], "links": [], "edges": [{"from": "a", "to": "b"}]},
        {"links": [{"source": {"id": "a"}, "target": {"id": "b"}}]},
        {"graph": {"nodes": {"a": {}, "b": {}}, "edges": [["a", "b"]]}},
        {"elements": {"nodes": [], "edges": [{"data": {"source": "a", "target": "b"}}]}},
        {"elements": [{"data": {"id": "a"}}, {"data": {"source": "a", "target": "b"}}]},
        {"a": ["b"], "b": []},
        [["a", "b"]],
    ],
)
def test_json_dialects(load, data):
    assert load(json.dumps(data)).edges == "a-b"


def test_columns_name_the_keys_of_json_records(load, refusal):
    text = '[{"home": "a", "goals": 1, "away": "b"}, {"home": "b", "goals": 3, "away": "c"}]'
    assert "--columns" in refusal(text)
    assert load(text, columns="home,away").edges == "a-b b-c"


def test_json_has_links_or_edges(load, refusal):
    text = '{"nodes": [{"id": "a"}, {"id": "b"}], "KEY": [{"source": "a", "target": "b"}]}'
    assert load(text.replace("KEY", "links")).edges == "a-b"
    assert load(text.replace("KEY", "edges")).edges == "a-b"
    assert '"links" or "edges"' in refusal(text)


def test_a_result_without_edges_says_what_it_is(cli, tmp_path):
    cli("run", "luby", "path:n=3", "-o", tmp_path / "result.json")
    with pytest.raises(InputError, match="result of a run, and it holds no edges"):
        load_graph(tmp_path / "result.json")


def test_a_result_with_edges_keeps_its_isolated_nodes(cli, tmp_path):
    spec = "gnp:n=12,p=0.1,seed=1"
    cli("run", "boruvka", spec, "--weights", "random", "-o", tmp_path / "result.json")
    graph, read = load_graph(spec), load_graph(tmp_path / "result.json")
    assert 0 in dict(graph.degree).values()
    assert dict(read.degree) == dict(graph.degree)
