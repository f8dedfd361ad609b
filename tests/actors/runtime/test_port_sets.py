import pytest

from roundwise import ModelError, run


def test_a_list_of_ports_that_was_right_excuses_no_wrong_one():
    async def speak(node, to):
        return await node.broadcast(1, to=to)

    assert run(speak, "cycle:n=3", params={"to": [1]}).messages == 3
    for graph, to in ("cycle:n=3", [1.0]), ("path:n=2", [1]):
        with pytest.raises(ModelError, match="unknown port 1"):
            run(speak, graph, params={"to": to})
    assert run(speak, "cycle:n=3", params={"to": [1, 1]}).messages == 3
