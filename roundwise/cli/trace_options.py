"""The flags of ``roundwise run`` that record it."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import attrs
import typer

if TYPE_CHECKING:
    from roundwise.plan import Plan
    from roundwise.runner import TraceTarget


@attrs.frozen
class TraceFlags:
    trace: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the message log as JSON Lines.")
    ] = None

    @contextmanager
    def recording(self, plan: "Plan") -> Iterator["TraceTarget"]:
        yield self.trace
