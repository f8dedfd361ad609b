"""Solutions to demos/exercises."""


async def bfs(node):
    distance = 0
    if node.id != 0:
        heard = await node.listen(until=node.n - 1)
        if not heard:
            return None
        distance = min(heard.values()) + 1
    node.decide(distance)
    await node.broadcast(distance)


async def leader(node):
    best = node.id
    for _ in range(node.n - 1):
        best = max([best, *(await node.broadcast(best)).values()])
    return best


async def coloring(node):
    free = list(range(1, node.max_degree + 2))
    while True:
        color = node.rng.choice(free)
        if color not in (await node.broadcast(color)).values():
            await node.broadcast(color)
            return color
        kept = (await node.next_round()).values()
        free = [color for color in free if color not in kept]


async def mis(node):
    while True:
        priority = (node.rng.randrange(node.n**3), node.id)
        heard = await node.broadcast(priority)
        if all(priority > other for other in heard.values()):
            await node.broadcast(True)
            return True
        if await node.next_round():
            return False


async def matching(node):
    while singles := await node.broadcast(node.id):
        if node.rng.random() < 0.5:
            port = node.rng.choice(sorted(singles))
            await node.exchange({port: True})
            if await node.next_round():
                return singles[port]
        elif proposals := await node.next_round():
            await node.exchange({min(proposals): True})
            return singles[min(proposals)]
        else:
            await node.next_round()
    return None
