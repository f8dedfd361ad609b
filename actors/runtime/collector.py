"""Spare Python's cyclic collector from scanning a run's nodes again and again.

They live as long as the run and make few cycles, yet the scans would take up to half of its time.
The collector's settings are left alone: it stays on, and finds a behaviour's garbage as usual.
"""

import gc
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

FROM_NODES = 500
OBJECTS_PER_NODE = 50
"""No more are ever frozen, which bounds the garbage among them."""
SKIPPED = 15
"""After a collection that finds next to nothing, so many have their objects frozen unseen."""
COLLECT_AFTER = 200_000

_thawed = 0
"""Objects that earlier runs have thawed. Only a full collection looks at those again."""


@contextmanager
def long_lived(nodes: int) -> Iterator[None]:
    """Freeze what this block keeps alive, and thaw it afterwards. Blocks may overlap."""
    global _thawed
    if nodes < FROM_NODES:
        yield
        return
    if _thawed > COLLECT_AFTER:
        _thawed = 0
        gc.collect()
    young, frozen, to_skip = gc.get_threshold()[0], 0, 0

    def on_collection(phase: str, found: Mapping[str, int]) -> None:
        nonlocal frozen, to_skip
        if frozen < OBJECTS_PER_NODE * nodes and (to_skip or phase == "stop"):
            gc.freeze()
            if phase == "stop":
                frozen += young
                to_skip = to_skip - 1 if to_skip else SKIPPED * (found["collected"] < young / 10)

    gc.callbacks.append(on_collection)
    try:
        yield
    finally:
        gc.callbacks.remove(on_collection)
        gc.unfreeze()
        _thawed += frozen
