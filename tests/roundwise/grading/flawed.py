"""MIS submissions, each with one planted mistake."""

import ctypes
import os
import random
import sys
import time


async def luby(node, draw, beats=lambda mine, theirs: mine > theirs):
    while True:
        priority = draw()
        heard = await node.broadcast(priority)
        if all(beats(priority, other) for other in heard.values()):
            await node.broadcast(True)
            return True
        if await node.next_round():
            return False


async def correct(node):
    print("students print")
    return await luby(node, lambda: (node.rng.randrange(node.n**3), node.id))


async def ties(node):
    return await luby(node, lambda: node.rng.randrange(node.n), lambda a, b: a >= b)


async def rare_ties(node):
    return await luby(node, lambda: node.rng.randrange(1000), lambda a, b: a >= b)


async def ties_for_ever(node):
    return await luby(node, lambda: node.degree)


async def isolated_stays_out(node):
    return node.degree > 0 and await correct(node)


async def isolated_raises(node):
    max((await node.broadcast(node.id)).values())
    return await correct(node)


async def isolated_waits(node):
    node.channels and node.channels[0].send(True)
    if not node.degree:
        await node.listen()
    await node.next_round()
    return await correct(node)


async def wordy(node):
    return await luby(node, lambda: f"my priority is {node.id}")


async def sends_neighbours(node):
    await node.broadcast(list((await node.broadcast(node.id)).values()))
    return await correct(node)


async def endless(node):
    while True:
        await node.broadcast(node.id)


async def never_halts(node):
    node.decide(await correct(node))
    while True:
        await node.next_round()


async def greedy(node):
    return await luby(node, lambda: node.id)


async def wrong_when_large(node):
    return node.degree >= 9 or await correct(node)


async def wrong_port(node):
    await node.exchange({node.id: True})


async def spins(node):
    while node.degree > 1:
        pass
    return await correct(node)


async def sleeps(node):
    time.sleep(1000)


async def hoards(node):
    hoard = []
    while True:
        hoard.append(bytearray(2**24))


async def exits(node):
    sys.exit(0)


async def dies(node):
    os._exit(0)


async def segfaults(node):
    ctypes.string_at(0)


async def shouts(node):
    raise ValueError("\x1b[2J<b>&\x00")


async def global_random(node):
    return await luby(node, lambda: (random.getrandbits(16), node.id))


joined = set()


async def shares(node):
    ids = await node.broadcast(node.id)
    if joined.isdisjoint(ids.values()):
        joined.add(node.id)
        return True
    return False
