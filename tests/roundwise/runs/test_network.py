import pytest

from roundwise import InputError, run


def test_a_wait_beyond_the_virtual_clock_is_refused():
    async def sleep(node):
        await node.listen(until=10**400)

    with pytest.raises(InputError, match="virtual clock"):
        run(sleep, "path:n=2", engine="delayed")
