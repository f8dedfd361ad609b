import pytest

from roundwise import BandwidthExceeded, run


def test_a_message_may_fill_the_bandwidth_exactly():
    async def behaviour(node):
        await node.broadcast(True)

    assert run(behaviour, "path:n=2", model="congest", bandwidth=3).max_message_bits == 3
    with pytest.raises(BandwidthExceeded):
        run(behaviour, "path:n=2", model="congest", bandwidth=2)
