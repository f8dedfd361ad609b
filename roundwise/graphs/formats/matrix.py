"""An adjacency matrix as a table, with or without names along its top and its side."""

from array import array

from roundwise.graphs.draft import Draft, own_labels
from roundwise.graphs.formats.table import NUMBER, Table
from roundwise.graphs.source import Fault, Source, shown


def fits(table: Table) -> bool:
    rows = [cells for _, cells in table.sample]
    if _names(table) is not None:
        return True
    if len(rows) < 3 or len(rows[0]) < 3 or any(len(row) != len(rows[0]) for row in rows):
        return False
    if len(rows) > len(rows[0]) or not all(NUMBER.fullmatch(c) for row in rows[:50] for c in row):
        return False
    if all(cell.rstrip("0.e+") in ("", "1") and len(cell) != 2 for row in rows for cell in row):
        return True
    return all(
        is_zero(row[v]) and all(row[u] == rows[u][v] for u in range(v))
        for v, row in enumerate(rows)
    )


def read(source: Source) -> Draft:
    table = Table.of(source)
    if not table.sample:
        raise Fault(source.last_line, "There is no matrix here, only comments.")
    names, rows = _names(table), table.rows()
    n = len(table.sample[0][1]) if names is None else len(names)
    source.declare(table.sample[0][0], n)
    if names is not None:
        next(rows)
    ends, v = array("i"), -1
    for v, (line, cells) in enumerate(rows):
        values = cells if names is None else cells[1:]
        if v >= n or len(values) > n or (names and cells[0] != names[v]):
            raise Fault(line, f"This row does not belong in a square matrix of {n:,} nodes.")
        for u, value in enumerate(values):
            if value and not NUMBER.fullmatch(value) and value.lower() != "x":
                raise Fault(line, f"Expected a number in the matrix, but found {shown(value)}.")
            if not is_zero(value):
                ends.extend((v, u))
        source.limits.check(edges=len(ends) // 2)
    if v + 1 < n:
        raise source.cut_short(f"The matrix ends after {v + 1:,} of {n:,} rows.")
    if source.format is None:
        source.notices.append("was read as an adjacency matrix. --format overrides this.")
    return Draft(range(n) if names is None else own_labels(names), ends, both_ways=True)


def is_zero(number: str) -> bool:
    return not number.lower().partition("e")[0].strip("+-0.,")


def _names(table: Table) -> list[str] | None:
    """The names in the top row, if the first column repeats them."""
    if len(table.sample) < 3:
        return None
    (_, top), *rows = table.sample
    side = [cells[0] for _, cells in rows]
    for corner in 1, 0:
        names = top[corner:]
        numbers = all(map(NUMBER.fullmatch, top))
        if (
            names[: len(side)] == side
            and len(set(names)) == len(names) >= 2
            and (names[2:] or is_zero("".join(rows[0][1][1:2])))
            and (not numbers or (not corner and len(rows[0][1]) == len(top) + 1))
            and all(not c or NUMBER.fullmatch(c) or c in "xX" for _, r in rows[:50] for c in r[1:])
            and any(cells[1:] for _, cells in rows)
        ):
            return names
    return None
