"""Cytoscape's SIF: a node, a relation and any number of targets; or a node alone."""

from roundwise.graphs.formats.tabular.column_names import known_pair
from roundwise.graphs.formats.tabular.table import NUMBER, Fit, Table
from roundwise.graphs.raw import GraphBuilder, RawGraph
from roundwise.graphs.textfile import ParseError, TextFile, excerpt

_USUAL = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"}


def fit(table: Table) -> Fit:
    """The second column holds a few words that are never nodes."""
    rows = [cells for _, cells in table.sample if len(cells) > 1]
    if table.delimiter not in " \t" or not rows or any(len(cells) == 2 for cells in rows):
        return Fit.NO
    relations = {cells[1] for cells in rows}
    if known_pair(rows[0]) or any(NUMBER.fullmatch(r) or not r[:1].isalpha() for r in relations):
        return Fit.NO
    sources, targets = {c[0] for _, c in table.sample}, {t for c in rows for t in c[2:]}
    numbers = any(map(NUMBER.fullmatch, targets)) and not any(map(NUMBER.fullmatch, sources))
    if relations & (sources | targets) or numbers or rows[0][-1].startswith("{"):
        return Fit.NO
    if relations <= _USUAL or (sources & targets and 2 * len(relations) <= len(rows)):
        return Fit.SURE
    return Fit.POSSIBLE if sources & targets and len(relations) < len(rows) else Fit.NO


def read(source: TextFile) -> RawGraph:
    builder = GraphBuilder(source.limits)
    mark = "\t" if "\t" in source.text else None  # With tabs, names may hold spaces.
    for line, text in enumerate(source.lines(), 1):
        words = [word for word in map(str.strip, text.split(mark)) if word]
        if not words or words[0].startswith("#"):
            continue
        if len(words) == 2:
            raise ParseError(
                line, f"SIF needs a node, a relation and a target, not {excerpt(text)}."
            )
        builder.add_star(words[0], words[2:])
    return builder.build(by_order=True)
