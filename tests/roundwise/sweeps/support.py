"""What several of these tests share."""

from roundwise import sweep

ONCE = {"seeds": 1, "jobs": 1}


def names(found):
    return [line["algorithm"] for line in found.summary()]


async def wait(node, rounds: int = 1, label: str = ""):
    await node.listen(until=rounds)
    return label


async def gamble(node):
    await node.listen(until=node.rng.randrange(1, 1000))
    return True


async def fragile(node, limit: int = 0):
    if node.id == limit:
        raise ValueError("=no\nluck \x1b[31m")
    return True


def serial(*args, **settings):
    return sweep(*args, jobs=1, **settings)
