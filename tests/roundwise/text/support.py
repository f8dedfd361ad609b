"""What several of these tests share."""


async def own_id(node):
    await node.broadcast(True)
    node.note(seen={1: "number", "1": "text"})
    return node.id


VIEWS = """
async def views(node):
    view = 0
    with node.phase("gather"):
        for _ in range(2400):
            view = (view,) * 64
            await node.broadcast(view)
    return True
"""
