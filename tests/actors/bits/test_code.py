import dataclasses
import enum
import math
from typing import NamedTuple

import attrs
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from actors import Signal
from actors.bits.code import decode, encode
from actors.bits.meter import Meter
from actors.errors import InputError, NotAValue


class Suit(enum.Enum):
    CLUBS, HEARTS, SPADES = range(3)


class Rights(enum.Flag):
    READ, WRITE = 1, 2


@attrs.frozen
class Sealed:
    inside: object


@dataclasses.dataclass
class Open:
    left: object
    right: object


class Named(NamedTuple):
    x: object


CLASSES = [Suit, Rights, Sealed, Open, Named]


atoms = (
    st.none()
    | st.booleans()
    | st.integers()
    | st.floats(allow_nan=False)
    | st.text()
    | st.binary()
    | st.sampled_from([*Suit, *Signal, Rights.READ | Rights.WRITE])
)


values = st.recursive(
    atoms,
    lambda inner: (
        st.lists(inner)
        | st.lists(inner).map(tuple)
        | st.sets(atoms)
        | st.frozensets(atoms)
        | st.dictionaries(atoms, inner)
        | st.builds(Sealed, inner)
        | st.builds(Open, inner, inner)
        | st.builds(Named, inner)
    ),
    max_leaves=12,
)


@settings(max_examples=200)
@given(values)
@example(-(2**300))
@example("\ud800")
def test_decodes_what_it_encodes_and_the_meter_agrees(value):
    message, meter = (value,), Meter()
    bits = encode(message)
    assert decode(bits, CLASSES) == message
    assert encode(decode(bits, CLASSES)) == bits
    assert meter.size(message) == meter.size(message) == len(bits)
    assert encode(meter.copy(message)) == bits


@given(values, values)
def test_no_encoding_starts_another(a, b):
    assert encode(a) == encode(b) or not encode(a).startswith(encode(b))


@pytest.mark.parametrize("k", [0, 1, 2, 3, 7, 8, 31, 64, 255, 256, 5000])
def test_an_integer_costs_little_more_than_its_bits(k):
    for value in (2**k - 1, 1 - 2**k):
        assert k <= Meter().size(value) <= k + 2 * math.log2(k + 1) + 6


def test_flags_are_small_and_structure_is_not_free():
    size = Meter().size
    assert size(True) == size(False) == 3
    assert max(map(size, Signal)) == 12
    assert size([None] * 100) > 100
    assert size([[[[]]]]) > size([])


@pytest.mark.parametrize("bits", [encode(99)[:-1], encode(True) + "0", encode(Suit.CLUBS), ""])
def test_broken_bits_are_refused(bits):
    with pytest.raises(InputError):
        decode(bits)


def test_what_is_no_value_has_no_spelling():
    with pytest.raises(NotAValue, match="A range is not a value"):
        encode(range(3))
