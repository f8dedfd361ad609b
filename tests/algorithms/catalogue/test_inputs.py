import pytest

from roundwise import InputError, run
from tests.algorithms.support import valid


def test_sides_must_fit_the_graph():
    assert valid("hkp", "grid:rows=3,cols=3", bipartite=True).params["bipartite"]
    for settings, said in [
        ({"params": {"bipartite": True}}, "odd cycle"),
        ({"inputs": {0: 0, 1: 1, 2: 1}}, "1 and 2 are on the same side"),
        ({"inputs": {0: 0}}, "Node 1 has no side"),
    ]:
        with pytest.raises(InputError, match=said):
            run("hkp", "cycle:n=3", **settings)


@pytest.mark.parametrize(
    ("name", "settings", "said"),
    [
        ("johansson", {"inputs": {0: [0, 1]}}, r"Node 0 has the list \[0, 1\]"),
        ("bfs", {"inputs": {1: "root"}}, "Node 1 has the input 'root'. Give true for the root"),
        ("bfs", {"inputs": {0: True, 2: True}}, "flag 2 roots"),
        ("bfs", {"params": {"root": 9}}, "No node has the ID 9. IDs here run from 0 to 2"),
        ("cole-vishkin", {"inputs": {0: 2}}, "The parent 2 of node 0 is no neighbour"),
        ("cole-vishkin", {"inputs": {0: True, 2: True}}, "The roots 0 and 2 are in one tree"),
    ],
)
def test_bad_inputs_are_refused_with_their_node(name, settings, said):
    with pytest.raises(InputError, match=said):
        run(name, "path:n=3", **settings)


def test_none_stands_for_no_input():
    colors = valid("johansson", "path:n=2", inputs={0: None, 1: [7, 8]}).outputs
    assert colors[0] in (1, 2) and colors[1] in (7, 8)
    named = valid("cole-vishkin", "path:n=40", inputs={v: v + 1 for v in range(39)} | {39: None})
    assert named.bits == valid("cole-vishkin", "path:n=40", inputs={39: True}).bits
