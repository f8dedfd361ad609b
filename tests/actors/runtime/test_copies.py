from types import SimpleNamespace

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


def test_an_output_is_copied_as_far_as_it_can_be():
    async def behaviour(node):
        node.decide(output := SimpleNamespace(items=[1]) if node.id else {"rest": (i for i in "a")})
        if node.id:
            output.items.append(2)

    outputs = run(behaviour, "path:n=2").outputs
    assert list(outputs[0]["rest"]) == ["a"] and outputs[1].items == [1]
