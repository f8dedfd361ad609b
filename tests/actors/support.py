from roundwise import run


async def largest_nearby(node, radius=2):
    best = node.id
    for _ in range(radius):
        best = max([best, *(await node.broadcast(best)).values()])
    return best


def timeless(seen):
    """Without what only a network with delays has."""
    own = ("virtual_time", "control_messages", "network")

    def strip(value):
        if not isinstance(value, dict):
            return value
        return {key: strip(item) for key, item in value.items() if key not in own}

    trace = [strip(event) for event in seen["trace"] if event["event"] != "pulse"]
    return strip(seen) | {"trace": trace}


FAULTS = {"drop": 0.1, "crash": {3: 4}, "crash_fraction": 0.1, "cut": ["0,1@2:5"]}


async def count_mail(node, rounds=10):
    return [len(await node.broadcast(True)) for _ in range(rounds)]


def go(behaviour, graph="path:n=2", **settings):
    return run(behaviour, graph, **{"model": "asynchronous", "engine": "direct"} | settings)


async def first_heard(node):
    """The claim that the first message comes by a shortest path."""
    port, hops = (None, 0) if node.id == 0 else await node.receive()
    for other in node.ports:
        if other != port:
            node.send(other, hops + 1)
    return hops


async def counting(node):
    for i in range(50):
        node.send(0, i)
    return [(await node.receive())[1] for _ in range(50)]


async def ping_pong(node):
    node.send(0, True)
    while True:
        node.send(*await node.receive())
