"""What all nodes know before the first round, and what a run may hide from them."""

from collections.abc import Set
from typing import Protocol

import attrs

from actors.errors import NotGiven

BOUNDS = ("n", "max_degree", "id_bound")


class Known(Protocol):
    """Upper bounds that all nodes share. A `Node` has them, and so has `Bounds`."""

    @property
    def n(self) -> int: ...
    @property
    def max_degree(self) -> int: ...
    @property
    def id_bound(self) -> int: ...


@attrs.frozen(cache_hash=True)
class Bounds:
    """At most ``n`` nodes in a component, degrees up to ``max_degree``, IDs below ``id_bound``."""

    n: int
    max_degree: int
    id_bound: int

    @classmethod
    def of(cls, known: Known) -> "Bounds":
        return cls(known.n, known.max_degree, known.id_bound)

    @property
    def word(self) -> int:
        """The bits in one word of CONGEST: enough to count up to any of the bounds."""
        return max(8, (max(self.id_bound, self.n, self.max_degree + 1) - 1).bit_length())

    def within(self, n: int | None = None, max_degree: int | None = None) -> "Bounds":
        """The bounds of a subgraph of which more is known."""
        n = self.n if n is None else min(n, self.n)
        degree = self.max_degree if max_degree is None else min(max_degree, self.max_degree)
        return Bounds(n, max(0, min(degree, n - 1)), self.id_bound)


def hider(name: str, anonymous: bool) -> str:
    """The setting that hides the ID or this bound, in Python and on the command line."""
    if anonymous and name in ("id", "id_bound"):
        return 'ids="none" (--ids none)'
    return f'bounds={{"{name}": None}} (--bound {name}=unknown)'


def hidden(name: str, anonymous: bool = False) -> NotGiven:
    return NotGiven(
        f"read node.{name}, which {hider(name, anonymous)} hides. Do without it, or drop that "
        "setting."
    )


@attrs.frozen(repr=False)
class PartlyKnown:
    """Bounds of which some are hidden. It does not hold those at all."""

    _told: dict[str, int]
    _anonymous: bool

    @classmethod
    def of(cls, known: Known, unknown: Set[str]) -> Known:
        told = {name: getattr(known, name) for name in BOUNDS if name not in unknown}
        return known if len(told) == len(BOUNDS) else cls(told, "id" in unknown)

    def _read(self, name: str) -> int:
        if name not in self._told:
            raise hidden(name, self._anonymous)
        return self._told[name]

    @property
    def n(self) -> int:
        return self._read("n")

    @property
    def max_degree(self) -> int:
        return self._read("max_degree")

    @property
    def id_bound(self) -> int:
        return self._read("id_bound")
