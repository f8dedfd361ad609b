"""The cost of a run, booked by phase."""

from collections.abc import Iterator
from typing import Protocol, TypeAlias

import attrs

from actors.records import ByName

MAIN = "main"
"""Where messages outside every ``with node.phase(...)`` are booked."""


@attrs.frozen
class PhaseCost(ByName):
    """The rounds that some node spent in a phase, and the messages booked to it alone."""

    name: str
    first_round: int
    last_round: int
    messages: int
    bits: int


@attrs.define(eq=False)
class Account:
    """The running cost of one phase."""

    name: str = MAIN
    is_root: bool = True
    messages: int = 0
    bits: int = 0
    first_round: int = 0
    last_round: int = 0
    last_sent: int = -1
    """The argument of the latest `sent_after`, which most sends can so skip."""
    children: dict[str, "Account"] = attrs.Factory(dict)

    by_path: dict[str, "Account"] = attrs.Factory(dict)
    """What `child` has answered before; a name such as ``a/b`` skips a generation."""

    def child(self, name: str) -> "Account":
        account = self
        for part in name.split("/"):
            if part not in account.children:
                path = part if account.is_root else f"{account.name}/{part}"
                account.children[part] = Account(path, is_root=False)
            account = account.children[part]
        self.by_path[name] = account
        return account

    def cover(self, first: int, last: int) -> None:
        if first < self.first_round or not self.first_round:
            self.first_round = first
        if last > self.last_round:
            self.last_round = last

    def sent_after(self, round: int) -> None:
        self.last_sent = round
        self.cover(round + 1, round + 1)

    def add(self, other: "Account") -> None:
        """Whole trees are merged, since which phases are listed depends on their children."""
        self.messages += other.messages
        self.bits += other.bits
        self.cover(other.first_round or self.first_round, other.last_round)
        for name, child in other.children.items():
            self.child(name).add(child)

    def walk(self) -> Iterator["Account"]:
        yield self
        for child in self.children.values():
            yield from child.walk()

    def costs(self) -> list[PhaseCost]:
        """The phases that carried messages, and the innermost ones that only took time."""
        costs = [
            PhaseCost(a.name, a.first_round, a.last_round, a.messages, a.bits)
            for a in self.walk()
            if a.messages or (a.first_round and not a.children)
        ]
        return _by_name(costs)


def _by_name(costs: list[PhaseCost]) -> list[PhaseCost]:
    """One row for each name, in the order of time. A user's phase may be called ``main`` too."""
    merged: dict[str, PhaseCost] = {}
    for cost in costs:
        if old := merged.get(cost.name):
            cost = PhaseCost(
                cost.name,
                min(old.first_round, cost.first_round),
                max(old.last_round, cost.last_round),
                old.messages + cost.messages,
                old.bits + cost.bits,
            )
        merged[cost.name] = cost
    return sorted(merged.values(), key=lambda c: (c.first_round, c.last_round, c.name))


Totals: TypeAlias = tuple[dict[Account, tuple[int, int]], int]
"""Each account's messages and bits, and the largest message."""


class Ledger:
    def __init__(self) -> None:
        self.root = Account()
        self.largest = 0
        """The bits of the largest message."""

    def totals(self) -> Totals:
        return {a: (a.messages, a.bits) for a in self.root.walk()}, self.largest

    def roll_back(self, to: Totals, last_round: int) -> None:
        totals, self.largest = to
        for account in self.root.walk():
            account.messages, account.bits = totals.get(account, (0, 0))
            account.last_round = min(account.last_round, last_round)
            if account.first_round > last_round:
                account.first_round = 0


class _Payer(Protocol):
    account: Account
    round: int


class Phase:
    """A ``with`` block, inside which one node books to the account of this name."""

    __slots__ = ("_entered", "_name", "_outer", "_payer")

    def __init__(self, payer: _Payer, name: str) -> None:
        self._payer, self._name = payer, name

    def __enter__(self) -> None:
        payer = self._payer
        self._outer, self._entered = payer.account, payer.round
        payer.account = self._outer.by_path.get(self._name) or self._outer.child(self._name)

    def __exit__(self, *_: object) -> None:
        payer = self._payer
        if payer.round > self._entered:
            payer.account.cover(self._entered + 1, payer.round)
        payer.account = self._outer
