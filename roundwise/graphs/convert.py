"""Between networkx's graphs and ours."""

from collections.abc import Hashable
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from actors.errors import InputError, notify
from actors.topology import INCOMING, OUTGOING, Topology, sort_labels
from roundwise.graphs.collector import collector_paused
from roundwise.graphs.options import IF_PRESENT, OrientedOption, WeightsOption
from roundwise.graphs.raw import RawGraph, Weight, as_position, flatten
from roundwise.graphs.weights import number

if TYPE_CHECKING:
    import networkx as nx


def from_networkx(
    graph: "nx.Graph[Any]", weights: WeightsOption = None, oriented: OrientedOption = False
) -> Topology:
    """The simple undirected graph beneath any networkx graph, which is left as it is."""
    import networkx as nx

    if not isinstance(graph, nx.Graph):
        raise InputError(
            f"A graph must be a networkx graph, a path or a generator spec, not of the type "
            f"{type(graph).__name__}. networkx.Graph(edges) makes one from a list of edges."
        )
    labels = list(graph)
    if missing := list(filter(_is_missing, labels)):
        notify(f"The graph's node {missing[0]} holds a missing value. Was a table's cell empty?")
        labels = sort_labels(labels)  # Then none is compared with another, which pandas.NA forbids.
    index = {label: v for v, label in enumerate(labels)}
    given = [as_position(graph.nodes[label].get("pos")) for label in labels]
    positions = [p for p in given if p is not None]
    ends = flatten((index[a], index[b]) for a, b in graph.edges())
    places = positions if len(positions) == len(index) else None
    raw = RawGraph(labels, ends, places, weights=_weights(graph, weights))
    oriented = bool(oriented) and graph.is_directed()
    topology = raw.topology(str(graph.name), quiet=True, oriented=oriented)
    loops = sum(graph.number_of_edges(v, v) for v in graph if v in graph.adj[v])
    repeats = len(ends) // 2 - loops - topology.edge_count
    if topology.arrows:  # An edge each way is kept, as one that points both ways.
        repeats -= sum(row.count(OUTGOING | INCOMING) for row in topology.arrows) // 2
    changes = [
        text
        for needed, text in [
            (graph.is_directed() and not oriented, "directions ignored"),
            (repeats or graph.is_multigraph(), f"parallel edges merged ({repeats:,})"),
            (loops, f"self-loops dropped ({loops:,})"),
        ]
        if needed
    ]
    if changes:
        kind = "simple" if oriented else "simple undirected"
        notify(f"Running on a {kind} copy of the graph: {', '.join(changes)}.")
    return topology


def _is_missing(label: Hashable) -> bool:
    """NaN, and pandas' NA and NaT, are the values that do not equal themselves."""
    if isinstance(label, tuple):
        return any(map(_is_missing, label))
    try:
        return bool(label != label)
    except TypeError:
        return True


def edge_weight(value: Any, a: Hashable, b: Hashable) -> Weight:
    """A caller's number as a plain one, and as an integer if it is whole."""
    plain = value
    if not isinstance(value, str | bool):
        with suppress(TypeError, ValueError, OverflowError):
            plain = int(value) if hasattr(value, "__index__") else float(value)
    if (weight := number(plain)) is None:
        has = "no weight" if value is None else f"the weight {value!r}"
        raise InputError(f"The edge {(a, b)!r} has {has}. Give each edge a finite number.")
    return weight


def _weights(graph: "nx.Graph[Any]", asked: WeightsOption) -> list[Weight] | None:
    if asked is None:
        return None
    name: Any = "weight" if asked is IF_PRESENT else asked
    edges = list(graph.edges(data=True))
    if edges and not any(name in data for _, _, data in edges):
        if asked is IF_PRESENT:
            return None
        names = ", ".join(map(repr, list({key: 0 for *_, data in edges for key in data})[:8]))
        remedy = f"They have {names}; name one of those" if names else "Add it"
        raise InputError(
            f'The graph\'s edges have no attribute {name!r}. {remedy}, or use weights="random".'
        )
    # A loop is dropped, and needs no weight.
    return [0 if b in {a} else edge_weight(data.get(name), a, b) for a, b, data in edges]


def to_networkx(topology: Topology, *, directed: bool | None = None) -> "nx.Graph[Any]":
    """A new graph with the same labels and edges, and the attributes ``pos`` and ``weight``.

    With directions it is a ``DiGraph``, unless ``directed`` is False.
    """
    import networkx as nx

    labels = topology.labels
    arrows = None if directed is False else topology.arrows
    graph: nx.Graph[Any] = (nx.Graph if arrows is None else nx.DiGraph)(name=topology.name)
    with collector_paused():
        graph.add_nodes_from(labels)
        edges = topology.edges() if arrows is None else topology.arcs()
        if topology.weights is None:
            graph.add_edges_from((labels[u], labels[v]) for u, v in edges)
        else:
            weight = topology.by_ends(topology.weights)
            graph.add_weighted_edges_from((labels[u], labels[v], weight[u, v]) for u, v in edges)
    for label, position in zip(labels, topology.positions or (), strict=False):
        graph.nodes[label]["pos"] = position
    return graph
