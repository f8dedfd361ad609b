"""The first rows of a table taken as edges, with the statistics that test that guess."""

from functools import cached_property
from itertools import islice

import attrs

from roundwise.graphs.formats.tabular.edgelist.layout import Layout
from roundwise.graphs.formats.tabular.matrix_cells import is_entry
from roundwise.graphs.formats.tabular.table import SAMPLE_ROWS, Table
from roundwise.graphs.textfile import ParseError


@attrs.frozen
class EdgeSample:
    table: Table
    layout: Layout

    @classmethod
    def of(cls, table: Table, layout: Layout) -> "EdgeSample":
        """From the sample; or from more, if all of that may be a table of nodes above the edges."""
        sample, long = cls(table, layout), len(table.sample) == SAMPLE_ROWS
        if not long or len(sample.values[0]) < len(sample.rows) or sample.shared:
            return sample
        rows = list(islice(table.rows(layout.rows[0][0]), 50 * SAMPLE_ROWS))
        return cls(table, attrs.evolve(layout, rows=rows))

    @cached_property
    def rows(self) -> list[list[str]]:
        return [cells for _, cells in self.layout.rows]

    @cached_property
    def pairs(self) -> list[tuple[str, str]]:
        return self.layout.pairs()

    @cached_property
    def width(self) -> int:
        return max(map(len, self.rows))

    @cached_property
    def values(self) -> list[set[str]]:
        """Of each column that all rows have, up to the twentieth."""
        columns = zip(*(cells[:20] for cells in self.rows), strict=False)
        return [set(column) - {""} for column in columns]

    @cached_property
    def nodes(self) -> set[str]:
        return {name for pair in self.pairs for name in pair}

    @cached_property
    def shared(self) -> set[str]:
        """The names that stand at both ends, as most do in a real list of edges."""
        proper = [pair for pair in self.pairs if pair[0] != pair[1]]
        return {a for a, _ in proper} & {b for _, b in proper}

    @cached_property
    def loops(self) -> int:
        return sum(a == b for a, b in self.pairs)

    @cached_property
    def repeats(self) -> int:
        return len(self.pairs) - len(set(self.pairs))

    @cached_property
    def numeric(self) -> bool:
        return all(is_entry(cell) for cells in self.rows[:100] for cell in cells[:20])

    @cached_property
    def others(self) -> list[int]:
        return [c for c in range(len(self.values)) if c not in self.layout.columns]

    def error(self, cause: str, row: int = 0) -> ParseError:
        return ParseError(self.layout.rows[row][0], cause)
