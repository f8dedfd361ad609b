"""Calls on a Dask cluster, whose workers need Roundwise but none of the user's files."""

import pickle
import threading
import uuid
import warnings
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager
from itertools import islice
from typing import Any, TypeVar

from actors.errors import InputError, RoundwiseError, notify
from roundwise.usercode.dependencies import Script
from roundwise.usercode.pickling import CodeBundle
from roundwise.version import __version__

A = TypeVar("A")
T = TypeVar("T")

CONNECT_SECONDS = 10
_IN_FLIGHT = 5000
"""Enough calls to keep a large cluster busy, and few enough for its scheduler."""


def require_dask() -> Any:
    try:
        import distributed
    except ImportError:
        raise InputError(
            "--scheduler needs dask.distributed. Run `pip install distributed`, or "
            '`pip install ".[dask]"` in a clone of Roundwise.'
        ) from None
    return distributed


def map_on_cluster(
    make_function: Callable[[Mapping[str, str]], Callable[[A], T]],
    arguments: Sequence[A],
    scheduler: Any,
    scripts: Iterable[Script],
) -> Generator[tuple[A, T | None], None, None]:
    """Like `map_in_processes`. Dask itself repeats the calls of a worker that is lost.

    The scripts are sent along, and ``make_function`` is told where their folders were unpacked.
    """
    distributed = require_dask()
    bundle = pickle.dumps(CodeBundle.of(make_function, scripts))
    with _connected(scheduler) as client:
        if not client.nthreads():
            notify("The cluster has no workers yet. Waiting for one.")
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")
            # A task, since scattered data would be lost with the worker that holds it.
            held = client.submit(bytes, bundle, pure=False)
        token = uuid.uuid4().hex

        def attempt(batch: Sequence[A]) -> Iterator[tuple[A, T | None]]:
            waiting, landed = iter(batch), distributed.as_completed(loop=client.loop)
            flying: dict[Any, A] = {}
            try:
                while True:
                    for argument in islice(waiting, min(100, _IN_FLIGHT - len(flying))):
                        key = f"roundwise-{uuid.uuid4().hex}"
                        packed = pickle.dumps(argument)  # Dask would look inside it for keys.
                        future = client.submit(perform, token, held, packed, __version__, key=key)
                        flying[future] = argument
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
        for argument, result in attempt(arguments):
            if result is None:
                suspects.append(argument)
            else:
                yield argument, result
        # Dask blames every task that a dying worker held, so each is tried once more, alone.
        for suspect in suspects:
            yield from attempt([suspect])


def _result(future: Any) -> Any:
    """None if workers died under the call."""
    try:
        return future.result()
    except require_dask().KilledWorker:
        return None
    except (CancelledError, OSError) as error:
        raise _lost() from error
    except Exception as error:
        raise InputError(
            f"The cluster cannot run the sweep: {type(error).__name__}: {error}. Its scheduler and "
            f"workers need Roundwise {__version__}, and every package that the behaviour imports."
        ) from error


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


class _Cache:
    """The function that a Dask worker last called, with the user's files unpacked."""

    lock = threading.Lock()
    """Runs change the warning filters, and gain nothing from threads."""
    files = ExitStack()
    current: tuple[str, Callable[[Any], Any]] | None = None


def perform(token: str, bundle: bytes, argument: bytes, version: str) -> Any:
    """The Dask task."""
    if version != __version__:
        raise InputError(f"a worker has Roundwise {__version__}")
    with _Cache.lock:
        if _Cache.current is None or _Cache.current[0] != token:
            _Cache.current = None
            _Cache.files.close()
            make_function, moved = _Cache.files.enter_context(pickle.loads(bundle).opened())
            _Cache.current = token, make_function(moved)
        return _Cache.current[1](pickle.loads(argument))
