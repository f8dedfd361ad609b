import collections
import dataclasses
from functools import cached_property

import attrs
import numpy as np
import pytest

from actors.bits.code import encode
from actors.bits.meter import Meter
from actors.errors import NotAValue
from roundwise import run


@pytest.mark.parametrize(
    ("value", "said"),
    [
        (object(), "object"),
        ([lambda: 0], "function"),
        (collections.Counter(), r"Counter.*dict\(\.\.\.\)"),
        (range(3), "range"),
        (None, "silence"),
    ],
)
def test_anything_else_is_refused_by_name(value, said):
    with pytest.raises(NotAValue, match=said):
        Meter().size(value)


def test_a_list_that_holds_itself_is_refused():
    loop = []
    loop.append(loop)
    with pytest.raises(NotAValue, match="itself"):
        Meter().size(loop)


def test_two_classes_cannot_hide_behind_one_tag():
    twins = [attrs.make_class("Twin", ["x"]) for _ in range(2)]
    twins[1].__module__ = "elsewhere"
    with pytest.raises(NotAValue, match="Rename"):
        Meter().size([twin(1) for twin in twins])


@dataclasses.dataclass(frozen=True)
class Box:
    items: list


@pytest.mark.parametrize("wrap", [lambda items: items, lambda items: (items,), Box])
def test_mutating_a_message_changes_nothing_elsewhere(wrap):
    def inside(message):
        return (
            message.items
            if type(message) is Box
            else message[0]
            if type(message) is tuple
            else message
        )

    async def behaviour(node):
        if node.id == 0:
            mine = [1]
            await node.broadcast(wrap(mine))
            for channel in node.channels:
                channel.send(wrap(mine))
            mine.append("sender")
            await node.next_round()
            return mine
        first = inside((await node.listen())[0])
        first.append(node.id)
        return first, inside((await node.listen())[0])

    outputs = run(behaviour, "star:n=4").outputs
    assert outputs == {0: [1, "sender"], **{v: ([1, v], [1]) for v in (1, 2, 3)}}


def test_an_attribute_that_is_no_field_does_not_travel():
    async def behaviour(node):
        box = Box(())
        box.__dict__["secret"] = node.id
        return hasattr((await node.broadcast(box))[0], "secret")

    assert run(behaviour, "path:n=2").outputs == {0: False, 1: False}


def test_a_cached_property_is_no_side_door():
    @attrs.frozen
    class Memo:
        @cached_property
        def pad(self):
            return []

    async def behaviour(node):
        (memo := Memo()).pad.append("secret")
        return (await node.broadcast(memo))[0].pad

    assert run(behaviour, "path:n=2").outputs == {0: [], 1: []}


def test_numpy_values_are_told_how_to_convert():
    with pytest.raises(NotAValue, match=r"\.tolist\(\)"):
        Meter().size(np.int64(1))


def test_sizes_stay_right_when_the_meter_forgets_what_it_has_seen(monkeypatch):
    monkeypatch.setattr("actors.bits.meter._REMEMBER_AT_MOST", 1)
    meter, messages = Meter(), [tuple(range(k, k + 50)) for k in range(5)]
    assert [meter.size(m) for m in messages * 2] == [len(encode(m)) for m in messages * 2]
    assert len(meter._remembered) <= 2
