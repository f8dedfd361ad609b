import pytest

from algorithms.mis.shattering import mis
from tests.roundwise.lemmas.support import verdicts


async def never_shatters(node, c, phase1_steps):
    return await mis(node, c, 0, "gather")


async def tells_all(node, c, phase1_steps):
    await node.broadcast(list(range(3000)) if node.id == 0 else 0)


@pytest.mark.parametrize(
    ("theorem", "graph", "bug"),
    [
        ("3.4", "cycle:n=200", {"mis": never_shatters}),
        ("5.1", "regular:n=200,d=8", {"coloring": tells_all}),
    ],
)
def test_message_sizes(theorem, graph, bug):
    assert verdicts(theorem, graph=graph, trials=2) == ["not exercised", "holds"]
    assert verdicts(theorem, graph=graph, trials=2, replace=bug) == ["fails"]
    assert verdicts(theorem, graph="path:n=20", trials=1) == ["vacuous"]
