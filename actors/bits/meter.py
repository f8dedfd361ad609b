"""Sizes and private copies of messages, by the code in `actors.bits.code`."""

import enum
from collections.abc import Callable, Iterable
from operator import attrgetter
from typing import Any

from actors.bits.code import ENUM, PREFIX, RECORD
from actors.bits.shapes import TAG_BITS, Shape, shape_of
from actors.bits.signals import Signal
from actors.errors import NotAValue

ATOMS = frozenset({bool, int, float, str, bytes, type(None), Signal})
SILENCE_IS_NO_MESSAGE = "None alone means silence. Send False, or skip the send."
_REMEMBER_FROM_BITS, _REMEMBER_AT_MOST = 256, 200_000


def _gamma_bits(number: int) -> int:
    return 2 * number.bit_length() - 1


def _int_bits(length: int) -> int:
    return len(PREFIX[int]) + 1 + _gamma_bits(length + 1) + max(0, length - 1)


SHORT = 256
INT_BITS = [_int_bits(length) for length in range(SHORT)]
"""The size of an integer, by its bit length."""
_SIGNAL_BITS = {s.value: len(PREFIX[Signal]) + _gamma_bits(s.value) for s in Signal}


def _text_bits(kind: type, data: bytes) -> int:
    return len(PREFIX[kind]) + _gamma_bits(len(data) + 1) + 8 * len(data)


class Meter:
    """Measures the messages of one run."""

    def __init__(self) -> None:
        self.mutable = False
        """Whether the last message measured must be copied for each receiver."""
        self._shapes: dict[type, Shape] = {}
        self._tags: dict[int, Shape] = {}
        # Relays pass the same large tuple or record on, hop after hop.
        self._remembered: dict[int, tuple[int, object]] = {}
        self._rules: dict[type, Callable[[Any], int]] = {
            bool: lambda _: len(PREFIX[bool]) + 1,
            int: lambda value: _int_bits(value.bit_length()),
            Signal: lambda value: _SIGNAL_BITS[value._value_],
            type(None): lambda _: len(PREFIX[type(None)]),
            float: lambda _: len(PREFIX[float]) + 64,
            str: lambda value: _text_bits(str, value.encode(errors="surrogatepass")),
            bytes: lambda value: _text_bits(bytes, value),
            tuple: self._tuple,
            **dict.fromkeys([list, set, frozenset, dict], self._container),
        }

    def size(self, message: object) -> int:
        """The length of the message's encoding. Raises `NotAValue` if it has none."""
        self.mutable = False
        if type(message) is Signal:
            return _SIGNAL_BITS[message._value_]
        if message is None:
            raise NotAValue(SILENCE_IS_NO_MESSAGE)
        try:
            return (self._rules.get(type(message)) or self._learn(type(message)))(message)
        except RecursionError:
            raise NotAValue("It contains itself, or is nested too deeply. Flatten it.") from None

    def copy(self, value: Any) -> Any:
        """An equal value that shares nothing mutable and holds nothing that was not paid for."""
        kind = type(value)
        if kind in ATOMS or id(value) in self._remembered:
            return value
        if kind is tuple or kind is list:
            return kind([item if type(item) in ATOMS else self.copy(item) for item in value])
        if kind is dict:
            return {self.copy(key): self.copy(item) for key, item in value.items()}
        if kind is set or kind is frozenset:
            # A set's own order remembers how it was built, which the code does not charge for.
            return kind(sorted(map(self.copy, value), key=repr))
        if isinstance(value, enum.Enum):
            return value
        shape = self._shapes[kind]
        return shape.build([self.copy(getattr(value, name)) for name in shape.names])

    def _sum(self, items: Iterable[Any]) -> int:
        total = 0
        for item in items:
            kind = type(item)
            if kind is int and (length := item.bit_length()) < SHORT:
                total += INT_BITS[length]
            else:
                total += (self._rules.get(kind) or self._learn(kind))(item)
        return total

    def _tuple(self, value: tuple[Any, ...]) -> int:
        if known := self._remembered.get(id(value)):
            return known[0]
        if self.mutable:
            return self._by_itself(value)
        bits = len(PREFIX[tuple]) + 2 * (len(value) + 1).bit_length() - 1 + self._sum(value)
        return bits if bits < _REMEMBER_FROM_BITS else self._remember(value, bits)

    def _by_itself(self, value: Any) -> int:
        """Measure a part of a mutable message, which may itself be constant."""
        self.mutable = False
        bits = self._rules[type(value)](value)
        self.mutable = True
        return bits

    def _remember(self, value: Any, bits: int) -> int:
        if not self.mutable:
            if len(self._remembered) > _REMEMBER_AT_MOST:
                self._remembered.clear()
            self._remembered[id(value)] = bits, value
        return bits

    def _container(self, value: Any) -> int:
        self.mutable = True
        bits = len(PREFIX[type(value)]) + _gamma_bits(len(value) + 1) + self._sum(value)
        return bits + self._sum(value.values()) if type(value) is dict else bits

    def _learn(self, kind: type) -> Callable[[Any], int]:
        shape = shape_of(kind)
        if shape is None:
            raise NotAValue(f"It holds a {_name(kind)}, which is not a value. {_remedy(kind)}")
        twin = self._tags.setdefault(shape.tag, shape)
        if (_name(twin.kind), twin.names) != (_name(kind), shape.names):
            raise NotAValue(
                f"The classes {_name(twin.kind)} and {_name(kind)} have the same tag in the bit "
                "code. Rename one."
            )
        self._shapes[kind] = shape
        self._rules[kind] = rule = self._rule_for(shape)
        return rule

    def _rule_for(self, shape: Shape) -> Callable[[Any], int]:
        if issubclass(shape.kind, enum.Flag):
            return lambda value: len(ENUM) + TAG_BITS + self._sum([value.value])
        if issubclass(shape.kind, enum.Enum):
            member_bits = len(ENUM) + TAG_BITS + shape.index_bits
            return lambda _: member_bits
        head, several, shareable = len(RECORD) + TAG_BITS, len(shape.names) != 1, shape.shareable
        fields: Callable[[Any], Any] = attrgetter(*shape.names) if shape.names else lambda _: ()

        def record(value: object) -> int:
            if not shareable:
                self.mutable = True
            elif known := self._remembered.get(id(value)):
                return known[0]
            elif self.mutable:
                return self._by_itself(value)
            bits = head + self._sum(fields(value) if several else (fields(value),))
            return bits if bits < _REMEMBER_FROM_BITS else self._remember(value, bits)

        def one_number(value: object) -> int:
            field = fields(value)
            if type(field) is int and (length := field.bit_length()) < SHORT:
                return head + INT_BITS[length]
            return record(value)

        return one_number if shareable and not several else record


def _name(kind: type) -> str:
    return f"{kind.__module__}.{kind.__qualname__}".removeprefix("builtins.")


def _remedy(kind: type) -> str:
    if kind.__module__ == "numpy":
        return "Convert it with .tolist() or .item()."
    for plain in (int, float, str, bytes, tuple, list, set, dict):
        if issubclass(kind, plain):
            return f"Convert it with {plain.__name__}(...)."
    return (
        "Send a bool, int, float, str, bytes, enum member, attrs or dataclass instance, or a "
        "tuple, list, set or dict of these."
    )
