"""What several of these tests share."""

import json

RELAY = """\
async def mis(node):
    roll = 5 * node.id
    heard = await ask(node, roll)
    node.decide(roll > max(heard))
    await node.next_round()


async def ask(node, value):
    node.channels[0].send(value)
    inbox = await node.next_round()
    return list(inbox.values())
"""


def edited(trace, number, **fields):
    lines = trace.path.read_text().splitlines()
    lines[number] = json.dumps(json.loads(lines[number]) | fields)
    path = trace.path.with_suffix(".edited")
    path.write_text("\n".join(lines))
    return path


def stacks(trace, **which):
    return [
        [(call["function"], call["line"], call["locals"]) for call in event["stack"]]
        for event in trace.events(kind=("step", "halt"), **which)
    ]
