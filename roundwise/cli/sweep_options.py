"""What ``sweep`` and ``compare`` share on the command line."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stdout
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import attrs
import typer

from actors.errors import InputError
from roundwise.cli.groups import panel
from roundwise.cli.terminal import doubt_keys, tell
from roundwise.text.plain import plain

if TYPE_CHECKING:
    from roundwise.sweeps import Rows
    from roundwise.sweeps.columns import Row

_LOG_SECONDS = 10
_option = panel("Running and saving")


@attrs.frozen
class SweepOptions:
    output: Annotated[
        Path | None, _option("FILE", "Save the rows as CSV, or resume that file.", "--output", "-o")
    ] = None
    plot: Annotated[Path | None, _option("FILE", "Draw a .png, .svg or .pdf.")] = None
    measure: Annotated[str, _option("COLUMN", "What to summarise and draw.")] = "rounds"
    jobs: Annotated[
        int | None, _option("N", "Processes; by default one per core.", "--jobs", "-j")
    ] = None
    scheduler: Annotated[
        str | None, _option("ADDRESS", "Run on this dask.distributed cluster.")
    ] = None

    @contextmanager
    def keywords(self, as_json: bool) -> Iterator[dict[str, Any]]:
        """These as arguments of `roundwise.sweep`, with a display of its progress."""
        # What a behaviour prints must not end up in the JSON.
        with (
            redirect_stdout(sys.stderr if as_json else sys.stdout),
            _progress(self.output) as progress,
        ):
            yield attrs.asdict(self) | {"progress": progress}


def rows_as_json(rows: "Rows") -> Any:
    return plain({"rows": rows, "summary": rows.summary()} | doubt_keys(rows.doubts))


def report_failures(rows: "Rows", failed: "list[Row]") -> None:
    """And exit with 1, if there are any."""
    if failed:
        first = failed[0]
        tell(
            f"{len(failed):,} of {len(rows):,} runs failed. The first is {first['algorithm']} on "
            f"{first['graph']}, seed {first['seed']}: {first['error']}"
        )
        raise typer.Exit(1)


def pairs(settings: list[str], flag: str, example: str) -> dict[str, str]:
    pairs = {}
    for setting in settings:
        key, equals, text = setting.partition("=")
        key = key.strip().replace("-", "_")
        if not equals or not key:
            raise InputError(f"Write {flag} as in `{flag} {example}`, not as {setting!r}.")
        if key in pairs:
            raise InputError(f"{flag} {key} is given twice. Write it once, as in {example}.")
        pairs[key] = text.strip()
    return pairs


def rounded(value: float | None) -> int | str:
    if value is None:
        return "-"
    return round(value) if value == round(value) or value >= 100 else f"{value:g}"


@contextmanager
def _progress(output: Path | None) -> Iterator[Callable[[int, int], None]]:
    """A bar on a terminal, and a line now and then in a log."""
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

    # No thread refreshes it: the workers are forked from this process.
    bar = Progress(
        *(BarColumn(), MofNCompleteColumn(), "runs", TimeElapsedColumn()),
        console=Console(stderr=True),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
    )
    task, saved, shown = bar.add_task(""), 0, -float("inf")
    on_terminal = sys.stderr.isatty()

    def update(done: int, total: int) -> None:
        nonlocal saved, shown
        saved, now = done, time.monotonic()
        if now - shown < (0.1 if on_terminal else _LOG_SECONDS) and done < total:
            return
        shown = now
        if on_terminal:
            bar.start()
            bar.update(task, completed=done, total=total, refresh=True)
        else:
            tell(f"{done:,} of {total:,} runs done")

    try:
        yield update
    except KeyboardInterrupt:
        if output and saved:
            tell(f"Stopped with {saved:,} runs saved in {output}. The same command resumes.")
        raise
    finally:
        if bar.live.is_started:
            bar.stop()
