import gzip
import io
import json

import attrs
import pytest

from roundwise.cli.graph_options import GraphOptions
from roundwise.graphs import Limits


def test_json_and_table(cli):
    facts = json.loads(cli("graph", "karate", "--json").out)
    keys = "nodes", "edges", "max_degree", "min_degree", "degeneracy", "components"
    assert [facts[key] for key in keys] == [34, 78, 17, 1, 4, 1]
    assert ["degeneracy", "4"] in map(str.split, cli("graph", "karate").out.splitlines())
    assert json.loads(cli("graph", "path:n=0", "--json").out)["components"] == 0


def test_standard_input_with_flags_and_notices(cli, monkeypatch):
    data = gzip.compress(b"w;a;b\n0;1;2\n0;2;1\n0;3;3\n")
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(data)))
    done = cli("graph", "-", "--json", "--columns", "a,b")
    assert (done.code, json.loads(done.out)["isolated_nodes"]) == (0, 1)
    for notice in "skipped the header", "dropped 1 self-loop", "merged 1 repeated":
        assert notice in done.err


def test_a_bad_file_gives_one_harmless_line(cli, tmp_path):
    path = tmp_path / "g.txt"
    path.write_text("from to\n1 2\n\x1b[31m\n2 3\n")
    done = cli("graph", path)
    assert (done.code, done.out, done.err.count("\n")) == (2, "", 1)
    assert "g.txt, line 3" in done.err and "\x1b" not in done.err


@pytest.mark.parametrize(("limit", "code"), [(8, 2), (9, 0)])
def test_limits_are_flags(cli, limit, code):
    assert cli("graph", "path:n=9", "--max-nodes", limit).code == code
    assert attrs.fields_dict(Limits).keys() <= attrs.fields_dict(GraphOptions).keys()
