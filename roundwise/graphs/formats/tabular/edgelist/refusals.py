"""Why a table that can be read as edges is most likely something else.

Each check looks at the shape of the rows or at the graph that they would give, and at no
particular format. It names the line and the flag that overrules it.
"""

import re
from collections import Counter
from collections.abc import Callable
from itertools import combinations, groupby, pairwise

from roundwise.graphs.formats import SUFFIXES
from roundwise.graphs.formats.tabular.column_names import is_heading, known_pair, like_a_word
from roundwise.graphs.formats.tabular.edgelist.sample import EdgeSample
from roundwise.graphs.formats.tabular.matrix_cells import is_entry, may_be_no_edge
from roundwise.graphs.formats.tabular.table import NUMBER
from roundwise.graphs.textfile import ParseError, excerpt

_OVERRULE = "--format edgelist takes two columns as edges all the same."
_FRACTION = re.compile(r"[-+]?[0-9]*[.,][0-9]*[1-9][0-9]*|.*e-[0-9]+")


def find_refusal(sample: EdgeSample) -> ParseError | None:
    """A header that names the two columns answers all but the checks of the file's form."""
    checks: list[Callable[[EdgeSample], ParseError | None]] = [_foreign_syntax, _sections, _uneven]
    if not sample.layout.named and sample.pairs:
        checks += [_other_columns, _wide, _triangles, _degenerate, _measurements, _node_records]
    return next(filter(None, (check(sample) for check in checks)), None)


def _foreign_syntax(sample: EdgeSample) -> ParseError | None:
    """Rows in the syntax of some program, whose brackets would end up in the names."""
    if not re.search(r"[][(){}=:;>-]", "".join(sample.nodes)):
        return None
    firsts = [cells[0] for cells in sample.rows]
    open_ = sum(bool(re.fullmatch(r"\w*[\[({]+[^\])}]*", cell)) for cell in firsts)
    if 2 * open_ > len(firsts) and sample.layout.columns[0] == 0:
        return sample.error("The edges stand in brackets. Write two names to a line, or JSON.")
    worked = [name for name in sample.nodes if re.search(r"<?[-=]>|^\[.*\]$", name)]
    if 3 * len(worked) >= len(sample.nodes) and not sample.shared:
        return sample.error(
            f"Cells such as {excerpt(min(worked))} hold more than a name. "
            "Write two names to a line."
        )
    if len(firsts) > 1 and all(re.match(r"[^\s:]+:(\s|$)", cell) for cell in firsts):
        return sample.error(
            "Each row starts with a name and a colon, but more than its neighbours follow. "
            "Write two names to a line, and then the weight."
        )
    if len(sample.pairs) > 1 and all(b[-1] in ":;" and a[-1] != b[-1] for a, b in sample.pairs):
        return sample.error(
            f"Names such as {excerpt(sample.pairs[0][1])} end with a mark. Remove it from each row."
        )
    if signs := [
        name for name in sample.nodes if re.fullmatch(r"[{}\[\]()]+[,;]?|[=:]|-+>|--", name)
    ]:
        return sample.error(
            f"As a list of edges this has the node {excerpt(min(signs))}, so it is in some other "
            "syntax. Write two names to a line."
        )
    return None


def _sections(sample: EdgeSample) -> ParseError | None:
    """A heading or a second header among the rows, or a table of nodes above one of edges."""
    rows, header = sample.rows, sample.layout.header
    uses = Counter(name for pair in sample.pairs for name in pair)
    words = {name for name in uses if not NUMBER.fullmatch(name)}
    numbered = len(words) <= min(6, len(uses) // 2)
    for at, cells in enumerate(rows[:-1]):
        if cells[0] in words and uses[cells[0]] == 1 and cells != header:
            stray = numbered and len(cells) > 1 and cells[1] in words and uses[cells[1]] == 1
            if is_heading(cells) or (at and (stray or (known_pair(cells) and uses[cells[1]] == 1))):
                return _in_sections(sample, at)
    end = _end_of_nodes(sample)
    return None if end is None else _in_sections(sample, end)


def _end_of_nodes(sample: EdgeSample) -> int | None:
    """Where rows that each introduce a name give way to rows of another shape that join them."""
    rows, lines = sample.rows, [line for line, _ in sample.layout.rows]
    shapes = ((len(c), c[0].isdigit(), c[:2][-1].isdigit()) for c in rows)
    first = len(list(next(groupby(shapes))[1]))
    gap = next((at for at, (a, b) in enumerate(pairwise(lines), 1) if b - a > 1), 0)
    for at in {first, gap} - {0, 1, len(rows)}:
        names = {cells[0] for cells in rows[:at]}
        joined = all(len(names.intersection(cells[:3])) > 1 for cells in rows[at:])
        described = sum(cells[1] not in names for cells in rows[:at] if cells[1:])
        if len(names) == at and joined and 2 * described > at:
            return at
    return None


def _in_sections(sample: EdgeSample, at: int) -> ParseError:
    return sample.error(
        f"Another section starts here, at {excerpt(' '.join(sample.rows[at]))}, so the file is not "
        "one list of edges. Save the edges alone, or export the graph as GraphML.",
        at,
    )


def _uneven(sample: EdgeSample) -> ParseError | None:
    """A weight on some rows is harmless; a further name is not."""
    rows, layout, table = sample.rows, sample.layout, sample.table
    extra = max(layout.columns) + 1
    if layout.header and table.delimiter != " ":
        for at, cells in enumerate(rows):
            if len(cells) > len(layout.header) == extra and like_a_word(cells[extra]):
                return sample.error(
                    f"This row has {len(cells)} cells under a header of {extra}. Put names that "
                    "hold the separator in quotes, or name the node columns with --columns.",
                    at,
                )
        return None
    widths = {*map(len, rows)} - {1}
    # networkx ends each row with a dictionary, right after the two names.
    long = [len(cells) > 3 and cells[-1].startswith("{") for cells in rows]
    if (len(widths) < 2 or table.even) and not any(long):
        return None
    numeric = all(map(NUMBER.fullmatch, sample.nodes))
    is_name = str.isdigit if numeric else like_a_word

    def names_more(rest: list[str]) -> bool:
        """A further name stands next, or behind the first one's weight."""
        behind = not numeric and len(rest) > 1 and rest[1] in sample.nodes
        return behind or bool(rest and rest[0] and is_name(rest[0]))

    further = (r for r, cells in enumerate(rows) if long[r] or names_more(cells[extra:]))
    if (row := next(further, None)) is None:
        return None
    if long[row] or (not numeric and table.delimiter == " "):
        return sample.error(
            "This row has more than two names. Put names with spaces in quotes, "
            "or use --columns 1,2 to ignore the rest.",
            row,
        )
    a_row_each = len({cells[0] for cells in rows}) == len(rows)
    weighed = isinstance(table.source.weights, str | int)
    named = layout.header or weighed or SUFFIXES.get(table.source.suffix) == "edgelist"
    more_nodes = {cell for cells in rows for cell in cells[extra:]} <= sample.nodes
    many = len(widths) > 3 or (more_nodes and (len(widths) > 2 or layout.titles))
    if (a_row_each or many) and not named:
        return sample.error(f"The rows differ in length. {_OVERRULE}", row)
    return None


def _other_columns(sample: EdgeSample) -> ParseError | None:
    """Two other columns may hold the nodes, behind a tag, a time or a row number."""
    rows, values, (a, b) = sample.rows, sample.values, sample.layout.columns
    tagged = len(values) > a and len(values[a]) <= 3 and not any(map(is_entry, values[a]))
    # pandas counts its rows from 0, where a list of parents would start at node 1.
    indexed = counts_rows(sample) and (sample.loops or (rows[0][0] == "0" and len(rows) > 3))
    counting = indexed or (counts_rows(sample) and len(rows) >= 10)
    # The two sides of a bipartite graph share no name either, but they fill a range of numbers.
    numbers = [int(name) for name in sample.nodes if name.isdecimal() and len(name) < 20]
    dense = (
        len(numbers) == len(sample.nodes) == max(numbers, default=0) - min(numbers, default=0) + 1
    )
    if (sample.shared or dense) and not counting:
        return None
    for c, d in combinations(range(min(len(values), 6)), 2):
        if (c, d) == (a, b) or (counting and (c, d) != (1, 2)):
            continue
        both = values[c] & values[d]
        proper = 20 * sum(cells[c] == cells[d] for cells in rows) < len(rows)
        alike = len(both) > 2 and 3 * len(both) >= len(values[c] | values[d])
        hinted = (tagged and a not in (c, d) and both) or indexed
        if proper and (alike or hinted) and not any(map(_FRACTION.fullmatch, values[d])):
            return sample.error(
                f"The nodes seem to be in columns {c + 1} and {d + 1}, not {a + 1} and {b + 1}. "
                f"Use --columns {c + 1},{d + 1} or --columns {a + 1},{b + 1}."
            )
    return None


def counts_rows(sample: EdgeSample) -> bool:
    """Whether column 1 may number the rows, rather than walk along a path or a tree."""
    rows = sample.rows
    if len(sample.values) < 3 or len(rows) < 2 or rows[0][0] not in ("0", "1"):
        return False
    if any(cells[0] != str(row) for row, cells in enumerate(rows, int(rows[0][0]))):
        return False
    if sample.layout.columns != (0, 1) or not all(
        map(str.isdigit, sample.values[1] | sample.values[2])
    ):
        return False
    seconds = [
        int(cells[1]) if cells[1].isdecimal() and len(cells[1]) < 20 else 0 for cells in rows
    ]
    if seconds != sorted(seconds) and all(b < a for a, b in enumerate(seconds, int(rows[0][0]))):
        return False  # Each node with its parent.
    steps = sum(a[1] == b[0] or a[0] == b[1] for a, b in pairwise(rows))
    return bool(sample.loops) or (steps < len(rows) - 1 and len(sample.values[2]) > 1)


def _wide(sample: EdgeSample) -> ParseError | None:
    """Nothing sets two columns apart from the many others."""
    rows, width = sample.rows, sample.width
    if width < 4 or sample.layout.header or str(sample.table.source.weights).isdecimal():
        return None
    like_nodes = [
        c
        for c in sample.others
        if 2 * len(sample.values[c] & sample.nodes) > len(sample.values[c]) > 2
    ]
    longest = max(map(len, sample.nodes))
    apart = any(min(map(len, sample.values[c]), default=0) > longest + 1 for c in sample.others)
    flat = (
        sample.numeric and width > 4 and (not sample.shared or (len(rows) <= width and not apart))
    )
    if flat or (len(like_nodes) == len(sample.others) > 2):
        return sample.error(
            f"This is a table of {width:,} like columns, which as a list of edges would give "
            f"{len(sample.nodes):,} nodes. If two of them hold the nodes, name them with --columns."
        )
    return None


def _triangles(sample: EdgeSample) -> ParseError | None:
    """A third number is no weight if it is joined to the first far more often than by chance."""
    if (
        sample.width != 3
        or sample.others != [2]
        or 2 * len(sample.values[2]) < len(sample.values[0])
    ):
        return None
    edges = {*sample.pairs, *(pair[::-1] for pair in sample.pairs)}
    degree = Counter(a for a, _ in edges)
    hits = sum((a, c) in edges and b != c for a, b, c in sample.rows)
    chance = sum(max(degree[a], degree[c]) for a, _, c in sample.rows) / len(sample.nodes)
    if hits < max(8, 4 * chance):
        return None
    return sample.error(f"The rows seem to join three nodes each, as in a mesh. {_OVERRULE}")


def _degenerate(sample: EdgeSample) -> ParseError | None:
    """Most rows would be dropped or merged, or the nodes would be a matrix's values."""
    count, zeros = len(sample.pairs), 0
    if sample.width > 2 and sample.numeric:
        columns = zip(*(cells[:3] for cells in sample.rows[:200]), strict=False)
        zeros = min(sum(map(may_be_no_edge, column)) for column in columns)
    wasted = sample.loops + sample.repeats
    few = sample.width > 3 and count >= 6 and 2 * wasted > count and len(sample.nodes) < 10
    degenerate = 2 * sample.loops > count or few or (wasted and 4 * zeros > min(count, 200))
    if degenerate and (count >= 3 or (sample.width > 3 and sample.loops == count)):
        return sample.error(
            f"As a list of edges, {count:,} rows would give {len(sample.nodes):,} nodes, with "
            f"{sample.loops:,} loops and {sample.repeats:,} repeats. {_OVERRULE}"
        )
    return None


def _node_records(sample: EdgeSample) -> ParseError | None:
    """Words on one side and numbers on the other: each name has a value, or each row a tag."""
    columns = [*map(set, zip(*sample.pairs, strict=True))]
    kinds = [{bool(NUMBER.fullmatch(name)) for name in column} for column in columns]
    if len(sample.pairs) < 3 or kinds not in ([{True}, {False}], [{False}, {True}]):
        return None
    each_once = len(columns[0]) == len(sample.pairs) and (len(columns[1]) > 1 or sample.width > 2)
    tagged = len(columns[0]) <= 3 and len({*map(len, sample.rows)}) > 1
    if each_once or tagged:
        return sample.error(
            f"The rows seem to describe nodes rather than to join them. {_OVERRULE}"
        )
    return None


def _measurements(sample: EdgeSample) -> ParseError | None:
    """Fractions that do not recur at both ends are coordinates or weights, and no names."""
    for column in zip(*sample.pairs, strict=True):
        if all(map(NUMBER.fullmatch, column)) and 10 * len(sample.shared) <= len(sample.nodes):
            fractions = [name for name in column if _FRACTION.fullmatch(name)]
            if 2 * len(fractions) >= len(column) > 1:
                return sample.error(
                    f"Numbers such as {excerpt(fractions[0])} look like measurements, not like "
                    f"nodes. {_OVERRULE}"
                )
    return None
