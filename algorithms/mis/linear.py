"""A deterministic MIS in time linear in the degree."""

from actors import Known, Node
from algorithms.by_color import sweep_mis
from algorithms.coloring.linear import Method, linear_coloring, linear_coloring_rounds


async def linear_mis(node: Node, method: Method = "additive") -> bool:
    """Deterministic MIS: colour with Δ+1 colours, then let the classes join one by one.

    Problem: maximal independent set.
    Model: CONGEST.
    Nodes know: Δ and the ID bound.
    Rounds: O(Δ + log* n); O(Δ log Δ + log* n) for ``kuhn-wattenhofer``.
    Messages: one colour.
    Source: as for ``linear-coloring``.
    """
    with node.phase("color"):
        color = await linear_coloring(node, method)
    with node.phase("sweep"):
        return await sweep_mis(node, color - 1, node.max_degree + 1)


def linear_mis_rounds(known: Known, method: str = "additive") -> int:
    return linear_coloring_rounds(known, method) + known.max_degree + 1
