"""Graphs from files, generator specs and networkx."""

from roundwise.graphs import generators
from roundwise.graphs.convert import to_networkx
from roundwise.graphs.limits import Limits
from roundwise.graphs.load import GraphSource, load_graph, load_topology
from roundwise.graphs.options import IF_PRESENT

__all__ = [
    "IF_PRESENT",
    "GraphSource",
    "Limits",
    "generators",
    "load_graph",
    "load_topology",
    "to_networkx",
]
