from algorithms.virtual import side_by_side
from tests.algorithms.support import probe


def test_roles_keep_their_own_mail_and_deadlines():
    async def play(role, i):
        await role.listen(until=3 * (role.id + role.outer[0] - (role.id > 0)))
        return await role.broadcast(role.id), role.round

    async def host(node):
        return await side_by_side(node, [[port] for port in node.ports], play)

    assert probe(host, "path:n=3") == {
        0: [({0: 1}, 1)],
        1: [({0: 0}, 1), ({0: 2}, 4)],
        2: [({0: 1}, 4)],
    }
