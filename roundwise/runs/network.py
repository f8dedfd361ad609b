"""Read a caller's faults and delays, and refuse impossible ones before the run."""

import math
import numbers
import random
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import attrs

from actors.adversaries.delays import Delay, Delays
from actors.adversaries.faults import ALWAYS, Adversary, Crashes, Cuts, Loss, Window
from actors.errors import InputError, unknown
from actors.job import stream_key
from actors.topology import Topology
from roundwise.runs.labels import Labels

CRASH_WINDOW: Window = (1, 3)
LONGEST_DELAY = 1e9
_DELAYS = {"fixed": "fixed:5", "uniform": "uniform:1,10", "exponential": "exponential:5"}


@attrs.frozen
class Network:
    """The faults and latencies of a run, and the arguments that give the same again."""

    adversaries: Sequence[Adversary] = ()
    latencies: list[list[float]] | None = None
    settings: dict[str, Any] = attrs.Factory(dict)


def read_network(
    graph: Topology,
    seed: int,
    drop: Any = None,
    crash: Any = None,
    crash_fraction: Any = None,
    cut: Any = None,
    delay: Any = None,
) -> Network:
    """Takes the arguments of `roundwise.run`. Its ``settings`` name nodes by their labels' text."""
    nodes = _Nodes(graph)
    p, lossy = _chance("drop", drop, ALWAYS)
    fraction, (first, last) = _chance("crash_fraction", crash_fraction, CRASH_WINDOW)
    if last == math.inf:
        raise InputError("crash_fraction needs a last round, as in 0.1@1:20.")
    named: dict[int, int] = {}
    for v, round in map(
        nodes.crash, _several(crash.items() if isinstance(crash, Mapping) else crash)
    ):
        named[v] = min(round, named.get(v, round))
    rng = random.Random(stream_key(seed, "crash"))
    doomed = rng.sample(range(graph.n), int(fraction * graph.n + 0.5))
    crashes = {v: rng.randint(first, int(last)) for v in doomed} | named
    cuts: dict[tuple[int, int], list[Window]] = {}
    for link, window in map(nodes.cut, _several(cut)):
        cuts.setdefault(link, []).append(window)
    latencies = None if delay is None else _latencies(nodes, seed, delay)

    text = nodes.text
    settings = {
        "drop": p and (drop if isinstance(drop, str) else p),
        "crash": [[text(v), round] for v, round in named.items()],
        "crash_fraction": fraction
        and (crash_fraction if isinstance(crash_fraction, str) else fraction),
        "cut": [
            [text(u), text(v), first, None if last == math.inf else last]
            for (u, v), windows in cuts.items()
            for first, last in windows
        ],
        "delay": latencies is not None
        and (delay if isinstance(delay, str) else _table(nodes, latencies)),
    }
    asked = (cuts, Cuts(cuts)), (p, Loss(seed, p, lossy)), (crashes, Crashes(crashes))
    adversaries = [adversary for wanted, adversary in asked if wanted]
    return Network(adversaries, latencies, {key: value or None for key, value in settings.items()})


def _several(given: Any) -> Iterable[Any]:
    return (
        [given] if isinstance(given, str) or not isinstance(given or (), Iterable) else given or ()
    )


def _number(name: str, given: Any, most: float) -> float:
    try:
        value = float(given)
    except (TypeError, ValueError):
        value = math.nan
    if not 0 <= value <= most:
        raise InputError(f"{name} must be a number from 0 to {most:,.0f}, not {given!r}.")
    return value


def _round(given: Any) -> int:
    if not str(given).strip().isdecimal() or len(str(given)) > 100:
        raise InputError(f"{given!r} is not a round. Rounds are whole numbers, counted from 1.")
    return int(given)


def _window(first: Any, last: Any) -> Window:
    window = max(1, _round(first or 1)), math.inf if last in (None, "") else _round(last)
    if window[1] == 0:
        raise InputError("There is no round 0. Rounds are counted from 1.")
    if window[0] > window[1]:
        raise InputError(f"The rounds {first}:{last} run backwards. Put the first round first.")
    return window


def _rounds(text: str) -> Window:
    first, colon, last = text.partition(":")
    return _window(first, last if colon else first)


def _chance(name: str, given: Any, usual: Window) -> tuple[float, Window]:
    """``P`` or ``P@A:B``."""
    chance, at, rounds = given.partition("@") if isinstance(given, str) else (given or 0, "", "")
    return _number(name, chance, 1), _rounds(rounds) if at else usual


class _Nodes(Labels):
    """Reads the faults that name nodes."""

    def crash(self, given: Any) -> tuple[int, int]:
        parts = given.rsplit("@", 1) if isinstance(given, str) else given
        if not isinstance(parts, Sequence) or len(parts) != 2:
            raise InputError(f"Write a crash as NODE@ROUND, not as {given!r}.")
        return self.find(parts[0]), max(1, _round(parts[1]))

    def cut(self, given: Any) -> tuple[tuple[int, int], Window]:
        if isinstance(given, Sequence) and not isinstance(given, str) and len(given) == 4:
            return self.link(given[0], given[1]), _window(given[2], given[3])
        ends, at, rounds = str(given).rpartition("@")
        # Labels may hold commas themselves.
        splits = [(ends[:i], ends[i + 1 :]) for i, c in enumerate(ends) if c == ","]
        if not at or not splits:
            raise InputError(f"Write a cut as U,V@FIRST:LAST, not as {given!r}.")
        known = [pair for pair in splits if None not in map(self.get, pair)]
        return self.link(*(known or splits)[0]), _rounds(rounds)


def _distribution(spec: Any) -> Delay:
    spec = _spelt(spec)
    name, _, arguments = spec.partition(":")
    if name not in _DELAYS:
        raise unknown("delay model", name, _DELAYS.values())
    if arguments.count(",") != _DELAYS[name].count(",") or not arguments:
        raise InputError(f"Write this delay as {_DELAYS[name]}, not as {spec!r}.")
    values = [_number("A delay", text, LONGEST_DELAY) for text in arguments.split(",")]
    if values[0] > values[-1]:
        raise InputError(f"The delays {arguments} run backwards. Put the shorter first.")
    return Delay(values[0], values[-1], name == "exponential")


def read_delays(nodes: Labels, delay: Any) -> tuple[Delays, Any]:
    """Each link's distribution, and the same setting with nodes named as JSON can."""
    if not isinstance(delay, Mapping | list):
        return Delays(_distribution(delay)), _spelt(delay)
    listed = (
        [(*_pair(ends), spec) for ends, spec in delay.items()]
        if isinstance(delay, Mapping)
        else delay
    )
    if not all(isinstance(row, list | tuple) and len(row) == 3 for row in listed):
        raise InputError("Give delays by edge as {(sender, receiver): delay}.")
    specs = {nodes.link(u, v): spec for u, v, spec in listed}
    own = {link: _distribution(spec) for link, spec in specs.items()}
    table = [[*map(nodes.text, link), _spelt(spec)] for link, spec in specs.items()]
    return Delays(Delay(1, 1), own), table or "fixed:1"


def _spelt(spec: Any) -> str:
    return f"fixed:{spec}" if isinstance(spec, numbers.Real) else str(spec)


def _latencies(nodes: _Nodes, seed: int, delay: Any) -> list[list[float]]:
    """One value for each direction of each edge, by node and port."""
    delays, rng = read_delays(nodes, delay)[0], random.Random(stream_key(seed, "delay"))
    return [
        [delays.of(v, u).sampler(rng)() for u in row]
        for v, row in enumerate(nodes.graph.neighbours)
    ]


def _pair(ends: Any) -> tuple[Any, Any]:
    if not isinstance(ends, tuple) or len(ends) != 2:
        raise InputError(f"Key each delay by a pair (sender, receiver), not by {ends!r}.")
    return ends


def _table(nodes: _Nodes, latencies: list[list[float]]) -> list[list[Any]] | str:
    rows = nodes.graph.neighbours
    table = [
        [nodes.text(v), nodes.text(u), latency]
        for v, row in enumerate(rows)
        for u, latency in zip(row, latencies[v], strict=True)
    ]
    return table or "fixed:1"
