"""Rows that would give a graph, but perhaps not the one that was meant."""

import re
from collections import Counter
from itertools import islice

from roundwise.graphs.formats.tabular.column_names import like_a_word
from roundwise.graphs.formats.tabular.edgelist.layout import counts_columns
from roundwise.graphs.formats.tabular.edgelist.refusals import counts_rows
from roundwise.graphs.formats.tabular.edgelist.sample import EdgeSample
from roundwise.graphs.raw import RawGraph
from roundwise.graphs.textfile import ParseError, excerpt

_MISSING = {"NA", "NaN", "nan", "N/A", "#N/A", "NULL", "null", "None", "<NA>"}


def doubt_rows(sample: EdgeSample) -> None:
    source = sample.table.source
    _doubt_last_row(sample)
    _doubt_comments(sample)
    if missing := sample.nodes & _MISSING:
        source.doubt(
            f"has a node named {excerpt(min(missing))}. If that means none, empty its cells."
        )
    if not (source.states_edges or sample.layout.named) and (doubt := _reason_to_doubt(sample)):
        source.doubt(f"{doubt} If they are edges, --format edgelist says so.")


def _reason_to_doubt(sample: EdgeSample) -> str | None:
    """What falls short of a refusal."""
    pairs, values = sample.pairs, sample.values
    if len(pairs) >= 6 and 2 * (sample.loops + sample.repeats) > len(pairs):
        return "has rows that are mostly loops or repeats."
    if len(pairs) >= 3 and counts_rows(sample):
        return "may number its rows in column 1, with the nodes in --columns 2,3."
    closing = len(pairs) >= 3 and pairs[-1] in (("0", "0"), ("-1", "-1"))
    if closing and (sample.loops == 1 or not any(pairs[-1][0] in pair for pair in pairs[:-1])):
        return f"has rows that end with {' '.join(pairs[-1])}, which may only mark the end."
    worded = [c for c in sample.others if any(like_a_word(v) and v[0].isalnum() for v in values[c])]
    names = [c for c in worded if not sample.shared or values[c] & sample.nodes]
    if names and not sample.layout.header:
        return f"has rows with more names in column {names[0] + 1}; see --columns."
    like_nodes = [c for c in sample.others if len(values[c]) > 2 and values[c] <= sample.nodes]
    if len(like_nodes) > 1 and not sample.layout.header and len(pairs) > 3:
        return "has rows in which the other columns hold nodes too."
    if (
        not sample.shared
        and len({a for a, _ in pairs}) == len(pairs) >= 3
        and len(sample.nodes) > len(pairs) + 1
    ):
        return "has rows that each describe a new name, as in a table of nodes."
    return None


def doubt_first_row(sample: EdgeSample, raw: RawGraph) -> None:
    """A header in words of its own cannot be told from an edge that touches no other."""
    table, layout = sample.table, sample.layout
    line, cells = layout.rows[0]
    if counts_columns(cells) and table.delimiter != " " and sample.rows[1:]:
        usual = _may_start(sample)
        say = table.source.notices.append if usual else table.source.doubt
        if table.delimiter == "," or not usual:
            say(f"read line {line} as an edge. If it is pandas's numbered header, use --header.")
    names = [cells[column] for column in layout.columns if column < len(cells)]
    if len(names) < 2 or not any(map(like_a_word, names)):
        return
    if len(raw.ends) <= 2 or min(islice(raw.ends, 2, None)) <= 1:
        return
    doubt = f"{excerpt(names[0])} and {excerpt(names[1])} occur nowhere else"
    uses, ends = Counter(raw.ends), iter(raw.ends)
    apart = sum(uses[u] == uses[v] == 1 for u, v in zip(ends, ends, strict=True))
    worded = all(re.fullmatch(r"\D{2,}", name) for name in names)
    if table.delimiter != " " and worded and apart == 1 and len(raw.ends) > 6:
        raise ParseError(
            line, f"Is this a header? {doubt}. Use --header to skip it, or --no-header to keep it."
        )
    table.source.doubt(
        f"read line {line} as an edge, though {doubt}. If it is a header, use --header."
    )


def _may_start(sample: EdgeSample) -> bool:
    """Whether 0,1 is likelier as the first of these edges than as pandas's header."""
    first, *pairs = sample.pairs or [("", "")]
    if sample.table.delimiter != ",":
        return sample.rows[1][0] in ("0", "1")  # pandas seldom writes these, and SNAP always.
    if len(sample.rows[0]) > 2:
        return False  # The weight would have to be 2 as well.
    if first in pairs:
        return True  # The graph is the same either way.
    numbers = [(int(a), int(b)) for a, b in pairs if (a + b).isdecimal() and len(a + b) < 40]
    if not numbers or numbers[0][0] > 1:
        return False
    steps = sum(abs(a - b) == 1 for a, b in numbers)
    if not any(0 in pair for pair in numbers):
        return steps == len(pairs)  # Nodes count from 1, unless this is a path from 0.
    # Either nodes are numbered as they appear, or it is common for neighbours to differ by 1.
    return 2 in numbers[0] or 20 * steps >= len(pairs) or len(pairs) < 20


def _doubt_last_row(sample: EdgeSample) -> None:
    """A last row with fewer cells than all before it may have been cut."""
    table = sample.table
    tail = table.source.text[-2000:].split("\n")[-min(len(sample.rows), 5) :]
    widths = [len(table.split(text)) for text in tail if not table.comment.match(text)]
    if widths[1:] and widths[-1] < min(widths[:-1]):
        table.source.doubt_ending()


def _doubt_comments(sample: EdgeSample) -> None:
    """A name that starts with # or % makes its row look like a comment."""
    table, layout = sample.table, sample.layout
    if not (re.match(r"[#%]\w", table.source.text) or re.search(r"\n[#%]\w", table.source.text)):
        return
    first, width = layout.rows[0][0], len(layout.rows[0][1])
    names = {cell for _, cells in layout.rows for cell in cells}
    for line, text in enumerate(table.source.lines(), 1):
        if re.match(r"[#%]\w", text) and table.comment.match(text):
            cells = table.split(text)
            if len(cells) == width and (line > first or names.intersection(cells)):
                table.source.doubt(
                    f"skipped rows such as {excerpt(text)} on line {line} as comments. "
                    "If they are edges, put the names in quotes."
                )
                return
