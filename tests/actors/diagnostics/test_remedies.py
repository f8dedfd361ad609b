import pytest

from actors.diagnostics.remedies import remedy as remedy_for
from actors.errors import ModelError
from roundwise import run


async def neighbors(node):
    return node.neighbors


async def send(node):
    node.send(0, True)


async def receive(node):
    await node.receive()


async def state(node):
    node.state = "active"


async def typo(node):
    return node.degre


async def by_id(node):
    heard = await node.broadcast(node.id)
    return [heard[id] for id in heard.values()]


async def by_id_at_once(node):
    return (await node.next_round())[node.id]


async def own_dict(node):
    heard, table = await node.broadcast(node.id), {}
    return table[heard[0]]


async def own_object(node):
    return "text".neighbors


def failure(behaviour):
    with pytest.raises(ModelError) as caught:
        run(behaviour, "path:n=3")
    return str(caught.value).splitlines()[0]


@pytest.mark.parametrize(
    ("behaviour", "remedy"),
    [
        (neighbors, "await node.broadcast(node.id)"),
        (send, "node.exchange({port: message})"),
        (receive, "inbox = await node.next_round()"),
        (state, "local variables"),
        (state, "node.note(state=...)"),
        (typo, "Did you mean node.degree?"),
        (by_id, "keyed by port, not by ID"),
        (by_id_at_once, "keyed by port, not by ID"),
    ],
)
def test_a_slip_has_a_remedy(behaviour, remedy):
    assert remedy in failure(behaviour)


def test_other_errors_get_no_such_remedy():
    assert failure(own_dict).endswith("KeyError: 1")
    assert failure(own_object).endswith("'neighbors'")


def test_other_awaits_and_errors_never_raised_get_none():
    async def awaits_a_number(node):
        await node.degree

    assert "Drop the `await`" not in failure(awaits_a_number)
    assert remedy_for(KeyError(0)) is None
