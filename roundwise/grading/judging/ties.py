"""Find a seed under which two neighbours draw the same, if that breaks the behaviour.

The neighbours are first given the same draws by force. That proves nothing, since a right algorithm
may well count on 53 random bits to differ. So the odds of such a tie are measured, and only if they
are fair is an honest seed sought. The counterexample is an ordinary run.
"""

import functools
import random
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import attrs

from actors.actor import ActorNode
from actors.engines import direct
from actors.errors import ModelError
from actors.events import Decide, Event, Send
from actors.runtime.random_streams import CountedStream
from algorithms.catalogue import Algorithm
from roundwise.grading.judging.verdicts import CaseFailure, verdict_on
from roundwise.grading.reports.grades import UNJUDGED
from roundwise.grading.suites.cases import Case
from roundwise.grading.suites.rules import Rules
from roundwise.usercode.behaviours import LoadedBehaviour

_FORCED = 12
_SAMPLES, _PAIRS = 2500, 20
"""So many equal pairs among so many samples put fair odds at about 1 in 150,000 or better."""
_MARGIN, _MOST_SEEDS = 10, 1_000_000
_SAMPLED_ROUNDS = 12


def seek_tie(loaded: LoadedBehaviour, rules: Rules, case: Case) -> Iterator[CaseFailure | None]:
    """A task whose last item may be a failure. The Nones only show that it is still alive."""
    rules = attrs.evolve(rules, budgets=())  # A tie may well cost a right algorithm some rounds.
    tie = _ForcedTie(loaded.entry, next(case.graph.edges()))
    failures = []
    for tie.key in range(_FORCED):
        verdict = verdict_on(rules, tie.entry, attrs.evolve(case, seed=case.seed + tie.key))
        if not tie.drew:
            return
        if isinstance(verdict, CaseFailure) and verdict.reason not in (UNJUDGED, "refused"):
            failures.append(verdict)
        yield None
    if not failures:
        return
    seen: Counter[str] = Counter()
    pairs = 0
    while pairs < _PAIRS:
        if (samples := seen.total()) == _SAMPLES:
            return
        tie.key = samples
        pairs += seen[said := _all_that_shows(tie.entry, rules, case)]
        seen[said] += 1
        if samples % 64 == 0:
            yield None
    odds = seen.total() * (seen.total() - 1) / 2 / pairs * _FORCED / len(failures)
    for step in range(min(int(_MARGIN * odds) + 100, _MOST_SEEDS)):
        honest = attrs.evolve(case, seed=case.seed + step)
        if isinstance(verdict := verdict_on(rules, loaded.entry, honest), CaseFailure):
            if failures[0].resembles(verdict):
                yield verdict
                return
        elif step % 64 == 0:
            yield None


def _all_that_shows(entry: Algorithm, rules: Rules, case: Case) -> str:
    """Two draws count as the same if the nodes then send and decide the same."""
    events: list[Event] = []
    job = rules.plan(entry, case).job
    with suppress(ModelError):
        direct.run(attrs.evolve(job, recorder=events.extend, max_rounds=_SAMPLED_ROUNDS))
    return repr([event for event in events if isinstance(event, Send | Decide)])


class _ForcedTie:
    """The entry, with the same first draws at both ends of an edge."""

    def __init__(self, entry: Algorithm, edge: tuple[int, int]) -> None:
        self.key, self.drew = 0, False

        @functools.wraps(entry.behaviour)
        async def behaviour(node: Any, /, **params: Any) -> Any:
            if node._actor.index in edge:
                node._actor.rng = _TiedRandom(self, node)
            return await entry.behaviour(node, **params)

        self.entry = attrs.evolve(entry, behaviour=behaviour)


class _TiedRandom(CountedStream):
    """The shared stream for the first round in which the node draws, and then the node's own."""

    def __init__(self, tie: _ForcedTie, node: ActorNode) -> None:
        super().__init__()
        self.tie, self.node = tie, node
        self.first: int | None = None
        self.shared, self.own = CountedStream(tie.key), node.rng

    def _stream(self) -> random.Random:
        if self.first is None:
            self.first, self.tie.drew = self.node._actor.round, True
        return self.shared if self.node._actor.round == self.first else self.own

    def random(self) -> float:
        return self._stream().random()

    def getrandbits(self, k: int, /) -> int:
        return self._stream().getrandbits(k)
