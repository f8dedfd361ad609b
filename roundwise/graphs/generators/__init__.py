"""Graphs made from a spec such as ``regular:n=1000,d=8``. Nodes are the integers from 0."""

from roundwise.graphs.generators import classic, random_graphs, regular, sparse  # noqa: F401
from roundwise.graphs.generators.bipartite import Bipartite
from roundwise.graphs.generators.covers import Cover, random_cover
from roundwise.graphs.generators.spec import (
    GENERATORS,
    Argument,
    Spec,
    arguments,
    is_spec,
    parse_spec,
)

__all__ = [
    "GENERATORS",
    "Argument",
    "Bipartite",
    "Cover",
    "Spec",
    "arguments",
    "is_spec",
    "parse_spec",
    "random_cover",
]
