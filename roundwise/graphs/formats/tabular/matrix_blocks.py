"""Where the matrices in a table are, and how surely they are matrices."""

import re
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise

import attrs

from roundwise.graphs.formats.tabular.column_names import names_a_field, names_edges, plain_name
from roundwise.graphs.formats.tabular.matrix_cells import (
    is_entry,
    is_symbol,
    is_tick,
    may_be_no_edge,
)
from roundwise.graphs.formats.tabular.node_names import normalized
from roundwise.graphs.formats.tabular.table import NUMBER, Fit, TableRow
from roundwise.graphs.weights import number

_ABOVE = 8
"""So many rows of titles, counts and IDs may stand above a matrix."""


@attrs.frozen
class Block:
    """One matrix. Its rows lack their names, and may lack empty cells at the end."""

    rows: list[TableRow]
    width: int
    top: list[str] | None = None
    side: list[str] | None = None
    corner: str = ""
    above: list[TableRow] = attrs.field(factory=list)
    """Titles and counts, split into words."""

    def cell(self, row: int, column: int) -> str:
        cells = self.rows[row][1]
        return cells[column] if column < len(cells) else ""

    @property
    def square(self) -> bool:
        return len(self.rows) == self.width

    @cached_property
    def diagonal(self) -> list[str]:
        return [self.cell(v, v) for v in range(min(self.width, len(self.rows)))]

    @cached_property
    def hollow(self) -> bool:
        return len(set(self.diagonal)) == 1 and may_be_no_edge(self.diagonal[0])

    @cached_property
    def symmetric(self) -> bool:
        pairs = ((u, v) for v in range(min(self.width, 300)) for u in range(v))
        return self.square and all(self.cell(u, v) == self.cell(v, u) for u, v in pairs)

    @cached_property
    def binary(self) -> bool:
        kinds = {cell for _, cells in self.rows for cell in cells}
        return all(may_be_no_edge(cell) or is_tick(cell) for cell in kinds)

    @cached_property
    def gaps(self) -> float:
        """The share of cells that may stand for no edge."""
        some = [self.cell(v, u) for v in range(min(len(self.rows), 50)) for u in range(self.width)]
        none = set(filter(may_be_no_edge, set(some)))
        return sum(cell in none for cell in some) / len(some)

    @cached_property
    def counts(self) -> list[int]:
        """The numbers on the rows above that hold nothing else."""
        bare = [words for _, words in self.above if re.fullmatch(r"[0-9]{1,30}", "".join(words))]
        return [int(word) for words in bare for word in words if word]

    @cached_property
    def fit(self) -> Fit:
        if self.top and names_edges(self.top) and self.top != self.side:
            return Fit.NO
        return self._fit_by_names(self.top, self.side) if self.top and self.side else self._fit()

    def _fit(self) -> Fit:
        n, counted = self.width, self.width in self.counts
        plain = self.binary or (self.symmetric and len(set(self.diagonal)) == 1)
        signs = any(is_symbol(cell) for _, cells in self.rows[:9] for cell in cells[:2])
        worded = not all(map(NUMBER.fullmatch, self.top or self.side or ()))
        if n < 3:
            sure = (plain or self.hollow) and (self.counts[:1] == [n] or signs)
            return Fit.SURE if sure else Fit.POSSIBLE if self.hollow else Fit.NO
        told = counted or signs or worded or len(self.rows[0][1]) < n
        if plain or (self.hollow and (n > 3 or told)) or (n > 3 and self.counts == [n]):
            return Fit.SURE
        if n > 3 and self.gaps > 0.4 and (told or not (self.top or self.side)):
            return Fit.SURE
        # A list of weighted edges seldom has zeros among its weights.
        late = any(may_be_no_edge(cell) for _, cells in self.rows for cell in cells[2:])
        ambiguous = (
            self.hollow
            or self.symmetric
            or (late and self.gaps >= 1 / n and (n > 3 or not self.top))
        )
        return Fit.AMBIGUOUS if ambiguous else Fit.POSSIBLE

    def _fit_by_names(self, top: list[str], side: list[str]) -> Fit:
        few = self.width <= 3
        plain = self.binary or (self.hollow and self.symmetric)
        if not all(map(NUMBER.fullmatch, side)):
            if side == top[: len(side)] or set(side) == set(top):
                return Fit.SURE
            if any(map(names_a_field, top)) and (few or self.corner):
                return Fit.NO
            sparse = self.gaps >= 0.2 and (self.width > 2 or not self.corner)
            if plain or sparse or not (few or self.corner):
                return Fit.SURE
            return Fit.POSSIBLE if self.corner else Fit.AMBIGUOUS
        # Row numbers stand beside pandas's lists of edges, too.
        if set(side) == set(top):
            if plain or not few or (self.width == 3 and side != ["0", "1", "2"]):
                return Fit.SURE
            return Fit.AMBIGUOUS if self.width == 3 else Fit.NO
        if self.width < 3 and (self.corner or not self.binary):
            return Fit.NO
        if plain or (not self.corner and not few and (self.hollow or self.gaps >= 0.2)):
            return Fit.SURE
        if self.corner or not (self.hollow or self.gaps >= 0.35):
            return Fit.POSSIBLE
        return Fit.AMBIGUOUS


def blocks(rows: list[TableRow], spaced: bool, least: Fit) -> Iterator[tuple[Block, int]]:
    """The matrices from the top on that fit so well, each with the place where it ends."""
    start = at = 0
    while at < min(len(rows), start + _ABOVE + 1):
        found = filter(None, _shapes(rows, start, at, spaced))
        if block := next((block for block in found if block.fit >= least), None):
            start = at = at + len(block.rows)
            yield block, at
        else:
            at += 1


def _shapes(rows: list[TableRow], start: int, at: int, spaced: bool) -> Iterator[Block | None]:
    """Each way in which a matrix may have its first row here."""
    if at > start:
        yield _under(rows[start : at - 1], _named(rows, at, spaced))
    for side in 0, 1:
        yield _under(rows[start:at], _full(rows, at, side) or _short(rows, at, side, spaced))


def _is_row(cells: list[str], side: int) -> bool:
    return (not side or bool(cells[0])) and all(map(is_entry, set(cells[side:])))


def _block(body: list[TableRow], side: int) -> Block | None:
    first = [cells[0] for _, cells in body]
    if len(body) < 2 or (side and len(set(first)) < len(first)):
        return None
    if side:
        labels = [name.removesuffix(":") for name in first]
        return Block([(line, cells[1:]) for line, cells in body], len(body), side=labels)
    block = Block(body, len(body))
    # Numbers as names beside an empty corner make a larger square, and a symmetric one.
    if not first[0] and len(set(first)) == len(first) > 3 and first == body[0][1]:
        names = [number(name) or 0 for name in first[1:]]
        if names == sorted(names) or not block.hollow or block.gaps > 1 / len(body):
            return None
    return block


def _full(rows: list[TableRow], at: int, side: int) -> Block | None:
    """A square with every cell written out, which no further row continues."""
    width = len(rows[at][1])
    body, after = rows[at : at + width - side], rows[at + width - side :][:1]
    if len(body) != width - side or any(len(cells) != width for _, cells in body):
        return None
    if after and len(after[0][1]) == width and _is_row(after[0][1], side):
        gaps = [b[0] - a[0] for a, b in pairwise(body + after)]
        if len(gaps) < 2 or gaps[-1] <= max(gaps[:-1]):
            return None
    return _block(body, side) if all(_is_row(cells, side) for _, cells in body) else None


def _short(rows: list[TableRow], at: int, side: int, spaced: bool) -> Block | None:
    """A square down to the last row, of which only a triangle or the edges are filled in."""
    if len(rows) - at > max(len(cells) for _, cells in rows[at : at + 50] + rows[-50:]) + 1:
        return None
    widths = [len(cells) - side for _, cells in rows[at:]]
    triangle = widths == [*range(1, len(widths) + 1)]
    holes = not spaced and any("" in cells for _, cells in rows[at:])
    if not (triangle or holes) or max(widths) > len(widths) or len(widths) < 3:
        return None
    block = _block(rows[at:], side) if all(_is_row(c, side) for _, c in rows[at:]) else None
    return block if block and block.hollow else None


def _named(rows: list[TableRow], at: int, spaced: bool) -> Block | None:
    """Names along the top, with or without a corner, and down the side."""
    top, side = [*map(normalized, rows[at - 1][1])], dict[str, None]()
    numbers = all(map(NUMBER.fullmatch, top))
    if len(top) < 2 or (numbers and (rows[at][1][0] != top[0] or len(rows[at][1]) <= len(top))):
        return None
    for _, cells in rows[at:]:
        done = len(side) >= len(top) - 1 and list(side) in (top, top[1:])
        if done or normalized(cells[0]) in side or not _is_row(cells, 1):
            break
        side[normalized(cells[0])] = None
    body = [(line, cells[1:]) for line, cells in rows[at : at + len(side)]]
    widths = [len(cells) for _, cells in body]
    if len(body) < 2 or not 0 < max(widths) <= len(top):
        return None
    bare = bool(top[0]) and (max(widths) == len(top) or list(side) == top)
    names, after = top if bare else top[1:], rows[at + len(side) :][:1]
    same = set(side) == set(names)
    if len(set(names) - {""}) < max(len(names), 2) or (numbers and not same):
        return None
    if not same and after and after[0][1][0] in side and len(after[0][1]) > 1:
        return None  # Names that recur down the side are the ends of edges.
    if spaced and set(widths) != {len(names)} and not same:
        return None
    # In an adjacency list the top row is like the others, which stop early but have no holes.
    ragged = len(set(widths)) > 1 and not any("" in cells for _, cells in body)
    if not same and _is_row(top, 1) and (ragged or all(v.endswith(":") for v in side)):
        return None
    return Block(body, len(names), names, list(side), "" if bare else top[0])


def _under(above: list[TableRow], block: Block | None) -> Block | None:
    """The block with what stands above it, if that is titles, counts and at most a row of IDs."""
    if block is None:
        return None
    n, top, rest = block.width, block.top, list[TableRow]()
    counted = any(str(n) in re.findall(r"\d+", cells[0]) for _, cells in above[:1])
    for line, cells in reversed(above):
        words = [word for word in re.split(r"[\s,;\[\]]+", " ".join(cells)) if word]
        listed = words[1:] if words and plain_name(words[0]) in ("id", "ids", "uids") else words
        numbers = all(map(is_entry, listed))
        ids = cells if len(cells) == n and not rest and not numbers else listed
        # A title may happen to have n words, but it does not stand under the count.
        placed = numbers or ids is cells or (counted and line > above[0][0])
        placed = placed and (numbers or not re.search(rf"[=:]|^\D+ {n}$", " ".join(listed)))
        like_body = len(cells) == n + bool(block.side) > 2 and _is_row(cells, 1)
        if top is None and placed and len(set(ids)) == len(ids) == n:
            top = ids
        elif like_body or (numbers and len(words) >= min(n, 4)):
            return None
        else:
            rest.append((line, words))
    return attrs.evolve(block, top=top, above=rest[::-1])
