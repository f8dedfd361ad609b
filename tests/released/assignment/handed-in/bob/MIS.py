async def mis(node):
    while True:
        mine = node.id
        if all(mine > other for other in (await node.broadcast(mine)).values()):
            await node.broadcast(True)
            return True
        if await node.next_round():
            return False
