"""The runs of an audit. Each of these functions is called in a process of its own."""

import json
import pickle
import random
import re
import time
from collections.abc import Callable, Collection
from contextlib import closing
from typing import Any, TypeAlias

import attrs

from actors import UNDECIDED
from actors.actor import HALTED, Actor
from actors.engines import direct
from actors.job import Job, Outcome
from actors.runtime.collector import long_lived
from actors.stepper import Stepper
from actors.synchronizer import Synchronizer
from algorithms.checkers import Answer, Problem
from roundwise.auditing.changes import GraphChange, swap
from roundwise.auditing.graph_copies import mirror
from roundwise.auditing.report import Decision
from roundwise.text.plain import plain
from roundwise.usercode.state import global_states, seed_globals

Tape: TypeAlias = list[tuple[int, bytes]]
"""The rounds in which one node was woken, each with its pickled inbox."""

_ADDRESS = re.compile(r" at 0x[0-9a-fA-F]+")


@attrs.frozen
class Baseline:
    """The run that all others are compared with."""

    decisions: list[Decision]
    cut_short: bool
    seconds: float
    drew: bool
    """Whether anything drew from a global generator."""


class _Lenient(Synchronizer):
    """A node that fails just halts. Others feel that at one hop per round, like any change."""

    def raise_failure(self) -> None:
        pass

    def raise_deadlock(self, time: int) -> None:
        pass


def baseline(job: Job) -> Baseline:
    start = time.process_time()
    seed_globals(0)
    before = global_states()
    with long_lived(job.topology.n):
        outcome = direct.run(job)
    drew = global_states() != before
    return Baseline(_decisions(outcome), outcome.cut_short, time.process_time() - start, drew)


def again(job: Job, global_seed: int = 0, backwards: bool = False) -> list[Decision]:
    return _decisions(_run(job, global_seed, backwards))


def after_another(job: Job) -> list[Decision]:
    """Also finds shared state that an earlier run in the caller's process has filled up."""
    _run(attrs.evolve(_scrambled(job), seed=job.seed + 1))
    return again(job)


def changed(job: Job, change: GraphChange, radius: int) -> tuple[Decision | None, bool]:
    """The node's decision by that round, if the run got there; and whether a copy was edited."""
    mirrored = mirror(job, change.job)
    outcome = _run(change.job, until=radius)
    found = _decision(outcome.outputs[change.focus], outcome.decided_at[change.focus])
    return None if found.round is None and outcome.cut_short else found, mirrored


def record(job: Job, nodes: Collection[int]) -> dict[int, tuple[Tape, Decision]]:
    """What these nodes hear until they decide, for those whose mail can be pickled."""
    tapes: dict[int, Tape] = {v: [] for v in nodes}

    def tap(actor: Actor) -> None:
        if actor.index in tapes and not actor.node.decided:
            try:
                mail = pickle.dumps(actor.inbox)
                # It reads the copy here too, since a copied set may iterate in another order.
                actor.inbox = pickle.loads(mail)
                tapes[actor.index].append((actor.round, mail))
            except Exception:
                del tapes[actor.index]

    decisions = _decisions(_run(job, tap=tap))
    return {v: (tape, decisions[v]) for v, tape in tapes.items()}


def replay(job: Job, change: GraphChange, tape: Tape) -> tuple[Decision, bool]:
    """Step one node through its mail, while no other node runs."""
    mirrored = mirror(job, change.job)
    seed_globals(0)
    with closing(Stepper(change.job, [change.focus])) as stepper:
        (actor,) = stepper.actors
        for round, mail in tape:
            if actor.wait is not HALTED:
                actor.round, actor.inbox = round, pickle.loads(mail)
                actor.step()
                actor.outbox.take(actor.node.degree)
        return _decisions(stepper.outcome(actor.round))[0], mirrored


def table_violation(job: Job, problem: Problem) -> tuple[int, str] | None:
    """A node at which a right answer goes wrong when the IDs move and each keeps its output."""
    moved = _scrambled(job)
    before, after = _run(job), _run(moved)
    if UNDECIDED in before.outputs or problem.check(_answer(job, before)):
        return None
    by_id = dict(zip(moved.ids, _decisions(after), strict=True))
    if [by_id[id] for id in job.ids] != _decisions(before):
        return None
    for broken in problem.check(_answer(moved, after)):
        return job.topology.index[broken.nodes[0]] if broken.nodes else 0, broken.message
    return None


def _answer(job: Job, outcome: Outcome) -> Answer:
    return Answer(job.topology, job.ids, outcome.outputs, job.inputs)


def _scrambled(job: Job) -> Job:
    return swap(job, range(job.topology.n), random.Random(job.seed))


def _run(
    job: Job,
    global_seed: int = 0,
    backwards: bool = False,
    until: int | None = None,
    tap: Callable[[Actor], None] | None = None,
) -> Outcome:
    seed_globals(global_seed)
    with long_lived(job.topology.n), closing(_Lenient(job)) as synchronizer:
        if backwards:
            synchronizer.reorder = lambda awake: awake[::-1]
        for batch in synchronizer.batches():
            if until is not None and synchronizer.round > until:
                break
            for actor in batch:
                if tap:
                    tap(actor)
                actor.step()
        return synchronizer.finish()


def _decisions(outcome: Outcome) -> list[Decision]:
    return list(map(_decision, outcome.outputs, outcome.decided_at))


def _decision(output: Any, round: int | None) -> Decision:
    if round is None:
        return Decision()
    if output is not None and type(output) not in (bool, int, str):
        # An object's address is no part of its value.
        output = json.loads(_ADDRESS.sub("", json.dumps(plain(output))))
    return Decision(plain(output), round)
