"""The order of delivery, in a model where that is open: by latencies, or by a schedule."""

from collections.abc import Iterator, Sequence
from typing import Any

from actors.adversaries.delays import Delays
from actors.errors import InputError
from actors.topology import Topology
from roundwise.runs.labels import Labels
from roundwise.runs.network import read_delays

_LONGEST_LABEL = 1000


def read_order(
    graph: Topology, delay: Any, schedule: Any, usual: str
) -> tuple[Delays | list[tuple[int, int]], dict[str, Any]]:
    """A job's ``order``, and the setting that gives the same again, as a trace records it."""
    nodes = Labels(graph)
    if schedule is None:
        delays, spelt = read_delays(nodes, usual if delay is None else delay)
        return delays, {"delay": spelt}
    links = list(_read_schedule(nodes, schedule))
    return links, {"schedule": [list(map(nodes.text, ends)) for ends in links]}


def _read_schedule(nodes: Labels, given: str | Sequence[Any]) -> Iterator[tuple[int, int]]:
    if not isinstance(given, str):
        for ends in given:
            if not isinstance(ends, tuple | list) or len(ends) != 2:
                raise InputError(f"A schedule lists pairs (sender, receiver), not {ends!r}.")
            yield nodes.link(*ends)
        return
    start = 0
    while start < len(given.rstrip(", ")):
        # Labels may hold either mark themselves.
        text = given[start : start + 2 * _LONGEST_LABEL] + ","
        readings = (
            (text[:i], text[i + 1 : j]) for j in _places(text, ",") for i in _places(text[:j], ">")
        )
        known = (ends for ends in readings if None not in map(nodes.get, ends))
        sender, arrow, receiver = text.partition(",")[0].partition(">")
        if (ends := next(known, None)) is None and not arrow:
            raise InputError(
                f"Write a schedule as '0>1,1>2', in quotes, not as {text[:-1][:40]!r}."
            )
        sender, receiver = ends or (sender, receiver)
        yield nodes.link(sender, receiver)
        start += len(sender) + len(receiver) + 2


def _places(text: str, mark: str) -> Iterator[int]:
    """The first few, which is as many as a label holds."""
    place = -1
    for _ in range(20):
        if (place := text.find(mark, place + 1)) < 0:
            return
        yield place
