"""The flags of ``roundwise run`` that record it."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import attrs

from actors.errors import InputError, ModelError
from roundwise.cli.groups import panel
from roundwise.cli.terminal import tell

if TYPE_CHECKING:
    from roundwise.runs.plan import Plan
    from roundwise.traces import TraceOptions

_option = panel("Recording")


@attrs.frozen
class TraceFlags:
    trace: Annotated[
        Path | None, _option("FILE", "Write the message log as JSON Lines; gzipped if .gz.")
    ] = None
    html: Annotated[Path | None, _option("FILE", "Write a page that plays the run.")] = None
    plot: Annotated[
        Path | None, _option("FILE", "Draw the outcome (.png, .svg, .pdf) or the run (.gif).")
    ] = None
    log: Annotated[bool, _option(None, "Print events as they happen.", "--log")] = False
    trace_node: Annotated[
        list[str] | None, _option("LABEL", "Record only this node; may be repeated.")
    ] = None
    trace_round: Annotated[str | None, _option("A:B", "Record only these rounds.")] = None
    trace_phase: Annotated[
        list[str] | None, _option("NAME", "Record only this phase; may be repeated.")
    ] = None
    payload_limit: Annotated[
        int | None, _option("CHARS", "Abridge longer payloads; by default 1000, and 0 for never.")
    ] = None
    steps: Annotated[
        bool | None,
        _option(
            None,
            "Record each node's line and variables, and the source. --html does on small graphs.",
            "--steps/--no-steps",
        ),
    ] = None

    @contextmanager
    def recording(self, plan: "Plan") -> Iterator["TraceOptions | None"]:
        """The run's trace target. The page and the plot follow the run, even one that failed."""
        if not (self.trace or self.html or self.plot or self.log):
            if self.trace_node or self.trace_round or self.trace_phase or self.payload_limit:
                raise InputError("There is no recording to narrow. Add --trace FILE, or --log.")
            if self.steps:
                raise InputError("There is nowhere to record steps. Add --html FILE, or --trace.")
            yield None
            return
        self._check_outputs(plan)
        if not (self.html or self.plot):
            yield self._options(self.trace, plan)
            return
        with tempfile.TemporaryDirectory(prefix="roundwise-") as folder:
            path = self.trace or Path(folder, "run.jsonl.gz")
            try:
                yield self._options(path, plan)
            except ModelError:
                self._draw(path, plan)
                raise
            self._draw(path, plan)

    def _options(self, path: Path | None, plan: "Plan") -> "TraceOptions":
        from roundwise.traces.recording import PAYLOAD_LIMIT, TraceOptions
        from roundwise.viewer.frames import STEPS_UP_TO

        steps = self.steps
        if steps is None and self.html:
            steps = (len(self.trace_node or ()) or plan.job.topology.n) <= STEPS_UP_TO
            if not steps:
                tell(f"The page shows no code above {STEPS_UP_TO} nodes. Add --steps to have it.")
        animated = self.plot and self.plot.suffix.lower() == ".gif"
        return TraceOptions(
            path,
            nodes=self.trace_node,
            rounds=self.trace_round,
            phases=self.trace_phase,
            messages=bool(self.trace or self.html or self.log or animated),
            payload_limit=PAYLOAD_LIMIT
            if self.payload_limit is None
            else self.payload_limit or None,
            log=self.log,
            steps=bool(steps),
        )

    def _check_outputs(self, plan: "Plan") -> None:
        from roundwise.files import check_writable, keep_apart
        from roundwise.plots import check_plot_path
        from roundwise.usercode.functions import file_of

        paths = [path for path in (self.trace, self.html, self.plot) if path]
        code = file_of(plan.algorithm.name)
        sources = {"the graph": plan.job.topology.name, "the algorithm": code}
        keep_apart(paths, sources)
        for path in paths:
            check_writable(path)
        if self.plot:
            check_plot_path(self.plot)
        if len(paths) > 1 and self.trace and self.trace.exists() and not self.trace.is_file():
            raise InputError(
                f"--html and --plot read the trace back, so {self.trace} must be a file."
            )

    def _draw(self, path: Path, plan: "Plan") -> None:
        from roundwise.plots import plot
        from roundwise.traces import read_trace
        from roundwise.viewer import view

        graph = os.path.basename(plan.job.topology.name)
        title = os.path.basename(plan.algorithm.name) + (f" on {graph}" if graph else "")
        trace = read_trace(path)
        if self.html:
            view(trace, self.html, title=title, steps=self.steps is not False)
            tell(f"Wrote {self.html}. Open it in a browser.")
        if self.plot:
            plot(trace, self.plot, title=title)
            tell(f"Wrote {self.plot}.")
