import attrs

from algorithms.virtual import Subgraph
from roundwise import run


def test_a_frozen_record_does_not_shield_a_list_from_being_copied():
    @attrs.frozen
    class Parcel:
        held: list

    async def meddle(node):
        node.channels[0].send(parcel := Parcel([1]))
        parcel.held.append(2)
        return (await node.next_round())[0].held

    async def host(node):
        return await Subgraph(node, node.ports).run(meddle)

    assert run(host, "path:n=2").outputs == {0: [1], 1: [1]}
