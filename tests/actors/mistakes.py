"""Each behaviour here has one planted bug, on the line marked "here"."""

import asyncio
import contextlib
import sys

import trio

from roundwise import BandwidthExceeded, BehaviourError, Deadlock, ModelError, NotAValue


async def too_many_bits(node):
    await node.next_round()
    await node.broadcast("x" * 20)  # here


async def two_sends(node):
    node.channels[0].send(1)
    node.channels[0].send(2)  # here


async def send_then_broadcast(node):
    node.channels[0].send(1)
    await node.broadcast(2)  # here


async def unknown_channel(node):
    node.channels[-1].send(1)  # here


async def unknown_port(node):
    await node.exchange({7: 1})  # here


async def unknown_target(node):
    await node.broadcast(1, to=[0.0])  # here


async def not_a_value(node):
    await node.broadcast((1, print))  # here


async def not_a_mapping(node):
    await node.exchange(5)  # here


async def forgets_and_goes_on(node):
    while True:
        node.broadcast(1)  # here


async def forgets_and_reads(node):
    heard = node.broadcast(1)  # here
    return max(heard.values())


async def forgets_and_returns(node):
    await node.next_round()
    node.next_round()  # here
    return 1


async def subroutine(node):
    return 1


async def forgets_a_subroutine(node):
    return subroutine(node)  # here


async def sleeps_in_trio(node):
    await trio.sleep(1)  # here


async def sleeps_in_asyncio(node):
    await asyncio.sleep(0)  # here


async def decides_twice(node):
    node.decide(1)
    node.decide(2)  # here


async def returns_something_else(node):  # here
    node.decide(1)
    return 2


async def waits_for_ever(node):
    await node.listen()  # here


async def waits_for_a_fraction(node):
    await node.listen(until=2.5)  # here


async def divides_by_zero(node):
    return 1 / 0  # here


async def exits(node):
    sys.exit(0)  # here


async def hides_the_error(node):
    with contextlib.suppress(Exception):
        await node.broadcast("x" * 20)  # here


async def sends_after_forgetting(node):
    node.next_round()  # here
    node.channels[0].send(1)


async def waits_after_forgetting(node):
    node.broadcast(1)  # here
    await node.next_round()


async def listens_after_forgetting(node):
    node.next_round()  # here
    await node.listen()


async def decides_on_a_subroutine(node):
    node.decide(subroutine(node))  # here


async def sends_none(node):
    await node.exchange({0: None})  # here


async def sends_as_if_asynchronous(node):
    node.send(0, 1)  # here


MISTAKES = [
    (
        too_many_bits,
        BandwidthExceeded,
        r"round 2, node 0 sent 174 bits on the edge 0 -> 1.*64 bits",
    ),
    (two_sends, ModelError, "twice on port 0"),
    (send_then_broadcast, ModelError, "twice on port 0"),
    (unknown_channel, ModelError, "unknown port -1"),
    (unknown_port, ModelError, r"unknown port 7: its ports are 0\.\.1"),
    (unknown_target, ModelError, "unknown port 0.0"),
    (not_a_value, NotAValue, "method, which is not a value"),
    (not_a_mapping, ModelError, "port: message"),
    (forgets_and_goes_on, ModelError, "forgot an `await`"),
    (forgets_and_reads, ModelError, "forgot an `await`"),
    (forgets_and_returns, ModelError, "forgot an `await`"),
    (forgets_a_subroutine, ModelError, "forgot an `await`"),
    (sleeps_in_trio, ModelError, "other than its node"),
    (sleeps_in_asyncio, ModelError, "other than its node"),
    (decides_twice, ModelError, "decided twice: 1, then 2"),
    (returns_something_else, ModelError, "decided twice"),
    (waits_for_ever, Deadlock, "wait for ever"),
    (waits_for_a_fraction, ModelError, "whole round"),
    (divides_by_zero, BehaviourError, "ZeroDivisionError"),
    (exits, BehaviourError, "SystemExit"),
    (hides_the_error, BandwidthExceeded, "--model local"),
    (sends_after_forgetting, ModelError, "forgot an `await`"),
    (waits_after_forgetting, ModelError, "forgot an `await`"),
    (listens_after_forgetting, ModelError, "forgot an `await`"),
    (decides_on_a_subroutine, ModelError, "forgot an `await`"),
    (sends_none, NotAValue, "None alone means silence"),
    (sends_as_if_asynchronous, ModelError, "belongs to the asynchronous model"),
]
