"""The ``direct`` engine: the same coroutines, stepped in a loop."""

from contextlib import closing, nullcontext

from actors.diagnostics.prints import Prints
from actors.job import Job, Outcome


def run(job: Job) -> Outcome:
    with closing(job.model.scheduler(job)) as scheduler:
        # Unless it is shuffled, the loop goes in node order, and so do the prints.
        with nullcontext() if job.shuffle is None else Prints(scheduler) as prints:
            for batch in scheduler.batches():
                for actor in batch:
                    actor.step()
                if prints:
                    prints.release()
        return scheduler.finish()
