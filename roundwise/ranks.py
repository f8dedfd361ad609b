"""What a caller must do differently when every rank of an MPI job runs it."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from actors.errors import Notice
from roundwise.graphs.packing import packing


def is_main(engine: str) -> bool:
    """Whether this process is the one that prints and writes files."""
    if engine != "mpi":
        return True
    from actors.engines.mpi.world import world

    return world().rank == 0


@contextmanager
def together(engine: str, *, command: bool = False) -> Iterator[None]:
    """An error or Ctrl-C on one rank leaves this block on all, as the same exception.

    Blocks may nest. Only the main rank gives notices. In a ``command`` the other ranks exit
    without a word, so that the error is printed once. Graphs that are loaded here are packed,
    since every rank holds them whole.
    """
    if engine != "mpi":
        yield
        return
    from actors.engines.mpi.world import world

    main = is_main(engine)
    try:
        with warnings.catch_warnings(), world().together(), packing():
            if not main:
                warnings.simplefilter("ignore", Notice)
            yield
    except Exception as error:
        if command and not main:
            raise SystemExit(getattr(error, "exit_code", 1)) from None
        raise
