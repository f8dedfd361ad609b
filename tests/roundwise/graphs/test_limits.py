import gzip

import pytest

from tests.roundwise.graphs.support import EDGE_LIST


@pytest.mark.parametrize(
    ("text", "limit", "needed"),
    [
        (EDGE_LIST, "max_nodes", 3),
        (EDGE_LIST, "max_edges", 2),
        (EDGE_LIST, "max_bytes", 8),
        (gzip.compress(EDGE_LIST * 100), "max_bytes", 800),
        ("graph { {a b c} -- {d e f} }", "max_edges", 9),
        ("graph { {{a}} }", "max_depth", 3),
        ("graph [ node [ id 1 x [ ] ] ]", "max_depth", 3),
        ('{"links": [["[[[", 2]]}', "max_depth", 3),
        ('<gexf><graph><node id="a"/></graph></gexf>', "max_depth", 3),
    ],
)
def test_each_limit_is_exact_and_names_its_flag(load, refusal, text, limit, needed):
    assert load(text, **{limit: needed}).nodes
    assert "--" + limit.replace("_", "-") in refusal(text, **{limit: needed - 1})


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("g.col", "p edge 1000000000000 1\ne 1 2\n"),
        ("g.graph", "1000000000000 1\n2\n1\n"),
        ("g.graph", "1000000000000 1\n"),
        ("g.mtx", "%%MatrixMarket matrix coordinate\n1000000000000 1000000000000 1\n1 2\n"),
        ("g.net", "*Vertices 1000000000000\n"),
        ("g.s6", ":~~~~~~~~\n"),
        ("g.txt", "# Nodes: 1000000000000 Edges: 1\n1 2\n"),
    ],
)
def test_a_header_that_claims_too_much(refusal, name, text):
    assert "--max-nodes" in refusal(text, name)


@pytest.mark.parametrize("text", ["[" * 50_000, "graph " + "{" * 50_000], ids=["json", "dot"])
def test_nesting_past_pythons_own_limit(refusal, text):
    assert "--max-depth" in refusal(text)
    assert "nested too deeply" in refusal(text, max_depth=10**6)
