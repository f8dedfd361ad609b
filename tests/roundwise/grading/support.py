"""What several of these tests share."""

import csv
import shlex
from pathlib import Path

import pytest

from roundwise import grade, grade_assignment
from tests.roundwise.grading import solutions

TOP = 'problem = "mis"\nsubmission = "mis.py:mis"\nseeds = 1\nids = "sorted"\n'
LONE = '[[group]]\nname = "lone"\npoints = 2\ngraphs = ["path:n=1"]\n'
PATHS = '[[group]]\nname = "paths"\npoints = 0.5\ngraphs = ["path:n=5"]\n'
RIGHT = """
async def mis(node):
    while True:
        if all(node.id > other for other in (await node.broadcast(node.id)).values()):
            await node.broadcast(True)
            return True
        if await node.next_round():
            return False
"""
EVERYONE = "async def mis(node):\n    return True\n"
SOLUTIONS = Path(solutions.__file__)
slow = pytest.mark.slow
FLAWED = Path(__file__).with_name("flawed.py")
GIVEN = {"weights": "random", "oriented": True, "ports": "random"}
SUBMISSIONS = """
from algorithms.mis.luby import luby

async def right(node):
    assert all(c.weight > 0 and c.outgoing != c.incoming for c in node.channels)
    return await luby(node)

async def heavy(node):
    return 2 if any(c.weight == 9 and c.outgoing for c in node.channels) else await luby(node)

async def trusts_ports(node):
    ids = list((await node.broadcast(node.id)).values())
    assert ids == sorted(ids)
    return await luby(node)
"""
GROUP = '[[group]]\nname = "one"\npoints = 1\n'


def write(files):
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text, encoding="utf-8")


def mark(toml, code, **more):
    write({"hw/hw.toml": toml, "ann/mis.py": code})
    return grade_assignment("hw/hw.toml", "ann", **more)[0]


def rows(path="marks.csv"):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def quickly(submissions, problem, **more):
    return grade(submissions, problem, **{"seeds": 1, "ids": "sorted", "out": "out"} | more)


def graded(name, **more):
    settings = {"model": "congest", "round_budget": "8*log2(n)+4", "out": "out"} | more
    return grade(f"{FLAWED}:{name}", "mis", **settings)[0]


def repeat_failure_of(cli, found):
    return cli(*shlex.split(found.failure.counterexample.command)[1:])


ONE_NODE = GROUP + 'graphs = ["path:n=1"]\n'


def hand_in(toml, code=EVERYONE):
    Path("hw.toml").write_text(toml)
    Path("ann.py").write_text(code)
