import enum
import json
from collections import Counter, defaultdict, deque, namedtuple
from fractions import Fraction
from pathlib import PurePosixPath

import attrs
import pytest

from roundwise import Signal, run
from roundwise.text.abridging import spell
from roundwise.traces.variables import Variables
from tests.roundwise.traces.support import stacks


def test_recording_runs_no_code_of_the_users(stepped):
    touched = []

    def spy(*_):
        touched.append(1)
        raise RuntimeError

    names = "repr str len iter getattr getitem eq lt bool format".split()  # noqa: SIM905
    traps = {f"__{name}__": spy for name in names} | {"items": spy, "__hash__": object.__hash__}
    traps |= {"__getattribute__": spy, "__class__": property(spy)}
    kinds = [type("Trap", (base,), traps) for base in (object, list, dict, set, tuple, int, str)]

    async def hoarder(node):
        held = [kind() for kind in kinds]
        members, keys = set(held), dict.fromkeys(held)  # noqa: F841
        numbers, counts, cycle, tower = (i for i in range(3)), defaultdict(int), [], ()
        cycle += [cycle, cycle]
        for _ in range(60):
            tower = (tower, tower)
        huge, vast = list(range(10**5)), 1 << 10**5  # noqa: F841
        await node.next_round()
        return [*numbers, len(counts), node.rng.random()]

    trace = stepped(hoarder, "path:n=1")
    assert not touched and trace.result["outputs"]["0"] == run(hoarder, "path:n=1").outputs[0]
    held = {name: spell(value) for name, value in stacks(trace)[0][0][2].items()}
    assert held["held"] == "[Trap(), [], {}, [], [], 0, '']"
    assert (held["numbers"], held["cycle"]) == ("<generator>", "[… 1 more, … 1 more]")
    assert held["vast"] == "<int of 100001 bits>" and trace.path.stat().st_size < 100_000


@attrs.define
class Slotted:
    a: int
    b: set


class Plain:
    def __init__(self):
        self.me, self.word = self, enum.Flag("Flag", "X Y").X


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (Slotted(1, {3, 2}), "Slotted(a=1, b=[2, 3])"),
        (Plain(), "Plain(me=… 1 more, word=X)"),
        (namedtuple("Pair", "x y")(1.5, None), "Pair(x=1.5, y=None)"),
        ({frozenset({2, 1}), frozenset({"b", "a"})}, "[['a', 'b'], [1, 2]]"),
        ([Signal.JOIN, deque([1]), Counter("aa"), {1: 2}.values()], "[JOIN, [1], {a: 2}, [2]]"),
        ([Fraction(1, 2), range(3), b"a"], "[<Fraction(1, 2)>, <range(0, 3)>, <b'a'>]"),
        ([PurePosixPath("/a"), json, spell], "[<PurePosixPath>, <module>, <function spell>]"),
        (set(range(20_000)), "[… 20000 more]"),
        (float("inf"), "'inf'"),
        (type("Meta", (type,), {"__hash__": None})("Odd", (), {})(), "<unreadable>"),
    ],
    ids=range(10),
)  # fmt: skip
def test_variables_read_as_payloads_do(value, text):
    assert spell(json.loads(json.dumps(Variables(1000)(value), allow_nan=False))) == text
