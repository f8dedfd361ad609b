"""Starting trio for an engine, and getting plain errors out of it."""

from collections.abc import Awaitable, Callable, Iterator
from contextlib import contextmanager

import trio

from actors.actor import Actor
from actors.errors import InputError
from actors.job import Job, Outcome

# Ctrl-C must reach a behaviour's endless loop, even where an engine's bookkeeping is protected.
trio.lowlevel.disable_ki_protection(Actor.step)


def inside_trio() -> bool:
    try:
        trio.lowlevel.current_task()
    except RuntimeError:
        return False
    return True


def in_new_trio(
    main: Callable[[Job], Awaitable[Outcome]], job: Job, clock: trio.abc.Clock | None = None
) -> Outcome:
    if inside_trio():
        raise InputError("run() cannot start inside trio. Use `await roundwise.run_async(...)`.")
    with plain_errors():
        return trio.run(main, job, clock=clock)


@contextmanager
def plain_errors() -> Iterator[None]:
    """Unwrap what a nursery wraps: ``except KeyboardInterrupt`` misses a group."""
    try:
        yield
    except BaseExceptionGroup as group:
        error: BaseException = group.subgroup(KeyboardInterrupt) or group
        while isinstance(error, BaseExceptionGroup):
            error = error.exceptions[0]
    else:
        return
    raise error
