"""The cost of a run, booked by phase."""

from collections.abc import Iterator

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
    touched: int = -1
    """The node round of the latest send; spares most sends the call of `cover`."""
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

    def walk(self) -> Iterator["Account"]:
        yield self
        for child in self.children.values():
            yield from child.walk()

    def costs(self) -> list[PhaseCost]:
        """The phases that carried messages, and the innermost ones that only took time."""
        return merge_costs(
            [
                PhaseCost(a.name, a.first_round, a.last_round, a.messages, a.bits)
                for a in self.walk()
                if a.messages or (a.first_round and not a.children)
            ]
        )


def merge_costs(costs: list[PhaseCost]) -> list[PhaseCost]:
    """One row for each name, in the order of time."""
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
