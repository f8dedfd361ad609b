"""Runs on a dask.distributed cluster, whose workers need Roundwise but none of the user's files."""

import pickle
import threading
import uuid
import warnings
from collections.abc import Generator, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager
from itertools import islice
from typing import Any

from actors.errors import InputError, RoundwiseError, notify
from roundwise.sweeps.columns import Row
from roundwise.sweeps.study import Materials, Run
from roundwise.sweeps.worker import DIED, Finished, Worker
from roundwise.usercode.pickling import CodeBundle
from roundwise.version import __version__

CONNECT_SECONDS = 10
_IN_FLIGHT = 5000
"""Enough runs to keep a large cluster busy, and few enough for its scheduler."""


def require_dask() -> Any:
    try:
        import distributed
    except ImportError:
        raise InputError(
            "--scheduler needs dask.distributed. Run `pip install distributed`, or "
            '`pip install ".[dask]"` in a clone of Roundwise.'
        ) from None
    return distributed


def on_cluster(
    materials: Materials, runs: Sequence[Run], scheduler: Any
) -> Generator[Finished, None, None]:
    """Yield runs as they finish. Dask itself repeats those of a worker that is lost."""
    distributed = require_dask()
    bundle = pickle.dumps(CodeBundle.of(materials, materials.scripts))
    with _connected(scheduler) as client:
        if not client.nthreads():
            notify("The cluster has no workers yet. Waiting for one.")
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")
            # A task, since scattered data would be lost with the worker that holds it.
            held = client.submit(bytes, bundle, pure=False)
        token = uuid.uuid4().hex

        def attempt(batch: Sequence[Run]) -> Iterator[tuple[Run, Row | None]]:
            waiting, landed = iter(batch), distributed.as_completed(loop=client.loop)
            flying: dict[Any, Run] = {}
            try:
                while True:
                    for run in islice(waiting, min(100, _IN_FLIGHT - len(flying))):
                        key = f"roundwise-{uuid.uuid4().hex}"
                        task = pickle.dumps(run)  # Dask would look inside it for keys.
                        future = client.submit(perform, token, held, task, __version__, key=key)
                        flying[future] = run
                        landed.add(future)
                        if landed.has_ready():
                            break
                    if not flying:
                        return
                    future = next(landed)
                    yield flying.pop(future), _result(future)
            finally:
                for future in flying:
                    future.release()

        suspects = []
        for run, found in attempt(runs):
            if found is None:
                suspects.append(run)
            else:
                yield run, found
        # Dask blames every task that a dying worker held, so each is tried once more, alone.
        for suspect in suspects:
            for run, found in attempt([suspect]):
                yield run, found or DIED


def _result(future: Any) -> Row | None:
    """What the run found, or None if workers died under it."""
    try:
        found: Row = future.result()
    except require_dask().KilledWorker:
        return None
    except (CancelledError, OSError) as error:
        raise _lost() from error
    except Exception as error:
        raise InputError(
            f"The cluster cannot run the sweep: {type(error).__name__}: {error}. Its scheduler and "
            f"workers need Roundwise {__version__}, and every package that the behaviour imports."
        ) from error
    return found


def _lost() -> RoundwiseError:
    return RoundwiseError(
        "The connection to the Dask scheduler was lost. Start it again, and repeat the command."
    )


@contextmanager
def _connected(scheduler: Any) -> Iterator[Any]:
    distributed = require_dask()
    if isinstance(scheduler, distributed.Client):
        yield scheduler
        return
    try:
        client = distributed.Client(scheduler, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(
            f"No Dask scheduler answers at {scheduler} ({error}). Give the address that "
            "`dask scheduler` prints, such as tcp://127.0.0.1:8786."
        ) from None
    try:
        yield client
    except Exception as error:
        if client.status == "running":
            raise
        raise _lost() from error
    finally:
        client.close()


class _Guest:
    """The sweep that a Dask worker last served, with the user's files unpacked."""

    lock = threading.Lock()
    """Runs change the warning filters, and gain nothing from threads."""
    files = ExitStack()
    current: tuple[str, Worker] | None = None


def perform(token: str, bundle: bytes, task: bytes, version: str) -> Row:
    """The Dask task."""
    if version != __version__:
        raise InputError(f"a worker has Roundwise {__version__}")
    with _Guest.lock:
        if _Guest.current is None or _Guest.current[0] != token:
            _Guest.current = None
            _Guest.files.close()
            materials, moved = _Guest.files.enter_context(pickle.loads(bundle).opened())
            _Guest.current = token, Worker(materials, moved)
        return _Guest.current[1].perform(pickle.loads(task))
