"""What a sweep gives back."""

import os
import statistics
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from roundwise.sweeps.columns import MEASURES, OPTIONAL, SPREAD, Row, is_ok
from roundwise.sweeps.planning import Combination
from roundwise.sweeps.plot import draw


class Rows(list[Row]):
    """One dict for each run, with the columns of the CSV file. ``pandas.DataFrame`` takes it."""

    def __init__(
        self,
        rows: Iterable[Row],
        varied: Sequence[str],
        points: Sequence[Combination],
        doubts: Iterable[str] = (),
    ) -> None:
        super().__init__(rows)
        self.varied = list(varied)
        """The columns that were varied."""
        self.doubts = tuple(doubts)
        """Why a graph may not be the one that its file means."""
        self._groups = list(_grouped(self, points))

    @property
    def ok(self) -> bool:
        """Whether every run finished and no checker objected."""
        return all(map(is_ok, self))

    def summary(self) -> list[Row]:
        """One dict for each combination of settings.

        Beside the settings it has ``runs``, ``failed``, and the spread of each measure over the
        runs that did not fail, as in ``rounds_min``, ``_q1``, ``_median``, ``_q3`` and ``_max``.
        """
        lines = []
        for labels, _, rows in self._groups:
            good = list(filter(is_ok, rows))
            line = {**labels, "runs": len(rows), "failed": len(rows) - len(good)}
            for measure in (
                *MEASURES,
                *(name for name in OPTIONAL if name in rows[0] and name not in labels),
            ):
                spread = _spread([row[measure] for row in good if row[measure] is not None])
                line |= {f"{measure}_{n}": x for n, x in zip(SPREAD, spread, strict=True)}
            lines.append(line)
        return lines

    def plot(self, path: str | os.PathLike[str], measure: str = "rounds") -> None:
        """Draw a measure's medians and spreads against the first thing varied."""
        families = [family for _, family, _ in self._groups]
        draw(self.summary(), families, self.varied, measure, path)


def _grouped(
    rows: list[Row], points: Sequence[Combination]
) -> Iterator[tuple[Row, str, list[Row]]]:
    left = iter(rows)
    for combination in points:
        yield combination.labels, combination.family, list(islice(left, len(combination.runs)))


def _spread(values: list[int]) -> Sequence[float | None]:
    if len(values) < 2:
        return [values[0] if values else None] * len(SPREAD)
    if max(values) > 2**53:  # Worst-case schedules can outgrow floats.
        return [sorted(values)[(len(values) - 1) * k // 4] for k in range(5)]
    quartiles = statistics.quantiles(values, n=4, method="inclusive")
    return [min(values), *(int(q) if q == int(q) else q for q in quartiles), max(values)]
