import pytest

from roundwise import BehaviourError, Deadlock, run
from tests.actors.mistakes import MISTAKES


@pytest.mark.parametrize("engine", ["actors", "direct", "delayed", "reference"])
@pytest.mark.parametrize(("behaviour", "kind", "said"), MISTAKES)
def test_the_error_names_node_round_and_line(behaviour, kind, said, engine):
    with pytest.raises(kind, match=said) as caught:
        run(behaviour, "cycle:n=3", model="congest", engine=engine)
    text = str(caught.value)
    assert "node 0" in text
    assert "round" in text
    assert "mistakes.py:" in text
    assert "# here" in text
    assert (caught.value.node, caught.value.others) == (0, 2)


def test_the_lowest_id_is_blamed_and_the_cause_is_kept():
    async def behaviour(node):
        if node.id % 3 == 2:
            raise KeyError(node.id)

    for shuffle in range(3):
        with pytest.raises(BehaviourError, match=r"(?s)node 2 raised KeyError.*2 more") as caught:
            run(behaviour, "path:n=9", shuffle=shuffle)
        assert caught.value.__cause__.args == (2,)


def test_a_deadlock_of_one_node_counts_no_others():
    async def waits(node):
        await node.listen()

    with pytest.raises(Deadlock, match="node 0 has no output"):
        run(waits, "path:n=1")
