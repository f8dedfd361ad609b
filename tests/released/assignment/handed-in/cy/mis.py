async def mis(node):
    return True
