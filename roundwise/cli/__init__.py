"""The command line. Each command imports what it needs when it runs, so ``--help`` is quick."""

import atexit
import gc
import os
import sys
import warnings
from collections.abc import Sequence

from actors.errors import Doubt, Notice, RoundwiseError
from roundwise.cli.terminal import tell


def main(argv: Sequence[str] | None = None) -> None:
    """Run one command and exit: 1 for a failed run, 2 for bad input, 130 for Ctrl-C."""
    atexit.register(gc.freeze)  # Spares the exit a last sweep of all that was imported.
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    try:
        with warnings.catch_warnings():
            from roundwise.cli.app import app

            _print_notices()
            app(args=argv, prog_name="roundwise")
    except RoundwiseError as error:
        tell(f"error: {error}")
        sys.exit(error.exit_code)
    except KeyboardInterrupt:
        sys.exit(130)
    except BrokenPipeError:
        # Python flushes stdout once more on the way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)


def _print_notices() -> None:
    usual = warnings.showwarning

    def show(message: Warning | str, category: type[Warning], *where: object) -> None:
        if issubclass(category, Doubt):
            tell(f"warning: this may be the wrong graph. {message}")
        elif issubclass(category, Notice):
            tell(f"notice: {message}")
        else:
            usual(message, category, *where)  # type: ignore[arg-type]

    warnings.showwarning = show  # type: ignore[assignment]
    warnings.simplefilter("always", Notice)
