"""The ``direct`` engine: the same coroutines, stepped in a loop."""

from contextlib import closing

from actors.job import Job, Outcome
from actors.synchronizer import Synchronizer


def run(job: Job) -> Outcome:
    with closing(Synchronizer(job)) as synchronizer:
        for batch in synchronizer.batches():
            synchronizer.step(batch)
        return synchronizer.finish()
