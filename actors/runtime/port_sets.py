"""The ports to which a broadcast goes."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

FEW = 10
"""Up to so many ports recur from node to node, which then share one check and one set."""


def port_set(given: tuple[Any, ...], degree: int, check: Callable[[Any], int]) -> frozenset[int]:
    """``check`` is asked only if some are not plainly ports."""
    ports = (_shared if len(given) <= FEW else _plain)(given, degree)
    if ports is None or type(sum(given)) is not int:  # To a cache, 1.0 is 1.
        return frozenset(map(check, given))
    return ports


@lru_cache(maxsize=1024)
def _all_ports(degree: int) -> frozenset[int]:
    return frozenset(range(degree))


def _plain(given: tuple[Any, ...], degree: int) -> frozenset[int] | None:
    ports = frozenset(given)
    return ports if ports <= _all_ports(degree) and {*map(type, ports)} <= {int} else None


_shared = lru_cache(maxsize=4096)(_plain)
