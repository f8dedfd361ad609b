"""A user's file. Traces with steps hold its text, so it must not change."""


async def is_largest(node, rivals):
    heard = await node.exchange(dict.fromkeys(rivals, node.id))
    return all(other < node.id for other in heard.values())


async def greedy(node):
    rivals = set(node.ports)
    while not await is_largest(node, rivals):
        if await node.next_round():
            await node.broadcast("out")
            return False
        rivals -= set(await node.next_round())
        node.note(rivals=len(rivals))
    node.decide(True)
    await node.broadcast("in")
    return True


async def flood(node):
    parent, hops = (None, 0) if node.id == 0 else await node.receive()
    for port in node.ports:
        if port != parent:
            node.send(port, hops + 1)
    return hops


async def gossip(node):
    """Decides at once, so that no lost message can leave it waiting for an output."""
    node.decide(node.id)
    largest = node.id
    while True:
        for port in node.ports:
            node.send(port, largest)
        heard = largest
        while heard <= largest:
            _, heard = await node.receive()
        largest = heard
