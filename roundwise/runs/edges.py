"""What nodes are given about their edges: weights, directions and port numbers."""

import random
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

import attrs

from actors.errors import InputError, notify
from actors.job import stream_key
from actors.topology import Topology
from algorithms.catalogue import Algorithm
from roundwise.files.given import GivenFile
from roundwise.graphs import load_topology
from roundwise.graphs.convert import edge_weight
from roundwise.graphs.directions import towards_first
from roundwise.graphs.options import IF_PRESENT
from roundwise.runs.labels import Labels
from roundwise.runs.settings import CHOSEN, Settings


def weights_name(given: Settings) -> str | int | None:
    """The attribute or column, if the weights are to be the graph's own."""
    name = given.weights
    return name if isinstance(name, str | int) and name != "random" else None


def lacks_weights(graph: str, name: object) -> InputError:
    return InputError(
        f"{graph} has no weights {name!r}. Use --weights random, or give a graph that has them."
    )


def asked_of_graph(given: Settings, entries: Iterable[Algorithm]) -> dict[str, Any]:
    """The options of `load_topology` that these settings and algorithms call for."""
    needs = {need for entry in entries for need in entry.needs}
    asked: dict[str, Any] = {}
    if given.weights is None and "weights" in needs:
        asked["weights"] = IF_PRESENT
    elif (name := weights_name(given)) is not None:
        asked["weights"] = name
    if given.oriented or "orientation" in needs:
        asked["oriented"] = given.oriented or IF_PRESENT
    return asked


def load_for(
    entries: Iterable[Algorithm], source: Any, given: Settings, **options: Any
) -> Topology:
    """The graph, with its own weights and directions if they are called for."""
    return load_topology(source, **options | asked_of_graph(given, entries))


def prepare_graph(
    entry: Algorithm, source: Any, given: Settings
) -> tuple[Topology, dict[str, Any]]:
    """The graph as the nodes will meet it, and these three settings as a trace records them."""
    graph = load_for([entry], source, given)
    weights = given.weights
    if weights is None and graph.weights is None and "weights" in entry.needs:
        notify(f"{entry.name} needs weights, and the graph has none. It gets random ones.")
        weights = "random"
    if graph.arrows is None and (given.oriented or "orientation" in entry.needs):
        notify(
            "The graph has no directions. Its cycles are oriented one way round, and other "
            "components towards their first node."
        )
        graph = with_orientation(graph)
    graph = with_ports(with_weights(graph, weights, given.seed), given.ports, given.seed)
    return graph, {
        "weights": _recorded(weights, graph.weights is not None),
        "oriented": graph.arrows is not None,
        "ports": _recorded(given.ports, given.ports is not None or not graph.ascending),
    }


def _recorded(given: Any, used: bool) -> Any:
    return given if isinstance(given, str | int) else CHOSEN if used else None


def with_weights(graph: Topology, weights: Any, seed: int) -> Topology:
    """A name was looked up when the graph was loaded."""
    if weights == "random":
        rng, m = random.Random(stream_key(seed, "weights")), graph.edge_count
        table = dict(zip(graph.edges(), rng.sample(range(1, m + 1), m), strict=True))
    elif isinstance(weights, Mapping):
        table = _listed_weights(graph, weights)
    elif weights is None or graph.weights is not None:
        return graph
    else:
        raise lacks_weights(graph.name or "The graph", weights)
    return attrs.evolve(graph, weights=graph.by_port(lambda v, u: table[min(v, u), max(v, u)]))


def _listed_weights(graph: Topology, given: Mapping[Any, Any]) -> dict[tuple[int, int], Any]:
    labels, edges = Labels(graph), set(graph.edges())
    table: dict[tuple[int, int], Any] = {}
    for ends, value in given.items():
        if not isinstance(ends, tuple) or len(ends) != 2:
            raise InputError(f"Key each weight by a pair of nodes, not by {ends!r}.")
        v, u = sorted(map(labels.find, ends))
        if (v, u) in edges:
            weight = edge_weight(value, *ends)
            table[v, u] = min(weight, table.get((v, u), weight))
        elif v != u:  # Loops were dropped, and their weights go with them.
            raise InputError(f"weights names {ends!r}, which is no edge. Leave it out.")
    if lacking := edges - table.keys():
        a, b = (graph.labels[v] for v in min(lacking))
        raise InputError(
            f"weights leaves out {len(lacking):,} of {len(edges):,} edges, such as {(a, b)!r}. "
            "Give each edge a weight."
        )
    return table


def with_orientation(graph: Topology) -> Topology:
    """Each cycle one way round; any other component towards its first node, so trees are rooted."""
    rows = graph.neighbours
    after: dict[int, int] = {}
    for part in graph.components(range(graph.n)):
        if all(len(rows[v]) == 2 for v in part):
            v, before = part[0], None
            while v not in after:
                after[v] = min(u for u in rows[v] if u != before)
                v, before = after[v], v
    return towards_first(graph, after)


def with_ports(graph: Topology, ports: Any, seed: int) -> Topology:
    if ports is None:
        return graph
    if ports == "sorted":
        return graph.with_sorted_ports()
    if ports == "random":
        rng = random.Random(stream_key(seed, "ports"))
        return graph.with_rows([tuple(rng.sample(sorted(r), len(r))) for r in graph.neighbours])
    if isinstance(ports, GivenFile):
        from roundwise.files.ports import read_ports

        ports = read_ports(ports, graph)
    labels, rows = Labels(graph), list(graph.neighbours)
    for label, listed in ports.items():
        v = labels.find(label)
        if isinstance(listed, str | set | frozenset) or not isinstance(listed, Iterable):
            raise InputError(f"Give the ports of node {label} as a list, not as {listed!r}.")
        row = tuple(map(labels.find, listed))
        if sorted(row) != sorted(rows[v]):
            raise InputError(
                f"The ports of node {label} {_misfit(graph, v, row)}. List each of its "
                "neighbours once."
            )
        rows[v] = row
    return graph.with_rows(rows)


def _misfit(graph: Topology, v: int, row: tuple[int, ...]) -> str:
    neighbours = set(graph.neighbours[v])
    for u, count in Counter(row).items():
        if u not in neighbours:
            return f"name {graph.labels[u]}, which is no neighbour of it"
        if count > 1:
            return f"name {graph.labels[u]} more than once"
    return f"leave out {graph.labels[min(neighbours.difference(row))]}"
