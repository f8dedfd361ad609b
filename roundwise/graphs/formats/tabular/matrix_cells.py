"""What the cells of a matrix mean: an edge, its weight, or one of many signs for none."""

import re
from collections import Counter
from collections.abc import Hashable

from roundwise.graphs.formats.tabular.table import NUMBER
from roundwise.graphs.textfile import TextFile, excerpt
from roundwise.graphs.weights import number

_BLANK = {"", "-", "--", "–", "—", "_", ".", "na", "n/a", "nan", "null", "none", "false", "no"}
_FAR = re.compile(r"[-+]?(inf|infinity|∞|oo)")
_TICKS = {"x", "true", "yes", "✓", "✔"}
_HUGE = re.compile(r"9{2,}|10{6,}|32767|65535|2147483647|9223372036854775807")


def is_zero(number: str) -> bool:
    return not number.lower().partition("e")[0].strip("+-0.,")


def is_entry(cell: str) -> bool:
    return bool(NUMBER.fullmatch(cell)) or is_symbol(cell)


def is_symbol(cell: str) -> bool:
    return (word := cell.lower()) in _BLANK or word in _TICKS or bool(_FAR.fullmatch(word))


def is_tick(cell: str) -> bool:
    return cell.lower() in _TICKS or number(cell) == 1


def may_be_no_edge(cell: str) -> bool:
    value = number(cell)
    return value in (0, -1) if value is not None else cell.lower() not in _TICKS - {"x"}


def no_edge_cells(source: TextFile, diagonal: set[str], others: Counter[str]) -> set[str]:
    """The cells that stand for no edge in one matrix, told from all that it holds."""
    values = {cell: number(cell) for cell in {*diagonal, *others}}
    zeros = {cell for cell, value in values.items() if value == 0}
    minus = {cell for cell, value in values.items() if value == -1}
    far = {cell for cell in values if _FAR.fullmatch(cell.lower())}
    blank = {cell for cell in values if cell.lower() in _BLANK}
    crosses = {cell for cell in values if cell.lower() == "x"}
    if crosses and any(values[cell] for cell in others):
        blank |= crosses  # Beside numbers, it crosses the cell out.
        if crosses - diagonal and others.keys() & (blank - crosses | zeros | far):
            source.doubt("took x as no edge, since other cells hold numbers.")
    none = blank | far
    if _minus_one_is_no_edge(source, values, diagonal, others.keys() & (none | zeros)):
        none, far = none | minus, far | minus
    if zeros & others.keys() and (loud := sorted((none - {""}) & others.keys())):
        kept = bool(far & others.keys())
        source.doubt(
            f"has both {excerpt(loud[0])} and 0 off the diagonal, "
            f"and took 0 as {'an edge of weight 0' if kept else 'no edge too'}."
        )
        return none if kept else none | zeros
    return none | zeros | (set() if others.keys() & (none | zeros) else _huge(source, values))


def _minus_one_is_no_edge(
    source: TextFile, values: dict[str, int | float | None], diagonal: set[str], gaps: set[str]
) -> bool:
    """It is a weight among other negative ones, in a matrix of signs, and in a Laplacian."""
    numbers, middle = {*values.values()} - {None}, {values[cell] for cell in diagonal}
    if -1 not in numbers:
        return False
    alone = all(value >= 0 for value in numbers if value and value != -1)
    hollow = middle <= {None, 0, -1}
    none = middle == {-1} or (hollow and (not gaps or (alone and bool(numbers - {-1, 0, 1}))))
    if none != alone:
        meaning = "no edge" if none else "an edge"
        source.doubt(f"took -1 as {meaning}. If that is wrong, write 0 or inf for no edge.")
    return none


def _huge(source: TextFile, values: dict[str, int | float | None]) -> set[str]:
    """Programs without infinity write 999 or the largest integer."""
    *rest, top = sorted({value for value in values.values() if value}) or [0]
    if not (_HUGE.fullmatch(str(top)) or top >= 1e18) or not rest or top < 2 * rest[-1]:
        return set()
    source.doubt(f"took {top} as no edge. If it is a weight, list the edges instead.")
    return {cell for cell, value in values.items() if value == top}


def bipartite_labels(source: TextFile, rows: int, columns: int) -> list[Hashable]:
    """The nodes of a rectangular matrix that has no names."""
    source.notices.append("is not square, so rows are the nodes L1, ... and columns R1, ...")
    sides = ("L", rows), ("R", columns)
    return [f"{side}{v}" for side, size in sides for v in range(1, size + 1)]
