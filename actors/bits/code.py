"""The prefix-free code whose length is a message's size; docs/model.md has its table.

Runs never spell a message out: `actors.bits.meter` computes the same lengths without doing so.
"""

import enum
import struct
from collections.abc import Iterable
from typing import Any

from actors.bits.shapes import TAG_BITS, shape_of
from actors.bits.signals import Signal
from actors.errors import InputError, NotAValue

RECORD, ENUM = "1100", "1101"
PREFIX: dict[type, str] = {
    bool: "00",
    int: "01",
    Signal: "100",
    tuple: "101",
    type(None): "11100",
    str: "11101",
    float: "1111000",
    bytes: "1111001",
    list: "1111010",
    set: "1111011",
    frozenset: "1111100",
    dict: "1111101",
}


def _gamma(number: int) -> str:
    """Elias's gamma code of a positive integer."""
    return "0" * (number.bit_length() - 1) + f"{number:b}"


def _fixed(number: int, width: int) -> str:
    return f"{number:0{width}b}" if width else ""


def _octets(data: bytes) -> str:
    return _fixed(int.from_bytes(data), 8 * len(data))


def encode(value: Any) -> str:
    """Spell a value as a string of 0s and 1s."""
    kind = type(value)
    if kind in PREFIX:
        return PREFIX[kind] + _body(value)
    shape = shape_of(kind)
    if shape is None:
        raise NotAValue(f"A {kind.__name__} is not a value. Send numbers, text or records.")
    tag = _fixed(shape.tag, TAG_BITS)
    if isinstance(value, enum.Flag):
        return ENUM + tag + encode(value.value)
    if isinstance(value, enum.Enum):
        return ENUM + tag + _fixed(shape.names.index(value.name), shape.index_bits)
    return RECORD + tag + "".join(encode(getattr(value, name)) for name in shape.names)


def _body(value: Any) -> str:
    match value:
        case None:
            return ""
        case bool():
            return str(int(value))
        case int():
            return str(int(value < 0)) + _gamma(value.bit_length() + 1) + f"{abs(value):b}"[1:]
        case Signal():
            return _gamma(value.value)
        case float():
            return _octets(struct.pack(">d", value))
        case str():
            return _body(value.encode(errors="surrogatepass"))
        case bytes():
            return _gamma(len(value) + 1) + _octets(value)
        case dict():
            items = [encode(key) + encode(item) for key, item in value.items()]
        case set() | frozenset():
            items = sorted(map(encode, value))
        case _:
            items = list(map(encode, value))
    return _gamma(len(items) + 1) + "".join(items)


def decode(bits: str, classes: Iterable[type] = ()) -> Any:
    """The value that `encode` spelt. ``classes`` are the records and enums it may hold."""
    decoder = _Decoder(bits, classes)
    value = decoder.value()
    if decoder.at < len(bits):
        raise InputError("Bits are left over after the value. Decode one message at a time.")
    return value


class _Decoder:
    def __init__(self, bits: str, classes: Iterable[type]) -> None:
        self.bits, self.at = bits, 0
        self.shapes = {shape.tag: shape for shape in map(shape_of, classes) if shape}

    def fixed(self, width: int) -> int:
        self.at += width
        if self.at > len(self.bits):
            raise InputError("The bits end in the middle of a value. Pass the whole message.")
        return int("0" + self.bits[self.at - width : self.at], 2)

    def after_leading_one(self, width: int) -> int:
        return (1 << width) + self.fixed(width)

    def gamma(self) -> int:
        zeros = 0
        while not self.fixed(1):
            zeros += 1
        return self.after_leading_one(zeros)

    def skips(self, prefix: str) -> bool:
        found = self.bits.startswith(prefix, self.at)
        self.at += found * len(prefix)
        return found

    def value(self) -> Any:
        for kind, prefix in PREFIX.items():
            if self.skips(prefix):
                return self.body(kind)
        is_record = self.skips(RECORD)
        if not is_record and not self.skips(ENUM):
            raise InputError(f"No value starts at bit {self.at}. Pass what encode() gave.")
        shape = self.shapes.get(self.fixed(TAG_BITS))
        if shape is None:
            raise InputError("The message holds a record or enum. Pass its class in `classes`.")
        if is_record:
            return shape.build([self.value() for _ in shape.names])
        if issubclass(shape.kind, enum.Flag):
            return shape.kind(self.value())
        return shape.kind.__members__[shape.names[self.fixed(shape.index_bits)]]

    def body(self, kind: type) -> Any:
        if kind is type(None):
            return None
        if kind is bool:
            return bool(self.fixed(1))
        if kind is int:
            sign, length = (-1) ** self.fixed(1), self.gamma() - 1
            return sign * self.after_leading_one(length - 1) if length else 0
        if kind is Signal:
            return Signal(self.gamma())
        if kind is float:
            return struct.unpack(">d", self.fixed(64).to_bytes(8))[0]
        count = self.gamma() - 1
        if kind in (str, bytes):
            data = self.fixed(8 * count).to_bytes(count)
            return data if kind is bytes else data.decode(errors="surrogatepass")
        if kind is dict:
            return {self.value(): self.value() for _ in range(count)}
        return kind([self.value() for _ in range(count)])
