import pytest

from actors.errors import BandwidthExceeded
from roundwise import run


@pytest.mark.parametrize(
    ("message", "remedy"),
    [
        (float("inf"), 'float("inf") takes 71 bits'),
        ((1, [-float("inf")]), 'float("inf") takes 71 bits'),
        (0.5, "A float takes 71 bits"),
        ((float("inf"), "x" * 99), "Spread the message"),
    ],
)
def test_an_overflow_names_a_float_that_causes_it(message, remedy):
    async def tell(node):
        await node.broadcast(message)

    with pytest.raises(BandwidthExceeded) as caught:
        run(tell, "path:n=3", model="congest", bandwidth=40)
    assert remedy in str(caught.value)


def test_a_part_that_is_held_twice_is_searched_for_floats_once():
    async def tell(node):
        await node.broadcast([part := ("x" * 9,), part])

    with pytest.raises(BandwidthExceeded, match="Spread the message"):
        run(tell, "path:n=2", model="congest")
