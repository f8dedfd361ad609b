async def mis(node):
    while True:
        mine = (node.rng.randrange(node.n**3), node.id)
        if all(mine > other for other in (await node.broadcast(mine)).values()):
            await node.broadcast(True)
            return True
        if await node.next_round():
            return False
