import attrs
import pytest

from roundwise import run


@pytest.mark.parametrize("slots", [False, True])
def test_a_message_that_caches_its_hash_arrives_hashable(slots):
    @attrs.frozen(cache_hash=True, slots=slots)
    class Token:
        items: frozenset

    async def compare(node):
        return {*(await node.broadcast(Token(frozenset()))).values()} == {Token(frozenset())}

    assert run(compare, "path:n=2").outputs == {0: True, 1: True}
