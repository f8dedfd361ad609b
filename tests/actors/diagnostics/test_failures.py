import pytest

from roundwise import BehaviourError, Deadlock, ModelError, run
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


def test_a_subroutine_that_was_not_awaited_gets_a_hint():
    async def count(node):
        return 1

    async def behaviour(node):
        total = count(node)
        total.close()
        return total + 1

    with pytest.raises(BehaviourError, match="Is an `await` missing"):
        run(behaviour, "path:n=1")


@pytest.mark.parametrize("saved", ["", "def broken(:\n"], ids=["gone", "edited"])
@pytest.mark.parametrize(
    ("body", "said"),
    [("node.next_round()", "forgot an `await`"), ("(await node.next_round())[5]", "KeyError: 5")],
)
def test_a_file_that_has_changed_since_still_gives_an_error(saved, body, said, tmp_path):
    (file := tmp_path / "mine.py").write_text(saved)
    exec(compile(f"async def f(node):\n    {body}", str(file), "exec"), names := {})
    with pytest.raises(ModelError, match=said) as caught:
        run(names["f"], "path:n=1")
    assert f"{file}:" in str(caught.value)


def test_a_behaviour_with_no_line_of_its_own_still_gives_an_error():
    class Forgets:
        async def __call__(self, node):
            node.next_round()

    with pytest.raises(ModelError, match=r"forgot an `await`.*round\.$"):
        run(Forgets(), "path:n=1")
