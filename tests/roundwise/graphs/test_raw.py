import pytest

from roundwise.graphs import load_topology


@pytest.mark.parametrize(
    "text",
    [
        'graph { b [pos="3,4!"]; a [pos="1,2"] }',
        "graph [ node [ id 2 graphics [ x 3 y 4 ] ] node [ id 1 Longitude 1 Latitude 2 ] ]",
        "*Vertices 2\n1 a 1 2\n2 b 3 4\n*Edges\n",
        '{"nodes": [{"id": 2, "pos": [3, 4]}, {"id": 1, "x": 1, "y": 2}], "links": []}',
    ],
)
def test_positions_follow_their_nodes(load, text):
    assert load(text).positions == [(1, 2), (3, 4)]


def test_big_rows_share_their_integers():
    rows = load_topology("regular:n=20000,d=8").neighbours
    assert len({id(u) for row in rows for u in row}) == 20_000


def test_labels_are_integers_only_if_all_are(load):
    assert load("10 -2\n-2 0\n").nodes == [-2, 0, 10]
    assert load("10 2\n2 03\n").nodes == ["2", "03", "10"]


def test_the_order_of_lines_does_not_matter(save):
    one, other = load_topology(save("a b\nb c\nb d\n")), load_topology(save("d b\nc b\nb a\n"))
    assert (one.labels, one.fingerprint) == (other.labels, other.fingerprint)
