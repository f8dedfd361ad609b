"""Twenty faults that graph readers are known to have had, each on a small file."""

import pytest

GEXF = """<gexf xmlns="http://gexf.net/1.3" version="1.3"><graph>
<nodes><node id="a"/><node id="b"/></nodes><edges><edge source="a" target="b"/></edges>
</graph></gexf>"""


def test_gml_may_repeat_an_edge(load):
    edge = "edge [ source 1 target 2 ]"
    graph = load(f"graph [ node [ id 1 ] node [ id 2 ] {edge} {edge} ]")
    assert graph.edges == "1-2"
    assert "merged 1 repeated" in graph.notices


@pytest.mark.parametrize("label", ["", 'label "None"'])
def test_gml_labels_are_optional_and_may_repeat(load, label):
    text = f"graph [ node [ id 4 {label} ] node [ id 7 {label} ] edge [ source 4 target 7 ] ]"
    assert load(text).edges == "4-7"


def test_json_has_links_or_edges(load, refusal):
    text = '{"nodes": [{"id": "a"}, {"id": "b"}], "KEY": [{"source": "a", "target": "b"}]}'
    assert load(text.replace("KEY", "links")).edges == "a-b"
    assert load(text.replace("KEY", "edges")).edges == "a-b"
    assert '"links" or "edges"' in refusal(text)


def test_gexf_of_a_newer_version(load):
    assert load(GEXF).edges == "a-b"


def test_graphml_without_a_namespace(load):
    text = '<graphml><graph><node id="a"/><node id="b"/><edge source="a" target="b"/></graph>'
    assert load(text + "</graphml>").edges == "a-b"


def test_graphml_with_odd_attribute_types(load):
    text = """<graphml><key id="k" for="node" attr.name="x" attr.type="String"/><graph>
    <node id="a"><data key="k">List[1, 2]</data></node><node id="b"><data key="lost"/></node>
    <edge source="a" target="b"/></graph></graphml>"""
    assert load(text).edges == "a-b"


def test_pajek_joins_its_sections(load):
    graph = load('*Vertices 3\n*Arcs :1 "likes"\n1 2\n*Arcs :2 "knows"\n2 3\n')
    assert (graph.nodes, graph.edges) == ([1, 2, 3], "1-2 2-3")


def test_pajek_needs_no_vertex_lines(load):
    assert load("*Vertices 5\n*Edges\n1 2\n").nodes == [1, 2, 3, 4, 5]


def test_dot_whitespace_is_no_node(load):
    assert load("graph {\r\n  a -- b;\r\n\r\n}\r\n\r\n").nodes == ["a", "b"]


@pytest.mark.parametrize("name", ["g.adjlist", "g.txt"])
def test_adjacency_list_with_a_blank_line_and_a_lone_node(load, name):
    graph = load("1 2 3\n\n2 3\n3\n4\n", name)
    assert (graph.nodes, graph.edges) == ([1, 2, 3, 4], "1-2 1-3 2-3")


def test_hash_inside_a_name_is_no_comment(load):
    graph = load("# links\nhttp://x/#a http://x/#b\nhttp://x/#b http://x/#c # the last\n")
    assert graph.nodes == ["http://x/#a", "http://x/#b", "http://x/#c"]


def test_gaps_in_ids_add_no_nodes(load):
    assert load("3 70\n70 900\n").nodes == [3, 70, 900]


def test_ids_from_one_add_no_node(load):
    assert load("1 2\n2 3\n").nodes == [1, 2, 3]


@pytest.mark.parametrize(
    "text",
    [
        "p edge 3 1\ne 1 2\n",
        "c\np col 3 1\nn 1 5\ne 1 2\n",
        "p sp 3 1\na 1 2 40\n",
        "p tw 3 1\n1 2\n",
        "p ds 3 1\nc a remark\n1 2\n",
    ],
)
def test_dimacs_dialect_comes_from_the_p_line(load, text):
    graph = load(text, "g.gr")
    assert (graph.nodes, graph.edges) == ([1, 2, 3], "1-2")


def test_extra_columns_are_ignored_and_errors_name_the_line(load, refusal):
    assert load("1 2 0\n2 3 -1\n").edges == "1-2 2-3"
    assert refusal("1 2 0\n7\n2 3 -1\n").startswith(", line 2: An edge needs two nodes")


def test_matrix_market_with_one_percent_and_integers(load):
    text = "%MatrixMarket matrix coordinate integer symmetric\n3 3 2\n2 1 5\n3 2 -1\n"
    assert load(text).edges == "1-2 2-3"


@pytest.mark.parametrize("name", ["g.graph", "g"])
@pytest.mark.parametrize(
    "text",
    [
        "4 2\n2\n1 4\n\n2\n",
        "% weights on edges\n4 2 1\n2 3\n1 3 4 1\n\n2 1\n",
        "4 2 10\n3 2\n3 1 4\n1\n3 2\n",
        "4 2 011 2\n3 3 2 3\n3 3 1 3 4 1\n1 1\n% a remark\n3 3 2 1\n",
        "4 2 111\n1 3 2 3\n1 3 1 3 4 1\n1 1\n1 3 2 1\n",
        "4 2 100\n3 2\n3 1 4\n1\n3 2\n",
    ],
)
def test_metis_blank_lines_and_weights(load, text, name):
    graph = load(text, name)
    assert (graph.nodes, graph.edges, graph.notices) == ([1, 2, 3, 4], "1-2 2-4", "")


def test_konect_bipartite_has_two_id_spaces(load):
    graph = load("% bip unweighted\n% 3 2 2\n1 1\n1 2\n2 2\n", "out.pairs")
    assert graph.edges == "L1-R1 L1-R2 L2-R2"


def test_byte_order_mark_hides_no_header(load):
    assert load("\ufeff SOURCE ,Weight,target\na,1,b\n", "g.csv").edges == "a-b"


def test_quoted_names_between_semicolons(load):
    assert load('"a";"b; c"\n"b; c";d\n', "g.csv").nodes == ["a", "b; c", "d"]
