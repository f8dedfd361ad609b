"""Two rows with a column for each edge, as PyTorch Geometric keeps them."""

from roundwise.graphs.formats.tabular.node_names import merge_spellings
from roundwise.graphs.formats.tabular.table import Fit, Table
from roundwise.graphs.raw import GraphBuilder, RawGraph
from roundwise.graphs.textfile import ParseError, TextFile
from roundwise.graphs.weights import number


def fit(table: Table) -> Fit:
    if len(table.sample) != 2:
        return Fit.NO
    tails, heads = ([*map(number, cells)] for _, cells in table.sample)
    if len(tails) != len(heads) or len(tails) < 3 or {*map(type, tails + heads)} != {int}:
        return Fit.NO
    loops = sum(a == b for a, b in zip(tails, heads, strict=True))
    if 4 * loops > len(tails) or len({*tails, *heads}) < 3:
        return Fit.NO
    if len(tails) > 4:
        return Fit.SURE if {*tails} & {*heads} else Fit.AMBIGUOUS
    # As two edges, the rows would hold a loop, a repeat or two numbers beside the nodes.
    odd = tails[0] == tails[1] or heads[0] == heads[1] or len(tails) == 4
    return Fit.AMBIGUOUS if odd else Fit.POSSIBLE


def read(source: TextFile) -> RawGraph:
    rows = [cells for _, cells in Table.of(source).sample]
    if len(rows) != 2 or len(rows[0]) != len(rows[1]):
        raise ParseError(1, "An edge index needs two rows of the same length.")
    builder = GraphBuilder(source.limits)
    builder.add_ends(end for pair in zip(*rows, strict=True) for end in pair)
    return merge_spellings(builder.build(both_ways=True, by_order=True), source)
