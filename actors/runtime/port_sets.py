"""The ports to which a broadcast goes."""

from functools import lru_cache
from typing import Any

FEW = 10
"""Up to so many ports recur from node to node, which then share one check and one set."""


def port_set(given: tuple[Any, ...], degree: int) -> frozenset[int] | None:
    """None if any of them is not plainly a port."""
    if len(given) > FEW:
        return _checked(given, degree)
    ports = _shared(given, degree)
    return ports if ports is None or type(sum(given)) is int else None  # To a cache, 1.0 is 1.


@lru_cache(maxsize=1024)
def _all_ports(degree: int) -> frozenset[int]:
    return frozenset(range(degree))


def _checked(given: tuple[Any, ...], degree: int) -> frozenset[int] | None:
    ports = frozenset(given)
    return ports if ports <= _all_ports(degree) and {*map(type, ports)} <= {int} else None


_shared = lru_cache(maxsize=4096)(_checked)
