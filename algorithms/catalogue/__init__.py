"""Every algorithm by name: the bundled ones, and those that other packages add."""

import importlib
from collections.abc import Callable, Iterator
from functools import cache

from actors.errors import notify, unknown
from algorithms.catalogue.entry import Algorithm, Setup

__all__ = ["ENTRY_POINTS", "Algorithm", "Setup", "catalogue", "find"]

ENTRY_POINTS = "roundwise.algorithms"
_SHELVES = (
    *("classics", "paper", "toolbox", "sparse", "textbook", "asynchronous"),
    *("earlier_mis", "earlier_colorings", "earlier_ruling_sets"),
)

BEFORE_LOOKUP: list[Callable[[], None]] = []
"""Each may refuse by raising, as the grader does when homework asks."""


def _bundled() -> Iterator[Algorithm]:
    for shelf in _SHELVES:
        yield from importlib.import_module(f"{__name__}.{shelf}").ENTRIES


def _added(taken: set[str]) -> Iterator[Algorithm]:
    from importlib.metadata import entry_points

    import attrs

    for point in entry_points(group=ENTRY_POINTS):
        if point.name in taken:
            notify(f"The plug-in {point.value} is ignored: the name {point.name} is taken.")
            continue
        try:
            found = point.load()
            is_entry = isinstance(found, Algorithm)
            yield attrs.evolve(found, name=point.name) if is_entry else Algorithm(point.name, found)
        except Exception as error:
            notify(f"The plug-in {point.value} is ignored: it failed to load ({error}).")


def _ask() -> None:
    for guard in BEFORE_LOOKUP:
        guard()


def catalogue() -> dict[str, Algorithm]:
    _ask()
    return _everything()


@cache
def _everything() -> dict[str, Algorithm]:
    entries = {entry.name: entry for entry in _bundled()}
    return entries | {entry.name: entry for entry in _added(set(entries))}


vars(catalogue)["cache_clear"] = _everything.cache_clear  # For a plug-in that is added late.


def find(name: str) -> Algorithm:
    """The entry of this name. Imports no more than it takes to find it."""
    _ask()
    entry = next((entry for entry in _bundled() if entry.name == name), None)
    if entry is None and (entry := catalogue().get(name)) is None:
        raise unknown("algorithm", name, catalogue())
    return entry
