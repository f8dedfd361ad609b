from roundwise import run


def test_a_message_is_read_when_its_round_ends_and_at_no_other_time():
    async def behaviour(node):
        channel = node.channels[0]
        channel.send(node.id + 10)
        seen = [channel.receive()]
        for _ in range(2):
            await node.next_round()
            seen.append(channel.receive())
        return seen

    assert run(behaviour, "path:n=2").outputs == {0: [None, 11, None], 1: [None, 10, None]}
