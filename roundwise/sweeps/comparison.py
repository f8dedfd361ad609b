"""What a comparison gives back."""

import os
from collections.abc import Mapping, Sequence
from typing import Any

from actors.errors import InputError
from algorithms.catalogue import Algorithm
from algorithms.checkers import Problem
from roundwise.runs.problems import own_checker
from roundwise.sweeps.columns import DELAYS, QUALITY, SPREAD, TIMEOUT, UNFIT, Row, is_ok
from roundwise.sweeps.planning import Combination
from roundwise.sweeps.plot import check_plot, is_wide, save, spread_note
from roundwise.sweeps.rows import Rows
from roundwise.text import printable

_KINDS = {
    False: ("randomized", "C0", "o"),
    True: ("deterministic", "C1", "s"),
    None: ("not stated", "C2", "D"),
}


def check_measure(measure: str, problem: Problem, delayed: bool) -> None:
    if measure != QUALITY:
        check_plot(None, measure, delayed)
    elif problem.definition.quality is None:
        raise InputError(f"{problem.name} has no measure of quality. Name another, such as rounds.")


class Comparison(Rows):
    """The rows of a sweep, with each answer's ``quality``."""

    def __init__(
        self,
        rows: Rows,
        points: Sequence[Combination],
        problem: Problem,
        entries: Mapping[str, Algorithm],
        unfit: Mapping[str, str],
        held: Mapping[str, Problem] | None = None,
    ) -> None:
        super().__init__(rows, (), points, rows.doubts)
        self._problem, self._entries = problem, entries
        declared = problem.definition.quality
        self.quality = declared.name if declared else None
        """What that column measures, such as ``size`` or ``colours``."""
        self.skipped = dict(unfit)
        """By name, why an algorithm has no line in the summary."""
        for labels, _, own in self._groups:
            excused = [row for row in own if row["status"] in (UNFIT, TIMEOUT)]
            if excused or not any(map(is_ok, own)):
                self.skipped[labels["algorithm"]] = (excused or own)[0]["error"]
        self.limits = {
            name: {key: posed.limit(key) for key in problem.definition.limits}
            for name, posed in (held or {}).items()
            if name not in self.skipped and not own_checker(posed)
        }
        """By name, the limits that an algorithm in the summary was held to."""

    @property
    def failures(self) -> list[Row]:
        """The runs that went wrong. Not to fit, or to pass the time limit, is no failure."""
        return [row for row in self if not is_ok(row) and row["status"] not in (UNFIT, TIMEOUT)]

    @property
    def ok(self) -> bool:
        """Whether no run went wrong."""
        return not self.failures

    def summary(self) -> list[Row]:
        """A sweep's summary, fewest rounds first, with ``deterministic`` and ``bound``."""
        lines = []
        for line in super().summary():
            if (name := line["algorithm"]) not in self.skipped:
                entry = self._entries[name]
                stated = {"deterministic": entry.deterministic, "bound": entry.bound}
                lines.append({"algorithm": name, **stated, **line})
        return sorted(lines, key=lambda line: (line["rounds_median"], line["rounds_max"]))

    def plot(self, path: str | os.PathLike[str], measure: str = "rounds") -> None:
        """Draw a measure's medians and spreads, with a line for each algorithm."""
        check_measure(measure, self._problem, DELAYS[0] in self[0])
        save(lambda: self._figure(measure), path)

    def _figure(self, measure: str) -> Any:
        from matplotlib.figure import Figure
        from matplotlib.ticker import EngFormatter, MaxNLocator, NullFormatter

        lines = [line for line in self.summary() if line[f"{measure}_median"] is not None]
        lines.sort(key=lambda line: line[f"{measure}_median"])
        figure = Figure(figsize=(6.4, 1.2 + 0.26 * max(3, len(lines))))
        axes, handles = figure.subplots(), {}
        for y, line in enumerate(lines):
            kind, color, marker = _KINDS[line["deterministic"]]
            low, q1, median, q3, high = (float(line[f"{measure}_{n}"]) for n in SPREAD)
            axes.hlines(y, low, high, color=color, linewidth=1)
            axes.hlines(y, q1, q3, color=color, linewidth=7, alpha=0.4)
            (handles[kind],) = axes.plot(
                median, y, marker, color=color, markersize=5, clip_on=False
            )
        axes.set_yticks(range(len(lines)), [printable(line["algorithm"]) for line in lines])
        axes.set_ylim(max(1, len(lines)) - 0.5, -0.5)
        if is_wide([x for line in lines if (x := line[f"{measure}_median"])]):
            # It is linear below 1, since an algorithm may take no round at all.
            least = axes.dataLim.x0
            axes.set_xscale("log" if least > 0 else "symlog")
            axes.set_xlim(min(least / 1.5, least), axes.dataLim.x1 * 1.5)
        else:
            axes.set_xlim(0, max(1, axes.dataLim.x1 * 1.05))
            axes.xaxis.set_major_locator(MaxNLocator(8, steps=[1, 2, 5, 10], integer=True))
        axes.xaxis.set_major_formatter(EngFormatter(sep=""))
        axes.xaxis.set_minor_formatter(NullFormatter())
        where = printable(f"{self._problem.name} on {self[0]['graph']}")
        axes.set_title(f"{where}\n{spread_note(lines)}" if lines else where, fontsize=10)
        axes.set_xlabel((self.quality or "") if measure == QUALITY else measure.replace("_", " "))
        axes.spines[["top", "right"]].set_visible(False)
        axes.grid(alpha=0.25)
        if lines:
            axes.legend(
                handles.values(), handles, loc="upper left", bbox_to_anchor=(1, 1), frameon=False
            )
        else:
            axes.text(0.5, 0.5, f"No run gave {measure}.", ha="center", transform=axes.transAxes)
        return figure
