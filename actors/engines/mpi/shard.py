"""One rank's synchronizer. It keeps the usual loop, and takes each decision with all ranks."""

from bisect import bisect_right
from collections.abc import Callable
from contextlib import closing
from typing import Any, NamedTuple

import attrs

from actors.bits.ledger import Account
from actors.bits.meter import Meter
from actors.diagnostics.prints import Piece, Prints
from actors.engines.mpi.partition import ShardTopology, borders
from actors.engines.mpi.world import World, world
from actors.errors import InputError, ModelError
from actors.events import Event
from actors.job import Job, Outcome
from actors.node import Inbox
from actors.runtime.packed import joined, pack
from actors.synchronizer import Synchronizer


def run(job: Job) -> Outcome:
    """Every rank calls this with the same job, and gets the same outcome. Rank 0 records."""
    ranks = world()
    with ranks.together(), closing(Shard(_agreed(job, ranks), ranks)) as shard, shard.prints:
        return shard.run()


def _agreed(job: Job, ranks: World) -> Job:
    """Check that the ranks were given one job, and have all keep events if rank 0 records."""
    facts = {
        "graph": job.topology.fingerprint,
        "seed": job.seed,
        "IDs": job.ids if isinstance(job.ids, range) else hash(tuple(job.ids)),
        "bounds": (job.bounds, job.hidden),
        "model": job.model.name,
        "bandwidth": job.bandwidth,
        "round limit": job.max_rounds,
        "behaviour": getattr(job.behaviour, "__qualname__", None),
        "parameters": {
            k: repr(v) for k, v in job.params.items() if isinstance(v, int | float | str)
        },
    }
    said = ranks.gather((facts, job.recorder and job.keep, job.watch))
    first, keep, watch = said[0]
    for rank, (theirs, *_) in enumerate(said):
        if differing := [name for name in first if theirs[name] != first[name]]:
            raise InputError(
                f"Ranks 0 and {rank} differ in their {differing[0]}. Give every rank the same "
                "files and arguments, and a seed to whatever draws a graph."
            )
    if ranks.rank == 0:
        return job
    return attrs.evolve(job, recorder=keep and (lambda _: None), keep=keep or job.keep, watch=watch)


class _Letter(NamedTuple):
    """What one rank tells another at the end of a round."""

    round: int
    coming: int | None
    """The sender's next round that is not silent."""
    failed: bool
    decided: int
    mail: dict[int, Inbox]
    has_sets: bool
    events: list[Event]
    printed: list[Piece]


class _SetSpotter(Meter):
    """Notices sets in the mail, whose order of iteration does not survive pickling."""

    has_sets = False

    def copy(self, value: Any) -> Any:
        if type(value) in (set, frozenset):
            self.has_sets = True
        return super().copy(value)


class Shard(Synchronizer):
    """The actors of one rank. Mail for the others gathers in their boxes, and is then posted."""

    def __init__(self, job: Job, ranks: World) -> None:
        self.ranks = ranks
        self.borders = borders(job.topology, ranks.size)
        self.own = range(*self.borders[ranks.rank : ranks.rank + 2])
        self.decided = 0
        if progress := job.progress:
            job = attrs.evolve(job, progress=lambda round, _: progress(round, self.decided))
        self.graph = ShardTopology.of(job.topology, self.own)
        super().__init__(attrs.evolve(job, topology=self.graph), self.own)
        self.state.meter = self.meter = _SetSpotter()
        self.prints = Prints(self)
        self._any_failed = False

    def deliver(self) -> int | None:
        """The round's one exchange: mail on cut edges, events, prints, and what comes next."""
        state, me = self.state, self.ranks.rank
        failed = bool(state.failures)
        if failed:
            self.senders.clear()
        coming, events = super().deliver(), state.events or []
        has_sets, self.meter.has_sets = self.meter.has_sets, False
        status = self.round, coming, failed, state.decided
        letters: list[_Letter] = self.ranks.exchange(
            [
                _Letter(*status, mail, has_sets, *(([], []) if r else (events, self.prints.held)))
                for r, mail in enumerate(self._outgoing())
            ],
            self.failure(),
        )
        self.prints.replace([piece for letter in letters for piece in letter.printed])
        self.prints.release()
        if state.events is not None:
            state.events = [event for letter in letters for event in letter.events]
        self.round = max(letter.round for letter in letters)
        self.decided = sum(letter.decided for letter in letters)
        # Ports ascend with the ranks behind them, unless `wake` is to sort them, so work outwards.
        for letter in reversed(letters[:me]):
            self._accept(letter, in_front=True)
        for letter in letters[me + 1 :]:
            self._accept(letter, in_front=False)
        self._any_failed = any(letter.failed for letter in letters)
        return min((x.coming for x in letters if x.coming is not None), default=None)

    def running(self) -> bool:
        return any(self.ranks.gather(super().running()))

    def raise_failure(self) -> None:
        if self._any_failed:
            self.flush()
            self._raise_lowest(self.failure)

    def raise_deadlock(self, time: int) -> None:
        self._raise_lowest(lambda elsewhere: self.deadlock(time, elsewhere))

    def _outgoing(self) -> list[dict[int, Inbox]]:
        """Empty the boxes of other ranks' nodes."""
        boxes, mailed = self.boxes, sorted(self.mailed)
        outgoing: list[dict[int, Any]] = []
        cuts = [bisect_right(mailed, border - 1) for border in self.borders]
        for rank in range(self.ranks.size):
            nodes = mailed[cuts[rank] : cuts[rank + 1]]
            if rank == self.ranks.rank:
                self.mailed, nodes = nodes, []
            outgoing.append({v: boxes[v] for v in nodes})
            for v in nodes:
                boxes[v] = None
        return outgoing

    def _accept(self, letter: _Letter, in_front: bool) -> None:
        boxes, mailed, meter = self.boxes, self.mailed, self.meter
        for v, inbox in letter.mail.items():
            if letter.has_sets:
                for port, message in inbox.items():
                    meter.size(message)  # Teaches it the classes that `copy` will meet.
                    inbox[port] = meter.copy(message)
            box = boxes[v]
            if box is None:
                boxes[v] = inbox
                mailed.append(v)
            elif in_front:
                inbox.update(box)
                boxes[v] = inbox
            else:
                box.update(inbox)
        meter.has_sets = False

    def _raise_lowest(self, error_of: Callable[[int], ModelError | None]) -> None:
        """If any rank has an error, the one with the lowest ID raises it, counting all others."""
        error, job = error_of(0), self.job
        mine = error and (job.ids[job.topology.labels.index(error.node)], error.others + 1)
        found = [claim for claim in self.ranks.gather(mine) if claim]
        if mine and mine == min(found):
            raise error_of(sum(count for _, count in found) - mine[1]) or AssertionError
        if found:
            self.ranks.gather(None)  # Brings that error.

    def finish(self) -> Outcome:
        own = super().finish()
        for table in self.boxes, self.graph.neighbours, self.graph.back_ports:
            table.clear()  # Each is as long as the graph, and the outputs need the room.
        own = attrs.evolve(own, outputs=pack(own.outputs), decided_at=pack(own.decided_at))
        parts, ledgers = zip(*self.ranks.gather((own, self.state.ledger.root)), strict=True)
        root = Account()
        reports: dict[str, dict[int, Any]] = {}
        for part, ledger in zip(parts, ledgers, strict=True):
            root.add(ledger)
            for key, said in part.reports.items():
                reports.setdefault(key, {}).update(said)
        return attrs.evolve(
            own,
            outputs=joined([part.outputs for part in parts]),
            decided_at=joined([part.decided_at for part in parts]),
            phases=root.costs(),
            max_message_bits=max(part.max_message_bits for part in parts),
            reports=dict(sorted(reports.items())),
        )
