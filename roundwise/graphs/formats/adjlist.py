"""A node and its neighbours on each row; a lone name is an isolated node."""

import re
from collections.abc import Iterator

from roundwise.graphs.draft import Builder, Draft
from roundwise.graphs.formats.names import reconcile
from roundwise.graphs.formats.table import Row, Table
from roundwise.graphs.source import Fault, Source, shown

_COLON = re.compile(r"\s*([^\s:,;\"]+)\s*:(?:\s(.*)|([\d\s,]*))")


def fits(table: Table) -> bool:
    """Whether the rows can hardly be edges: every node has exactly one row of its own."""
    if table.sample and _has_colons(table):
        return True
    if {len(cells) for _, cells in table.sample} <= {2}:
        return False
    lists: dict[str, list[str]] = {}
    for _, (head, *others) in _rows(table, []):
        if head in lists:
            return False
        lists[head] = others
    arcs = {(head, other) for head, others in lists.items() for other in others}
    if not arcs or not all(other in lists for _, other in arcs):
        return False
    lengths = list(map(len, lists.values()))
    if all(a != b and (b, a) in arcs for a, b in arcs):
        return True
    if max(lengths) == 1 and (not lengths[0] or all(lengths[:-1])):
        # So looks an edge list that has a title or breaks off; but networkx signs its lists.
        return "\n# GMT " in table.source.text[:2000]
    return 0 in lengths


def read(source: Source) -> Draft:
    builder = Builder(source.limits)
    for _, (head, *others) in _rows(Table.of(source), source.notices):
        builder.add_node(head)
        builder.add_ends(end for other in others for end in (head, other))
    if not builder.index:
        raise Fault(source.last_line, "There are no nodes here, only comments.")
    return reconcile(builder.draft(both_ways=True), source.notices)


def _has_colons(table: Table) -> bool:
    """Rows such as ``a: b, c``."""
    lines = {line for line, _ in table.sample[:200]}
    numbered = zip(range(1, max(lines, default=0) + 1), table.source.lines(), strict=False)
    return all(_COLON.fullmatch(text) for line, text in numbered if line in lines)


def _rows(table: Table, notices: list[str]) -> Iterator[Row]:
    if _has_colons(table):
        for line, text in enumerate(table.source.lines(), 1):
            if found := _COLON.fullmatch(text):
                if not table.comment.match(text):
                    yield line, [found[1], *re.findall(r"[^\s,;\[\]]+", found[2] or found[3] or "")]
            elif text.strip() and not table.comment.match(text):
                raise Fault(line, f"Expected 'node: neighbours', but found {shown(text)}.")
        return
    rows = table.rows()
    (line, first), *rest = table.sample
    numbered = len(rest) > 1 and all(c.isdigit() for _, cells in rest for c in cells if c)
    header = table.source.header
    if header or (header is None and numbered and len(first) > 1 and not _known(first, rest)):
        notices.append(f"skipped line {line} as a header: {shown(' '.join(first))}.")
        next(rows)
    for line, cells in rows:
        if names := [cell for cell in cells if cell]:
            yield line, names


def _known(first: list[str], rest: list[Row]) -> bool:
    return first[0].isdigit() or any(cell in first for _, cells in rest for cell in cells if cell)
