"""Runs on a dask.distributed cluster, whose workers need Roundwise but none of the user's files."""

import pickle
import sys
import sysconfig
import tempfile
import threading
import uuid
import warnings
from collections.abc import Generator, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager
from itertools import islice
from pathlib import Path
from typing import Any

import attrs

from actors.errors import InputError, RoundwiseError, notify
from roundwise.sweeps.columns import Row
from roundwise.sweeps.sources import OUR_PACKAGES
from roundwise.sweeps.study import Materials, Run
from roundwise.sweeps.worker import DIED, Finished, Worker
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
    parcel = _pack(materials)
    with _connected(scheduler) as client:
        if not client.nthreads():
            notify("The cluster has no workers yet. Waiting for one.")
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")
            # A task, since scattered data would be lost with the worker that holds it.
            held = client.submit(bytes, parcel, pure=False)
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


def _pack(materials: Materials) -> bytes:
    """Functions of modules that are not installed travel by value."""
    import cloudpickle

    installed = tuple(sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib"))
    with ExitStack() as stack:
        for algorithm in materials.algorithms:
            behaviour = getattr(algorithm, "behaviour", None)
            name = getattr(getattr(behaviour, "func", behaviour), "__module__", "")
            file = getattr(sys.modules.get(name), "__file__", None)
            own = file and not file.startswith(installed) and name.split(".")[0] not in OUR_PACKAGES
            if own and name not in cloudpickle.list_registry_pickle_by_value():
                cloudpickle.register_pickle_by_value(sys.modules[name])
                stack.callback(cloudpickle.unregister_pickle_by_value, sys.modules[name])
        try:
            return bytes(cloudpickle.dumps(materials))
        except (pickle.PicklingError, TypeError) as error:
            raise InputError(
                f"The sweep cannot be sent to the cluster: {error}. Put the behaviour in a file, "
                "and name it as file.py:function."
            ) from None


class _Guest:
    """The sweep that a Dask worker last served, with the user's files unpacked."""

    lock = threading.Lock()
    """Runs change the warning filters, and gain nothing from threads."""
    current: "_Guest | None" = None

    def __init__(self, token: str) -> None:
        self.token = token
        self.folder = tempfile.TemporaryDirectory(prefix="roundwise-")
        self.root = Path(self.folder.name).resolve()
        self.worker: Worker | None = None

    def settle(self, parcel: bytes) -> Worker:
        materials: Materials = pickle.loads(parcel)
        algorithms = list(materials.algorithms)
        homes: dict[Path, Path] = {}
        for number, script in enumerate(materials.scripts):
            if script:
                home = homes.setdefault(script.folder, self.root / f"{len(homes):06}")
                algorithms[number] = script.unpack(home)
        moved = {str(here): str(there) for there, here in homes.items()}
        return Worker(attrs.evolve(materials, algorithms=algorithms), moved)

    def leave(self) -> None:
        """The next sweep may bring other modules of the same names."""
        root = str(self.root)
        for name, module in list(sys.modules.items()):
            spec = getattr(module, "__dict__", {}).get("__spec__")
            if spec and root in str(spec):
                del sys.modules[name]
        sys.path[:] = [path for path in sys.path if not path.startswith(root)]
        self.folder.cleanup()


def perform(token: str, parcel: bytes, task: bytes, version: str) -> Row:
    """The Dask task."""
    if version != __version__:
        raise InputError(f"a worker has Roundwise {__version__}")
    with _Guest.lock:
        guest = _Guest.current
        if guest is None or guest.token != token:
            if guest:
                guest.leave()
            guest = _Guest.current = _Guest(token)
        guest.worker = guest.worker or guest.settle(parcel)
        return guest.worker.perform(pickle.loads(task))
