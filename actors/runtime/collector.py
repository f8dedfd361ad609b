"""Spare Python's cyclic collector from scanning a large run's nodes again and again."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

FROM_NODES = 5_000
OBJECTS_PER_NODE = 20


@contextmanager
def long_lived(nodes: int) -> Iterator[None]:
    """Freeze the first objects that outlive a collection in this block, and thaw them after it.

    They are mostly the nodes themselves, and scanning them would take up to half of a run's time.
    The collector goes on as usual with all others, so a behaviour's garbage does not pile up.
    """
    if nodes < FROM_NODES:
        yield
        return
    left = OBJECTS_PER_NODE * nodes

    def freeze(phase: str, _: object) -> None:
        nonlocal left
        if phase == "stop" and left > 0:
            left -= gc.get_threshold()[0]
            gc.freeze()

    gc.callbacks.append(freeze)
    try:
        yield
    finally:
        gc.callbacks.remove(freeze)
        gc.unfreeze()
