import pytest

from roundwise import InputError, run
from tests.actors.support import largest_nearby


def test_parameters_inputs_and_outputs_are_private():
    async def behaviour(node, seen):
        seen.append(node.id)
        node.input.append(node.id)
        node.decide(output := [seen, node.input])
        output.append("late")

    shared = []
    result = run(behaviour, "path:n=2", params={"seen": shared}, inputs={0: shared, 1: shared})
    assert result.outputs == {0: [[0], [0]], 1: [[1], [1]]}
    assert shared == []


def test_what_cannot_be_copied_is_not_shared():
    with pytest.raises(InputError, match="The parameter radius, a generator"):
        run(largest_nearby, "path:n=2", params={"radius": (i for i in range(2))})
    with pytest.raises(InputError, match="An input, a generator"):
        run(largest_nearby, "path:n=2", inputs={0: (i for i in range(2))})
