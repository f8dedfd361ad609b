import pytest

from roundwise import run


def test_phases_nest_and_book_each_message_once():
    async def behaviour(node):
        await node.broadcast(True)
        with node.phase("outer"):
            await node.broadcast(True)
            with node.phase("inner"):
                await node.broadcast(1)
                await node.listen(until=9)

    assert [tuple(dict(phase).values()) for phase in run(behaviour, "path:n=2").phases] == [
        ("main", 1, 1, 2, 6),
        ("outer", 2, 9, 2, 6),
        ("outer/inner", 3, 9, 2, 12),
    ]


def test_a_phase_called_main_shares_its_row():
    async def behaviour(node):
        await node.broadcast(True)
        with node.phase("main"):
            await node.broadcast(True)

    (row,) = run(behaviour, "path:n=2").phases
    assert (row["name"], row["first_round"], row["last_round"], row["messages"]) == (
        "main",
        1,
        2,
        4,
    )
    with pytest.raises(KeyError):
        row["keys"]
